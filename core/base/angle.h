#pragma once

#include <numbers>

namespace caspian {

/// In radians.
inline constexpr double degree = std::numbers::pi / 180;
inline constexpr double wholeTurn = 2 * std::numbers::pi;

} // namespace caspian
