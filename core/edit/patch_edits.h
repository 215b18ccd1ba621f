#pragma once

#include "core/mesh/topology.h"

namespace caspian {

/// The interfaces of a model that is being edited; none while its patches overlap or cannot be bonded.
Topology editingTopology(const Problem& problem);

/// Gives a patch another shape, and its neighbours the sides to match. Throws an Error if the shape is invalid.
void reshapePatch(Problem& problem, int patch, const Nurbs& shape, const Topology& topology);
/// Moves a control point, with those of its patch that coincide with it.
void moveControlPoint(Problem& problem, int patch, int point, const Vec3& to, const Topology& topology);

/// Inserts a knot, after raising the degree to 2 so that the mesh stays C¹ there.
void insertKnot(Problem& problem, int patch, int direction, double knot);
/// Makes the elements smaller toward a side with two simple knots.
void gradeToward(Problem& problem, const Region& side);

enum class Placement {
    /// Bonded neighbours stretch to follow.
    MoveWithNeighbours,
    MoveAlone,
    Copy
};

void transformPatches(Problem& problem, const std::vector<int>& patches, const Eigen::Affine3d& motion,
                      Placement placement);
/// Supports and loads on the other patches stay; those on these say that they have lost them.
void deletePatches(Problem& problem, const std::vector<int>& patches);

/// Makes the sketched patches ordinary ones, and drops the sweep and the sketch, but for the obstacles' curves.
void releaseSketch(Problem& problem);

/// Drops what the sketch and the loads remember of vanished regions.
void forgetFormerPatches(Problem& problem);

/// The site of every support, load and local size, and of each obstacle that names its sides.
std::vector<Site*> sitesOf(Problem& problem);

} // namespace caspian
