#pragma once

#include <QAction>

#include <functional>

class QMenu;
class QToolBar;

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

void addIconsOnly(QToolBar& toolBar, const QList<QAction*>& actions);
/// A labelled button, any part of which opens the menu.
void addMenuButton(QToolBar& toolBar, const QMenu& menu);

} // namespace caspian::ui
