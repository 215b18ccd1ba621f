#include "ui/common/actions.h"

#include "ui/common/theme.h"

#include <QMenu>
#include <QToolBar>
#include <QToolButton>

namespace caspian::ui {

QAction* makeAction(QObject* owner, const Command& command, const std::function<void()>& run) {
    auto* action = new QAction(command.text, owner);
    if (!command.icon.isEmpty())
        action->setIcon(icon(command.icon));
    action->setShortcut(command.shortcut);
    action->setIconText(action->iconText().remove(QChar(0x2026)));
    action->setObjectName(action->iconText());
    const QString keys = command.shortcut.toString(QKeySequence::NativeText);
    action->setToolTip((command.tip.isEmpty() ? action->iconText() : command.tip) +
                       (keys.isEmpty() ? "" : " (" + keys + ")"));
    QObject::connect(action, &QAction::triggered, owner, run);
    return action;
}

void addIconsOnly(QToolBar& toolBar, const QList<QAction*>& actions) {
    toolBar.addActions(actions);
    for (QAction* action : actions) {
        auto* button = static_cast<QToolButton*>(toolBar.widgetForAction(action));
        button->setToolButtonStyle(Qt::ToolButtonIconOnly);
        button->setAccessibleName(action->objectName());
    }
}

void addMenuButton(QToolBar& toolBar, const QMenu& menu) {
    toolBar.addAction(menu.menuAction());
    auto* button = static_cast<QToolButton*>(toolBar.widgetForAction(menu.menuAction()));
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    // Unlike InstantPopup, this puts the arrow beside the text.
    button->setPopupMode(QToolButton::MenuButtonPopup);
    QObject::connect(button, &QToolButton::clicked, button, &QToolButton::showMenu);
}

} // namespace caspian::ui
