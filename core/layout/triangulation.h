#pragma once

#include "core/base/job.h"
#include "core/layout/layout.h"

namespace caspian::layout {

/// The fallback: a constrained Delaunay triangulation, with each triangle cut in three. Nothing if the seeded sides are
/// too coarse for it.
std::optional<Layout> triangulated(Layout faces, const Job& job);

} // namespace caspian::layout
