#pragma once

#include "ui/sketch/tool_box.h"

class QMenu;
class QToolBar;

namespace caspian::ui {

/// Fills the menu with the drawing tools, shapes and sweeps, and returns the bar that offers them above the model.
QToolBar* addGeometryCommands(QMenu& menu, ToolBox& box);

enum class Transformation { Move, Rotate, Mirror, Duplicate };

/// Asks how, and transforms the patches that are picked.
void transformSelection(ToolBox& box, Transformation transformation);

/// Deletes whatever is selected, if it is something that can be deleted.
void deleteSelection(Workbench& workbench);

} // namespace caspian::ui
