#pragma once

#include "core/base/job.h"
#include "core/layout/layout.h"

namespace caspian::layout {

/// Good ways to divide the faces into quadrilaterals, the best first, found by a beam search over cuts. May be empty.
std::vector<Layout> searchLayouts(const Layout& faces, const Job& job);

/// The fallback: a constrained Delaunay triangulation, with each triangle cut in three. Nothing if the seeded sides are
/// too coarse for it.
std::optional<Layout> triangulated(Layout faces, const Job& job);

} // namespace caspian::layout
