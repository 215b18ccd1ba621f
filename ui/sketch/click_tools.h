#pragma once

#include "ui/sketch/tool_box.h"

namespace caspian::ui {

/// The next click on the body places a probe, in the model or on a result.
void startPlacingProbe(ToolBox& box);

/// Clicks turn regions of the sketch from material to hole and back.
void startFlippingRegions(ToolBox& box);

/// Clicks add regions to the selected support or load, or take them from it.
void startRepicking(ToolBox& box);

} // namespace caspian::ui
