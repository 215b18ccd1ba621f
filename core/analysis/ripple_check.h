#pragma once

#include "core/analysis/comparison.h"

namespace caspian {

/// An element that does not lock can still form a false ripple under high pressure, which only a second one reveals.
/// Returns a warning if two such panes differ greatly in their largest strain.
std::optional<std::string> rippleWarningOf(const Comparison& comparison);

} // namespace caspian
