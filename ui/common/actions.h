#pragma once

#include <QAction>

#include <functional>

namespace caspian::ui {

/// One command, as it appears in menus and on toolbars.
struct Command {
    QString text;
    QString icon;
    QKeySequence shortcut;
    QString tip;
};

/// An action whose tooltip names its shortcut.
QAction* makeAction(QObject* owner, const Command& command, const std::function<void()>& run);

} // namespace caspian::ui
