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

    /// The preconditioner's dense matrices along each direction: their entries, and the flops to find and to apply
    /// them.
    double lineEntries = 0;
    double lineSetupFlops = 0;
    double lineStepFlops = 0;
    double gaussPoints = 0;

    double directBytes() const { return 12 * factorEntries + 30 * matrixEntries + 200 * unknowns; }
    double iterativeBytes() const { return 125 * gaussPoints + 500 * unknowns + 400 * lineEntries; }
    /// Rough times on two cores of a laptop; good for choosing, not for showing.
    double directSeconds() const { return factorFlops / 6e10 + matrixEntries * 7e-8; }
    double stepSeconds() const { return gaussPoints * 1.2e-8 + lineStepFlops / 5e10 + 3e-5; }
    double iterativeSetupSeconds() const { return 30 * stepSeconds() + lineSetupFlops / 1e10 + 0.01; }
};

MeshCost estimateCost(const std::vector<PatchPlan>& plan, int dimension);

} // namespace caspian
