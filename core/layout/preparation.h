#pragma once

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

/// Cuts off every small convex fillet with some of its neighbours, so that the rest of the face sees a chamfer and no
/// cut has to run from the fillet across it.
Layout withFilletsCutOff(Layout layout);

/// Surrounds every small round hole with four patches, so that the rest of the face sees a larger square: a hole, or a
/// notch if the boundary is near.
Layout withCollars(Layout layout);

} // namespace caspian::layout
