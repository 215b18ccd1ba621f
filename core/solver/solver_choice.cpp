#include "core/solver/solver_choice.h"

#include "core/base/memory.h"

#include <fmt/core.h>

#include <span>

namespace caspian {
namespace {

bool isIndexable(const MeshCost& cost) {
    return cost.factorEntries < std::numeric_limits<int>::max();
}

/// Why the iteration cannot serve, if it cannot.
std::optional<std::string> obstacleTo(const Problem& problem, ElementType element) {
    for (const Patch& patch : problem.patches) {
        Elasticity constants;
        try {
            if (const int material = problem.materialIndex(patch.material); material >= 0)
                constants = elasticityOf(problem, material);
        } catch (const Error&) { // The window asks for estimates of models that are still wrong.
        }
        if (element == ElementType::Cs && constants.lambda(problem.analysis) > 100 * constants.shearModulus())
            return "The iterative solver does not converge for CS at a Poisson's ratio above 0.495. Use the direct "
                   "solver, or the CAS1, CAS2 or mixed element.";
        if (element == ElementType::Cas1 && constants.poissonsRatio < 0)
            return "CAS1 can be unstable at a negative Poisson's ratio, which the iterative solver would not notice. "
                   "Use the direct solver, or CS.";
    }
    return std::nullopt;
}

} // namespace

SolverPlan planSolver(const Problem& problem, const MeshCost& cost, const Formulation& formulation, Solver wanted) {
    const bool isMixed = formulation.element == ElementType::Mixed;
    // The mixed element's pressure takes some thirty solves with the factor.
    const SolverPlan direct{false, {}, cost.directSeconds() + (isMixed ? 30 : 2) * 1e-9 * cost.factorEntries};
    const int steps = (isMixed ? 150 : 250) * (problem.patches.size() > 1 ? 2 : 1);
    SolverPlan iterative{true, {}, cost.iterativeSetupSeconds() + steps * cost.stepSeconds()};
    const std::optional<std::string> obstacle = obstacleTo(problem, formulation.element);
    if (wanted == Solver::Iterative && obstacle)
        throw badInput(*obstacle, {Topic::Mesh});
    if (wanted != Solver::Auto)
        return wanted == Solver::Direct ? direct : iterative;
    // Two Gauss points on a lone element can leave motions without energy, which only a factorization reveals.
    const bool mayBeSingular =
        formulation.quadrature == 2 && contains(std::span(problem.subdivisions).first(problem.dimension()), 1);
    constexpr double instant = 0.1;
    if (obstacle || direct.seconds < instant)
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
