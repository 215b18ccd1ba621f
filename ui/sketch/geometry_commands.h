#pragma once

#include "ui/sketch/tool_box.h"

class QMenu;
class QToolBar;

namespace caspian::ui {

/// Fills the menu with the drawing tools, shapes and sweeps, and returns the bar that offers them above the model.
QToolBar* addGeometryCommands(QMenu& menu, ToolBox& box);

} // namespace caspian::ui
