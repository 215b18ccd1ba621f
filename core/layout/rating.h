#pragma once

#include "core/layout/layout.h"

namespace caspian::layout {

/// A cell with its cost: the true one if it can be a patch, else an estimate for the patches that it will become.
Cell rated(const Layout& layout, std::vector<Loop> loops);

/// What a patch corner of this angle costs, in patches. An angle too wide for a corner costs what mending it will.
double angleCost(double angle);

} // namespace caspian::layout
