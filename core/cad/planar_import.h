#pragma once

#include "core/base/job.h"
#include "core/cad/shape_samples.h"

namespace caspian::cad {

/// Whether untrimmed NURBS faces become patches as they are.
enum class Parametrization { Keep, Rebuild };

/// The patches of coplanar faces, or of the closed outlines of a shape without faces, in the coordinates of `frame`.
/// Throws an Error unless their area and boundary are the shape's.
std::vector<Nurbs> planarPatches(const TopoDS_Shape& shape, const Eigen::Isometry3d& frame,
                                 Parametrization parametrization, const Job& job);

/// Throws an Error unless the patches have that area or volume, hold all the points on their sides, and can be bonded.
void requireMatch(const std::vector<Nurbs>& patches, double measure, const std::vector<Vec3>& boundary, const Job& job);

} // namespace caspian::cad
