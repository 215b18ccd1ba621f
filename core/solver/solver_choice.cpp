#include "core/solver/solver_choice.h"

#include "core/base/memory.h"

#include <fmt/core.h>

#include <span>

namespace caspian {
namespace {

bool isIndexable(const MeshCost& cost) {
    return cost.factorEntries < std::numeric_limits<int>::max();
}

/// CS has no form with a pressure, so the iteration serves it only where it does not lock.
bool locksUnder(const Problem& problem, ElementType element) {
    const int material = leastCompressibleMaterial(problem);
    if (element != ElementType::Cs || material < 0)
        return false;
    try {
        const Elasticity constants = elasticityOf(problem, material);
        return constants.lambda(problem.analysis) > 100 * constants.shearModulus();
    } catch (const Error&) { // The window asks for estimates of models that are still wrong.
        return true;
    }
}

} // namespace

SolverPlan planSolver(const Problem& problem, const MeshCost& cost, const Formulation& formulation, Solver wanted) {
    const bool isMixed = formulation.element == ElementType::Mixed;
    // The mixed element's pressure takes some thirty solves with the factor.
    const SolverPlan direct{false, {}, cost.directSeconds() + (isMixed ? 30 : 2) * 1e-9 * cost.factorEntries};
    const int steps = (isMixed ? 150 : 250) * (problem.patches.size() > 1 ? 2 : 1);
    SolverPlan iterative{true, {}, cost.iterativeSetupSeconds() + steps * cost.stepSeconds()};
    const bool locks = locksUnder(problem, formulation.element);
    if (wanted == Solver::Iterative && locks)
        throw badInput("The iterative solver does not converge for CS at a Poisson's ratio above 0.495. Use the direct "
                       "solver, or the CAS1, CAS2 or mixed element.",
                       {Topic::Mesh});
    if (wanted != Solver::Auto)
        return wanted == Solver::Direct ? direct : iterative;
    // Two Gauss points on a lone element can leave motions without energy, which only a factorization reveals.
    const bool mayBeSingular =
        formulation.quadrature == 2 && contains(std::span(problem.subdivisions).first(problem.dimension()), 1);
    constexpr double instant = 0.1;
    if (locks || direct.seconds < instant)
        return direct;
    if (!isIndexable(cost) || cost.directBytes() > availableMemory())
        return iterative;
    iterative.stepsBeforeFallback = static_cast<int>(std::min(direct.seconds / cost.stepSeconds(), 1e6));
    return iterative.seconds < direct.seconds && !mayBeSingular ? iterative : direct;
}

void requireFactorFits(const MeshCost& cost) {
    requireMemory(cost.directBytes(), cost.unknowns);
    if (!isIndexable(cost))
        throw unsolvable(fmt::format("The mesh would not fit in the direct solver's memory: its {:.3g} unknowns need "
                                     "more than 2³¹ matrix entries. Use fewer subdivisions.",
                                     cost.unknowns),
                         {Topic::Mesh});
}

} // namespace caspian
