#pragma once

#include "ui/document/workbench.h"

class QMenu;
class QToolBar;

namespace caspian::ui {

/// Undo, Redo and Delete, in a menu and on a toolbar.
void addEditCommands(QMenu& menu, QToolBar& toolBar, Workbench& workbench);

} // namespace caspian::ui
