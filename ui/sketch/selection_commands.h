#pragma once

#include "ui/sketch/tool_box.h"

namespace caspian::ui {

enum class Transformation { Move, Rotate, Mirror, Duplicate };

/// Asks how, and transforms the patches that are picked.
void transformSelection(ToolBox& box, Transformation transformation);

/// Deletes whatever is selected, if it is something that can be deleted.
void deleteSelection(Workbench& workbench);

} // namespace caspian::ui
