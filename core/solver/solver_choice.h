#pragma once

#include "core/analysis/discrete_model.h"

namespace caspian {

enum class Solver { Auto, Direct, Iterative };

inline constexpr std::array<Named<Solver>, 3> solvers{{
    {Solver::Auto, "auto", "Automatic"},
    {Solver::Direct, "direct", "Direct"},
    {Solver::Iterative, "iterative", "Iterative"},
}};

/// How a problem is to be solved, and roughly how many seconds that takes.
struct SolverPlan {
    bool iterates = false;
    /// If the iteration needs more steps than this, the direct solver takes over. Nothing if it cannot.
    std::optional<int> stepsBeforeFallback = std::nullopt;
    double seconds = 0;
};

/// Throws an Error if the iterative solver is asked for and cannot serve.
SolverPlan planSolver(const Problem& problem, const MeshCost& cost, const Formulation& formulation, Solver wanted);

/// Throws an Error unless the direct solver has room.
void requireFactorFits(const MeshCost& cost);

} // namespace caspian
