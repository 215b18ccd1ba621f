#include "core/analysis/accuracy_check.h"

#include "core/base/memory.h"

namespace caspian {
namespace {

/// The problem on a mesh `factor` times as fine. With an element size the factor is a power of two from 0.5 on, and all
/// such meshes come from cutting the same coarse one, so that each refines the last by exactly two everywhere.
Problem refined(Problem problem, double factor) {
    if (ElementSizes& sizes = problem.elementSizes; sizes.target) {
        sizes = sizes.scaledTo(2 * *sizes.target);
        sizes.splits = static_cast<int>(2 * factor);
        return problem;
    }
    for (int& parts : problem.subdivisions)
        parts = static_cast<int>(std::clamp(std::ceil(factor * parts), 1.0, 1.0 * maxSubdivisions));
    return problem;
}

Problem withCheckingElement(Problem problem) {
    problem.formulation = {traitsOf(ElementType::Mixed).defined.allows(problem) ? ElementType::Mixed : ElementType::Cs,
                           3};
    problem.exact = {};
    if (problem.obstacles.empty() && !problem.canYield()) // Only the last is needed, unless the path matters.
        problem.loadSteps = std::min(problem.loadSteps, 3);
    return problem;
}

MeshCost costOf(const Problem& problem) {
    return estimateCost(planMesh(problem, {}), problem.dimension());
}

constexpr double comparisonSecondsPerPoint = 6e-7;

/// For all three meshes, and for comparing a few panes with the last.
double checkSeconds(const Problem& finest) {
    const MeshCost cost = costOf(finest);
    return 1.3 * planSolver(finest, cost, finest.formulation, Solver::Auto).seconds +
           comparisonSecondsPerPoint * cost.gaussPoints;
}

/// The parts of a knot span: the fewest of any direction, or with an element size those of an average patch.
double partsOf(const Problem& problem) {
    if (problem.elementSizes.target)
        return std::pow(costOf(refined(problem, 1)).elements / std::max(1, countOf(problem.patches)),
                        1.0 / problem.dimension());
    return *std::min_element(problem.subdivisions.begin(), problem.subdivisions.begin() + problem.dimension());
}

/// The least power of two, from 2 on, that turns `own` parts into at least `wanted`.
int factorFor(double own, int wanted) {
    int factor = 2;
    while (factor * std::max(own, 1.0) < wanted)
        factor *= 2;
    return factor;
}

int finestFactor(const Problem& problem, double seconds) {
    const double own = partsOf(problem);
    const int ample = std::max(4, factorFor(own, problem.dimension() == 2 ? 64 : 32));
    int factor = factorFor(own, 4);
    while (factor < ample && checkSeconds(refined(problem, 2 * factor)) <= seconds)
        factor *= 2;
    return factor;
}

/// Three meshes, each twice as fine as the one before.
struct NestedSolutions {
    Solution coarsest;
    Solution middle;
    Solution finest;

    std::vector<SingularPoint> singularPoints(const Job& job) const {
        const SquaredNorms overall = stressDifference(coarsest, middle, {middle.mesh(), {}}, job).whole;
        return findSingularPoints({&coarsest, &middle, &finest}, std::sqrt(overall.stress / overall.volume));
    }
};

NestedSolutions solveNested(const Problem& problem, int factor, const Job& job) {
    const auto solveAt = [&](double share, double from, double to) {
        try {
            return solve(refined(problem, share * factor), job.part(from, to));
        } catch (const Error& error) {
            throw Error(error.fault(),
                        "The accuracy check needs a finer mesh, which could not be solved. " + error.text(),
                        {.culprit = error.culprit()});
        }
    };
    // The finest comes first, since it is the one that may not fit in memory.
    Solution finest = solveAt(1, 0, 0.75);
    Solution middle = solveAt(0.5, 0.75, 0.87);
    return {solveAt(0.25, 0.87, 0.9), std::move(middle), std::move(finest)};
}

/// Under large deformation, the finer a mesh the sooner a singular corner turns inside out.
NestedSolutions finestThatSolves(const Problem& problem, int factor, const Job& job) {
    for (; problem.isNonlinear() && factor > factorFor(partsOf(problem), 4); factor /= 2) {
        try {
            return solveNested(problem, factor, job);
        } catch (const Error&) {
        }
    }
    return solveNested(problem, factor, job);
}

bool fitsInMemory(const Problem& problem, const MeshCost& ofMesh, ElementType element) {
    const MeshCost cost = costUnder(element, ofMesh, problem.dimension());
    const double bytes = traitsOf(element).iterable.allows(problem) && problem.dimension() == 3
                             ? std::min(cost.directBytes(), cost.iterativeBytes())
                             : cost.directBytes();
    return bytes <= availableMemory();
}

/// How many times finer a mesh must be. The margin allows for a rate that has not settled yet.
double refinementFor(double tolerance, const ErrorEstimate& estimate) {
    return 1.2 * std::pow(estimate.regularStress / tolerance, 1 / estimate.regularRate);
}

/// Under large deformation, that of a linear body with the same secant stiffness.
double potentialOf(const Solution& solution) {
    return solution.secantEnergy - solution.loadWork;
}

/// The ratio of two successive changes, held to what convergence allows: no mesh gains more than a factor of 16 in a
/// squared error, and a sum of changes that hardly shrink cannot be told from its first terms.
double shrinkage(double first, double second) {
    return first * second > 0 ? std::clamp(second / first, 1.0 / 16, 0.75) : 1.0 / 16;
}

/// The sum of all changes after the second, if they go on shrinking at the same rate.
double remainder(double first, double second) {
    const double ratio = shrinkage(first, second);
    return second * ratio / (1 - ratio);
}

double relativeError(const SquaredNorms& norms, double squaredErrorOfFine) {
    return norms.stress > 0 ? std::sqrt((norms.difference + squaredErrorOfFine) / norms.stress) : 0;
}

/// The rate at which an element type's error outside singular zones has fallen from a mesh half as fine. It is no more
/// than the rate of the finer meshes, nor than the type's own, so that a lucky coarse mesh gives no false hope.
double rateOf(const Solution& solution, double regularError, const FineSolution& fine, const SingularZones& zones,
              const Job& job) {
    constexpr double slowest = 0.4;
    Problem problem = solution.model->problem;
    problem.endTime = solution.time;
    const double fastest = std::clamp(fine.regularRate, slowest, traitsOf(solution.formulation.element).stressRate);
    // Half of fewer than 4 subdivisions would tell nothing.
    if (factorFor(partsOf(problem), 8) > 2 || regularError == 0)
        return fastest;
    Problem half = refined(problem, 0.5);
    half.formulation = solution.formulation;
    const double refinement =
        problem.elementSizes.target
            ? std::pow(solution.model->cost.elements / costOf(half).elements, 1.0 / problem.dimension())
            : 1.0 * problem.subdivisions[0] / half.subdivisions[0];
    if (refinement < 1.3)
        return fastest;
    try {
        const SquaredNorms norms = stressDifference(solve(half, job.quiet()), *fine.solution, zones, job).regular;
        return std::clamp(std::log(relativeError(norms, fine.squaredRegularError) / regularError) /
                              std::log(refinement),
                          slowest, fastest);
    } catch (const Error&) {
        return fastest;
    }
}

} // namespace

bool FineSolution::isSingularAt(int probe) const {
    return caspian::isSingularAt(solution->mesh(), solution->model->probes[probe], singularPoints);
}

bool canCheckWithin(const Problem& problem, double seconds) {
    // Eight parts of three points each are the least. This spares the window the plans of a model of many patches.
    if (comparisonSecondsPerPoint * countOf(problem.patches) * std::pow(8 * 3, problem.dimension()) > seconds)
        return false;
    return checkSeconds(refined(withCheckingElement(problem), factorFor(partsOf(problem), 8))) <= seconds;
}

FineSolution solveFinely(const Problem& given, double seconds, const Job& job) {
    const Problem problem = withCheckingElement(given);
    NestedSolutions nested = finestThatSolves(problem, finestFactor(problem, seconds), job);
    job.report("Comparing the meshes", 0.9);
    FineSolution fine{nullptr, nested.singularPoints(job)};
    fine.solution = std::make_shared<const Solution>(std::move(nested.finest));
    const Solution& finest = *fine.solution;
    const Solution& middle = nested.middle;
    const Solution& coarsest = nested.coarsest;
    const SingularZones zones(finest.mesh(), fine.singularPoints);
    const StressDifference first = stressDifference(coarsest, middle, zones, job);
    const StressDifference second = stressDifference(middle, finest, zones, job);
    fine.squaredError = remainder(first.whole.difference, second.whole.difference);
    fine.squaredRegularError = remainder(first.regular.difference, second.regular.difference);
    fine.regularRate = -std::log2(shrinkage(first.regular.difference, second.regular.difference)) / 2;
    fine.potential = potentialOf(finest) +
                     remainder(potentialOf(middle) - potentialOf(coarsest), potentialOf(finest) - potentialOf(middle));
    for (const Location& probe : finest.model->probes)
        fine.probes.push_back(stateAt(finest, probe).state);
    for (const Location& probe : middle.model->probes)
        fine.probesOnMiddleMesh.push_back(stateAt(middle, probe).state);
    return fine;
}

std::optional<std::vector<SingularPoint>> singularPointsOf(const Problem& given, double seconds, const Job& job) {
    Problem problem = withCheckingElement(given);
    // The points belong to the geometry, so a mesh that is coarser than the problem's own will do.
    while (checkSeconds(refined(problem, factorFor(partsOf(problem), 4))) > seconds) {
        const double before = costOf(problem).elements;
        problem = refined(problem, 0.5);
        if (costOf(problem).elements >= before)
            return std::nullopt;
    }
    const int trusted = factorFor(partsOf(problem), 8);
    const int factor = checkSeconds(refined(problem, trusted)) <= seconds ? trusted : factorFor(partsOf(problem), 4);
    try {
        return solveNested(problem, factor, job).singularPoints(job);
    } catch (const Error&) {
        return std::nullopt;
    }
}

ErrorEstimate estimateError(const Solution& solution, const FineSolution& fine, const Job& job) {
    const Mesh& mesh = solution.mesh();
    const SingularZones zones(mesh, fine.singularPoints);
    const StressDifference difference = stressDifference(solution, *fine.solution, zones, job);
    ErrorEstimate estimate{solution.formulation, relativeError(difference.whole, fine.squaredError),
                           relativeError(difference.regular, fine.squaredRegularError)};
    estimate.regularRate = rateOf(solution, estimate.regularStress, fine, zones, job);

    // A stiffer model has the higher potential. Under given forces the stiffness goes as 1 / energy, and under given
    // displacements as the energy.
    const double energy = solution.loadWork == 0 ? fine.solution->secantEnergy : solution.secantEnergy;
    const Problem& problem = solution.model->problem;
    if (!solution.hasPermanentSet() && (problem.obstacles.empty() || problem.loads.empty()))
        estimate.stiffness = energy > 0 ? (potentialOf(solution) - fine.potential) / energy : 0;

    const Surface surface = tessellate(mesh, std::nullopt, usualSurfaceCells, job);
    const Extremes own = findExtremes(surface, sample(solution, surface, job), &zones);
    const Extremes better = findExtremes(surface, sampleAcross(*fine.solution, mesh, surface, job), &zones);
    for (int f = 0; f < countOf(fields); ++f) {
        // The same end of the range in both, in case the largest and the smallest value are about equal in size.
        const auto end = &better[f].peak() == &better[f].lowest ? &FieldExtremes::lowest : &FieldExtremes::highest;
        estimate.peaks[f] = {(own[f].*end).value, (better[f].*end).value};
    }
    return estimate;
}

std::optional<Index3> subdivisionsFor(double tolerance, const Problem& problem, const ErrorEstimate& estimate) {
    if (problem.elementSizes.target)
        return std::nullopt;
    if (estimate.regularStress <= tolerance)
        return problem.subdivisions;
    const Problem finer = refined(problem, refinementFor(tolerance, estimate));
    return fitsInMemory(finer, costOf(finer), estimate.formulation.element) ? std::optional(finer.subdivisions)
                                                                            : std::nullopt;
}

std::optional<double> elementSizeFor(double tolerance, const Problem& problem, const ErrorEstimate& estimate) {
    const ElementSizes& sizes = problem.elementSizes;
    if (!sizes.target || estimate.regularStress <= tolerance)
        return sizes.target;
    const double refinement = refinementFor(tolerance, estimate);
    const double own = costOf(problem).elements;
    Problem finer = problem;
    double size = std::min(*sizes.target, problem.bounds().diagonal().norm()) / refinement;
    // In small patches the elements are shorter than the size, so it must shrink by more than they have to.
    finer.elementSizes = sizes.scaledTo(size);
    size *= std::min(1.0, std::pow(costOf(finer).elements / own, 1.0 / problem.dimension()) / refinement);
    finer.elementSizes = sizes.scaledTo(roundedTo(size, 2));
    return fitsInMemory(finer, costOf(finer), estimate.formulation.element) ? finer.elementSizes.target : std::nullopt;
}

} // namespace caspian
