#pragma once

#include <numbers>

namespace caspian {

/// In radians.
inline constexpr double degree = std::numbers::pi / 180;

} // namespace caspian
