#pragma once

#include "core/base/job.h"
#include "core/layout/layout.h"

namespace caspian::layout {

/// Moves the nodes that can move while that lowers the cost.
void relax(Layout& layout, const Job& job);

/// Lowers the cost of a finished layout by closing strips and single patches, and by turning cuts.
void simplify(Layout& layout, const Job& job);

} // namespace caspian::layout
