#pragma once

#include "ui/document/workbench.h"

class QMenu;
class QToolBar;

namespace caspian::ui {

/// The switch between model and results, Solve and Stop, in a menu and on a toolbar.
void addSolveCommands(QMenu& menu, QToolBar& toolBar, Workbench& workbench);

} // namespace caspian::ui
