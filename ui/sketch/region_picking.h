#pragma once

#include "core/results/preview.h"
#include "ui/common/theme.h"
#include "ui/viewport/tool.h"

namespace caspian::ui {

/// The corner, edge, side or plane patch under the pointer: the smallest within reach that is not hidden.
std::optional<Region> regionUnder(const Pointer& pointer, const Preview& preview);

/// What a click there picks: that region, or all the sides along the same sketched curve unless Alt is held.
std::vector<Region> regionsUnder(const Pointer& pointer, const Preview& preview);

/// A free side with all those that continue it without a kink.
std::vector<Region> smoothNeighbourhood(const Region& side, const Preview& preview);

/// The sketched curve that a side lies on, or −1.
int curveAlong(const Region& side, const Problem& problem);

/// `regions` without `picked` if it holds them all, else with them.
std::vector<Region> toggled(std::vector<Region> regions, const std::vector<Region>& picked);

void paintRegions(QPainter& painter, const Projector& projector, const Preview& preview,
                  const std::vector<Region>& regions, const Theme& theme);

} // namespace caspian::ui
