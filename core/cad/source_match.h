#pragma once

#include "core/base/job.h"
#include "core/spline/nurbs.h"

namespace caspian::cad {

/// Between patches and their CAD source, relative to its measure or size.
inline constexpr double allowedMismatch = 1e-4;

/// Throws an Error unless the patches have that area or volume, hold all the points on their sides, and can be bonded.
void requireMatch(const std::vector<Nurbs>& patches, double measure, const std::vector<Vec3>& boundary, const Job& job);

} // namespace caspian::cad
