#include "core/analysis/solver_choice.h"

#include "core/base/memory.h"
#include "core/model/stages.h"

#include <fmt/core.h>

#include <span>
#include <utility>

namespace caspian {
namespace {

bool isIndexable(const MeshCost& cost) {
    return cost.factorEntries < std::numeric_limits<int>::max();
}

double directSecondsOf(const MeshCost& cost, ElementType element) {
    // A pressure unknown takes some 25 solves with the factor.
    return cost.directSeconds() +
           (traitsOf(element).hasPressureUnknowns() ? 8e-9 * cost.factorEntries + 4e-7 * cost.gaussPoints : 0);
}

double newtonSecondsOf(const Problem& problem, const MeshCost& cost, ElementType element) {
    const double iterations = 4 * countOf(stepTimesOf(problem)) + 4 * endTimeOf(problem);
    const double perPoint =
        (problem.dimension() == 2 ? 6e-7 : 2.5e-6) * (traitsOf(element).couplingWidth() > 2 ? 4 : 1);
    return (problem.obstacles.empty() ? 1 : 2.5) * iterations *
           (perPoint * cost.gaussPoints + 1e-11 * costUnder(element, cost, problem.dimension()).factorFlops);
}

/// Whether the iteration is worth trying: it should win, and its setup must not be most of what may be lost.
bool isPromising(const SolverTimes& times, double directSeconds) {
    // Below this, nobody waits for either solver.
    constexpr double instant = 0.1;
    return directSeconds > instant && times.iterative < 0.8 * directSeconds &&
           times.iterativeSetup < 0.15 * directSeconds;
}

} // namespace

SolverTimes::SolverTimes(const Problem& problem, const MeshCost& cost, ElementType element)
    : direct(directSecondsOf(costUnder(element, cost, problem.dimension()), element)) {
    // The coarse space is about as large as the geometry's own knots make it, unless an element size leaves some out.
    Problem coarsest = problem;
    coarsest.subdivisions.fill(1);
    coarsest.elementSizes = {};
    const MeshCost ofKnots = estimateCost(planMesh(coarsest, {}), problem.dimension());
    const MeshCost& coarse = ofKnots.unknowns <= cost.unknowns ? ofKnots : cost;
    const bool isMixed = traitsOf(element).hasPressureUnknowns();
    iterativeSetup = 2.5e-7 * cost.unknowns + 4e-11 * cost.lineSetupFlops + 0.5 * coarse.directSeconds() + 1e-3;
    step = (problem.dimension() == 2 ? 1.5e-8 : 5.5e-9) * cost.gaussPoints + (isMixed ? 0 : 6e-9) * cost.unknowns +
           2.5e-11 * cost.lineStepFlops + 1e-9 * coarse.factorEntries + 1e-6 * countOf(problem.patches);
    iterative = iterativeSetup + (isMixed ? 100 : 150) * (problem.patches.size() > 1 ? 2 : 1) * step;
}

SolverPlan planSolver(const Problem& problem, const MeshCost& cost, const Formulation& formulation, Solver wanted) {
    if (problem.isNonlinear() && wanted == Solver::Iterative)
        throw badInput("Large deformation, contact and plasticity have only the direct solver. Leave out --solver.",
                       {Topic::Mesh});
    if (problem.isNonlinear())
        return {false, false, newtonSecondsOf(problem, cost, elementUsedFor(formulation.element, problem))};
    const SolverTimes times(problem, cost, formulation.element);
    const SolverPlan direct{false, false, times.direct};
    const SolverPlan iterative{true, false, times.iterative};
    const RatioLimit& iterable = traitsOf(formulation.element).iterable;
    const bool canIterate = iterable.allows(problem);
    if (wanted == Solver::Iterative && !canIterate)
        throw badInput(std::string(iterable.reason), {Topic::Mesh});
    if (wanted != Solver::Auto)
        return wanted == Solver::Direct ? direct : iterative;
    // Two Gauss points on a lone element can leave motions without energy, which only a factorization reveals.
    const bool mayBeSingular =
        formulation.quadrature == 2 &&
        (problem.elementSizes.target ? cost.hasLoneElement
                                     : contains(std::span(problem.subdivisions).first(problem.dimension()), 1));
    if (!canIterate)
        return direct;
    if (!isIndexable(cost) || cost.directBytes() > availableMemory())
        return iterative;
    return isPromising(times, times.direct) && !mayBeSingular ? SolverPlan{true, true, times.iterative} : direct;
}

IterationBudget::IterationBudget(const DiscreteModel& model, ElementType element, SparsityCache& cache, const Job& job)
    : model_(model), element_(element), cache_(cache), job_(job), times_(model.problem, model.cost, element),
      knowsFactor_(model.mesh.patches.size() == 1 && model.mesh.topology.interfaces.empty()) {
    if (knowsFactor_)
        return;
    MeshCost least = model.cost;
    least.factorFlops *= 0.05;
    least.factorEntries *= 0.25;
    least.matrixEntries *= 0.3;
    times_.direct = directSecondsOf(least, element);
}

bool IterationBudget::holdsForDirectTime(const std::function<bool(double)>& test) {
    if (!test(times_.direct) && !std::exchange(knowsFactor_, true)) {
        const std::shared_ptr<const Sparsity> sparsity = cache_.of(model_, element_, job_.quiet());
        MeshCost found = model_.cost;
        found.factorFlops = sparsity->factor->flops;
        found.factorEntries = static_cast<double>(sparsity->factor->valueCount);
        found.matrixEntries = static_cast<double>(sparsity->zeros.nonZeros());
        times_.direct = directSecondsOf(found, element_);
    }
    return test(times_.direct);
}

bool IterationBudget::allowsStart() {
    return holdsForDirectTime([&](double seconds) { return isPromising(times_, seconds); });
}

bool IterationBudget::allows(const IterationForecast& forecast) {
    return holdsForDirectTime([&](double seconds) {
        const double spent = (times_.iterativeSetup + forecast.steps * times_.step) / seconds;
        const double remaining = forecast.remainingSteps * times_.step / seconds;
        // Early forecasts are rough, so they get leeway. Once much is spent, only what is still to come counts.
        return spent < 0.08 || (spent < 0.2 ? remaining < 2 : spent < 0.45 ? spent + remaining < 0.9 : remaining < 1);
    });
}

MeshCost costUnder(ElementType element, const MeshCost& cost, int dimension) {
    return cost.withCouplingWidth(traitsOf(element).couplingWidth(), dimension);
}

void requireFactorFits(const DiscreteModel& model, ElementType element) {
    const MeshCost cost = costUnder(element, model.cost, model.mesh.dimension);
    requireMemory(cost.directBytes(), cost.unknowns);
    if (!isIndexable(cost))
        throw unsolvable(fmt::format("The mesh would not fit in the direct solver's memory: its {:.3g} unknowns need "
                                     "more than 2³¹ matrix entries. Use a coarser mesh.",
                                     cost.unknowns),
                         {Topic::Mesh});
}

} // namespace caspian
