#pragma once

#include "core/base/job.h"
#include "core/layout/layout.h"

namespace caspian::layout {

/// Where nodes go on curves that turn too far to be one side.
struct Seeding {
    double widestTurn = 115 * degree;
    /// Whether the nodes of closed tracks, and of open ones, lie half a piece off the main direction or the ends.
    bool staggersClosed = false;
    bool staggersOpen = false;
};

/// The faces with nodes added along their curves. A closed track must be one side, from its node to itself.
Layout seeded(Layout faces, const Seeding& seeding);

/// Good ways to divide the faces into quadrilaterals, the best first, found by a beam search over cuts. May be empty.
std::vector<Layout> searchLayouts(const Layout& faces, const Job& job);

/// The fallback: a constrained Delaunay triangulation, with each triangle cut in three. Nothing if the seeded sides are
/// too coarse for it.
std::optional<Layout> triangulated(Layout faces, const Job& job);

/// Moves the nodes that can move while that lowers the cost.
void relax(Layout& layout, const Job& job);

} // namespace caspian::layout
