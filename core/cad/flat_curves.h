#pragma once

#include "core/cad/occ.h"
#include "core/cad/shape_samples.h"

namespace caspian::cad {

/// A shape's edges, laid from the plane of `frame` into z = 0 at the working scale, as lines and circles wherever they
/// are such.
std::vector<CurveHandle> flatCurvesOf(const TopoDS_Shape& shape, const Eigen::Isometry3d& frame,
                                      const WorkingScale& scale);

} // namespace caspian::cad
