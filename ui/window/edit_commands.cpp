#include "ui/window/edit_commands.h"

#include "ui/common/actions.h"
#include "ui/sketch/selection_commands.h"

#include <QMenu>
#include <QToolBar>

namespace caspian::ui {

void addEditCommands(QMenu& menu, QToolBar& toolBar, Workbench& workbench) {
    QUndoStack& stack = workbench.document.undoStack();
    QAction* undo = stack.createUndoAction(&menu, "&Undo");
    QAction* redo = stack.createRedoAction(&menu, "&Redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({{"Ctrl+Shift+Z"}, {"Ctrl+Y"}});
    undo->setIcon(icon("undo"));
    redo->setIcon(icon("redo"));
    undo->setObjectName("Undo");
    redo->setObjectName("Redo");
    menu.addActions({undo, redo});
    menu.addSeparator();
    menu.addAction(makeAction(&menu, {"&Delete", "delete", QKeySequence::Delete, {}},
                              [&workbench] { deleteSelection(workbench); }));
    addIconsOnly(toolBar, {undo, redo});
    toolBar.addSeparator();
}

} // namespace caspian::ui
