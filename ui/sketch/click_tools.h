#pragma once

#include "ui/sketch/tool_box.h"

namespace caspian::ui {

/// The point of the body under the pointer; exactly on a corner, edge or side where one is near.
std::optional<Vec3> bodyPointUnder(const Pointer& pointer, const ToolBox& box);

/// The next click on the body places a probe, in the model or on a result.
void startPlacingProbe(ToolBox& box);

/// Clicks turn regions of the sketch from material to hole and back.
void startFlippingRegions(ToolBox& box);

/// Clicks add regions to the selected support or load, or take them from it.
void startRepicking(ToolBox& box);

} // namespace caspian::ui
