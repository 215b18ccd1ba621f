#pragma once

#include "core/base/vec.h"

#include <optional>
#include <string>
#include <vector>

namespace caspian {

/// Points count as flat within this fraction of their extent.
inline constexpr double flatness = 1e-5;

/// The rigid motion from the plane z = 0 onto the plane through `point`. A plane across a coordinate axis keeps the
/// other two coordinates, in their order.
Eigen::Isometry3d planeFrame(const Vec3& point, Vec3 normal);

/// The frame of the plane that holds all the points, if one does and they are not in line.
std::optional<Eigen::Isometry3d> planeThrough(const std::vector<Vec3>& points);

/// What to tell the user about a plane model whose x and y are not the file's.
std::optional<std::string> noteOnPlane(const Eigen::Isometry3d& frame);

} // namespace caspian
