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

} // namespace caspian::cad
