#pragma once

#include "ui/panels/workspace.h"

class QMenu;
class QToolBar;

namespace caspian::ui {

/// The field, the panes, the camera and the appearance, in a menu and on a toolbar.
void addViewCommands(QMenu& menu, QToolBar& toolBar, Workbench& workbench, Viewport& viewport);

} // namespace caspian::ui
