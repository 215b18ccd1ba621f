#pragma once

#include "core/analysis/topology.h"

namespace caspian {

/// The analysis knots of one patch before its spans are cut: cheap to make however fine the mesh.
struct PatchPlan {
    std::array<std::vector<Break>, 3> breaks;
    Index3 subdivisions{1, 1, 1};

    KnotVector knots(int direction) const;
    double elementCount(int direction) const;
    double functionCount(int direction) const;
};

/// Plans quadratic knots for every patch, with knots and subdivisions carried across interfaces until all agree.
std::vector<PatchPlan> planMesh(const Problem& problem, const Topology& topology);

/// What a planned mesh will take. In floating point, since a hopeless one overflows an integer.
struct MeshCost {
    double elements = 0;
    double unknowns = 0;
    double matrixEntries = 0;
    double factorEntries = 0;
    double factorFlops = 0;

    double directBytes() const { return 8.8 * factorEntries + 24 * matrixEntries + 200 * unknowns; }
    /// A rough time to assemble and factor on a laptop; good for choosing, not for showing.
    double directSeconds() const { return factorFlops / 4e10 + matrixEntries * 1e-7; }
};

MeshCost estimateCost(const std::vector<PatchPlan>& plan, int dimension);

} // namespace caspian
