#include "ui/common/actions.h"

#include "ui/common/theme.h"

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

} // namespace caspian::ui
