#pragma once

#include "core/base/job.h"
#include "core/model/sketch.h"
#include "core/spline/nurbs.h"

namespace caspian {

/// The patches of all material that a sketch encloses. Throws an Error if a curve is degenerate or a region cannot be
/// divided.
std::vector<Nurbs> patchesOf(const Sketch& sketch, const Job& job = {});
/// The same by the fallback alone: a triangulation with each triangle cut in three.
std::vector<Nurbs> fallbackPatchesOf(const Sketch& sketch);

/// Whether a new curve would run through material and tie a hole to another outline.
bool wouldDivide(const Sketch& sketch, const Curve& curve);

/// Turns the region at a point from material to hole, or back. Throws an Error if no outline encloses the point.
void flipRegion(Sketch& sketch, const Vec3& point);

} // namespace caspian
