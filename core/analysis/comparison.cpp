#include "core/analysis/comparison.h"

#include "core/analysis/stepped_panes.h"
#include "core/base/parallel.h"
#include "core/base/stopwatch.h"
#include "core/results/distortion.h"
#include "core/solver/sparsity.h"

#include <algorithm>
#include <numeric>

namespace caspian {
namespace {

using Kind = Subject::Kind;

/// The solved pane of a formulation, if it still answers the request.
const PaneResult* reusable(const Comparison* previous, const ComparisonRequest& request,
                           const Formulation& formulation) {
    const bool wantsMode = request.subject.kind == Kind::Mode;
    if (previous == nullptr || !sameEquations(previous->model->problem, request.problem) ||
        previous->showsMode() != wantsMode || (wantsMode && previous->subject.modeCount != request.subject.modeCount))
        return nullptr;
    for (const PaneResult& pane : previous->panes)
        if (pane.solution && pane.formulation == formulation && (!pane.history || pane.history->isFinished))
            return &pane;
    return nullptr;
}

/// A mode's sign is arbitrary, so each pane takes the sign that agrees with a pane solved before it.
Solution alignedShape(const Modes& modes, const Comparison& comparison) {
    Solution shape = modes.shapes[std::min(comparison.subject.index, countOf(modes.shapes) - 1)];
    const auto solved = std::find_if(comparison.panes.begin(), comparison.panes.end(),
                                     [](const PaneResult& pane) { return pane.solution != nullptr; });
    if (solved == comparison.panes.end())
        return shape;
    const double agreement = std::inner_product(shape.displacements.begin(), shape.displacements.end(),
                                                solved->solution->displacements.begin(), 0.0, std::plus(),
                                                [](const Vec3& a, const Vec3& b) { return a.dot(b); });
    if (agreement < 0) {
        for (Vec3& displacement : shape.displacements)
            displacement = -displacement;
        shape.assumedStrains = -shape.assumedStrains;
    }
    return shape;
}

PaneResult solvePane(const Comparison& comparison, const Formulation& formulation, const PaneResult* known,
                     const Job& job) {
    PaneResult pane{formulation};
    try {
        if (comparison.showsMode())
            pane.modes = known ? known->modes
                               : std::make_shared<const Modes>(
                                     findModes(comparison.model, formulation, comparison.subject.modeCount, job));
        Solution solution = pane.modes ? alignedShape(*pane.modes, comparison)
                            : known    ? *known->solution
                                    : solve(comparison.model, formulation, job, {Solver::Auto, comparison.cache.get()});
        const Problem& before = solution.model->problem;
        const bool keepsFigures = known && before.probes == comparison.model->problem.probes &&
                                  before.exact == comparison.model->problem.exact;
        solution.model = comparison.model;
        pane.summary = pane.modes     ? Summary{{}, {}, solution.warnings}
                       : keepsFigures ? known->summary
                                      : summarize(solution, job);
        pane.solution = std::make_shared<const Solution>(std::move(solution));
    } catch (const Error& error) {
        pane.failure = error;
    }
    return pane;
}

std::vector<State> sampleSubject(const Comparison& comparison, const PaneResult& pane, const Surface& surface,
                                 const Job& job) {
    std::vector<State> states = sample(*pane.solution, surface, job);
    const bool isFromPane = comparison.subject.kind == Kind::DifferenceFromPane;
    if (isFromPane || comparison.subject.kind == Kind::DifferenceFromFine) {
        const std::vector<State> baseline =
            isFromPane ? sample(*comparison.panes[comparison.subject.index].solution, surface, job)
                       : sampleAcross(*comparison.fine, comparison.model->mesh, surface, job);
        for (std::size_t i = 0; i < states.size(); ++i)
            states[i] -= baseline[i];
    } else if (comparison.subject.kind == Kind::DifferenceFromExact) {
        ExactField exact(*comparison.model);
        for (std::size_t i = 0; i < states.size(); ++i)
            states[i] -= exact.at(surface.locations[i].patch, surface.positions[i]);
    }
    return states;
}

void tessellateFor(Comparison& result, int cells, const Comparison* previous, const Job& job) {
    const bool keepsMesh = previous && previous->model == result.model && previous->cut;
    if (result.surface.locations.empty())
        result.surface = tessellate(result.model->mesh, result.cut, cells, job);
    if (result.cut && result.uncut.locations.empty())
        result.uncut = keepsMesh && previous->subject == result.subject
                           ? previous->uncut
                           : tessellate(result.model->mesh, std::nullopt, cells, job);
}

void findPaneExtremes(const Comparison& result, PaneResult& pane, const Job& job) {
    pane.extremes =
        result.cut ? findExtremes(result.uncut, pane.uncutStates) : findExtremes(result.surface, pane.states);
    if (!result.subject.isDifference())
        searchInterior(*pane.solution, pane.extremes, job);
}

/// Samples the panes that are solved and not yet sampled.
void sampleNewPanes(Comparison& result, const ComparisonRequest& request, const Comparison* previous, const Job& job) {
    const bool keepsMesh = previous && previous->model == result.model && previous->cut;
    tessellateFor(result, request.cells, previous, job);
    for (PaneResult& pane : result.panes) {
        if (!pane.solution || !pane.states.empty() || !pane.uncutStates.empty())
            continue;
        pane.states = sampleSubject(result, pane, result.surface, job);
        const bool isPlain = previous && result.subject == Subject() && previous->subject == Subject();
        const PaneResult* known = isPlain ? reusable(previous, request, pane.formulation) : nullptr;
        if (request.cut)
            pane.uncutStates = known && keepsMesh ? known->uncutStates : sampleSubject(result, pane, result.uncut, job);
        if (known)
            pane.extremes = known->extremes;
        else
            findPaneExtremes(result, pane, job);
    }
}

/// The panes go through their load steps together, so that they can be compared while they are solved.
Comparison compareSteps(Comparison result, const ComparisonRequest& request, const Comparison* previous, const Job& job,
                        const PartialResults& onPartial) {
    for (PaneResult& pane : result.panes)
        if (const PaneResult* known = reusable(previous, request, pane.formulation))
            pane.history = known->history;
    tessellateFor(result, request.cells, previous, job);
    SteppedPanes panes(result, job.part(0.05, 0.1));
    Stopwatch watch;
    double unshown = 0;
    double showing = 0;
    while (panes.advance(job.part(0.1, 0.95))) {
        unshown += watch.lap();
        if (!onPartial || unshown < std::max(0.05, 2 * showing))
            continue;
        onPartial(atStep(result, request.step, job));
        showing = watch.lap();
        unshown = 0;
    }
    return atStep(std::move(result), request.step, job);
}

/// Roughly how long each pane's solve would take.
std::vector<double> secondsByPane(const ComparisonRequest& request, const Comparison* previous, const MeshCost& cost) {
    std::vector<double> seconds;
    for (const Formulation& pane : request.panes) {
        // The modes take some hundred solves with the factor, and the mixed element thirty for each of those.
        const double solves = traitsOf(pane.element).hasPressureUnknowns() ? 3000 : 100;
        const MeshCost own = costUnder(pane.element, cost, request.problem.dimension());
        const int linearSteps = hasLoadSteps(request.problem) && !request.problem.isNonlinear()
                                    ? countOf(stepTimesOf(request.problem)) + 1
                                    : 1;
        seconds.push_back(reusable(previous, request, pane) != nullptr ? 0
                          : request.subject.kind == Kind::Mode
                              ? own.directSeconds() + solves * 2e-9 * own.factorEntries
                              : linearSteps * planSolver(request.problem, cost, pane, Solver::Auto).seconds);
    }
    return seconds;
}

} // namespace

int Comparison::lastStep() const {
    int last = 0;
    for (const PaneResult& pane : panes)
        last = std::max(last, pane.history ? countOf(pane.history->steps) - 1 : 0);
    return last;
}

double Comparison::time() const {
    double latest = 0;
    for (const PaneResult& pane : panes)
        latest = std::max(latest, pane.solution ? pane.solution->time : 0);
    return latest;
}

Problem Comparison::shownProblem() const {
    Problem problem = model->problem;
    if (time() < stageCount(problem))
        problem.endTime = time();
    return problem;
}

bool Comparison::isUnloaded() const {
    const auto& solution = leadingPane().solution;
    return lastStep() > 0 && solution && solution->largestDisplacement() == 0 && solution->assumedStrains.isZero(0) &&
           !solution->hasYielded();
}

const PaneResult& Comparison::leadingPane() const {
    const auto rank = [&](const PaneResult& pane) {
        const bool isBaseline = subject.kind == Kind::DifferenceFromPane && &pane - panes.data() == subject.index;
        const bool locks = traitsOf(pane.formulation.element).locksIn(model->problem.analysis);
        return !pane.solution ? 3 : isBaseline ? 2 : locks ? 1 : 0;
    };
    return *std::min_element(panes.begin(), panes.end(),
                             [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
}

Range Comparison::legendRange(const View& view, std::span<const SingularPoint> singularPoints) const {
    if (extremesByStep.size() > 1 && !subject.isDifference())
        return legendRangeOver(view, std::span(extremesByStep).subspan(1));
    const PaneResult& pane = leadingPane();
    Extremes extremes = pane.extremes;
    if (view.scale == Scale::WithoutPeaks && followsFromStress(view.field) && !singularPoints.empty()) {
        const SingularZones zones(model->mesh, singularPoints);
        extremes[static_cast<int>(view.field)] =
            findExtremes(view.field, cut ? uncut : surface, cut ? pane.uncutStates : pane.states, &zones);
    }
    return caspian::legendRange(view, extremes);
}

PointState Comparison::stateAt(const PaneResult& pane, const Location& location) const {
    PointState point = caspian::stateAt(*pane.solution, location);
    if (subject.kind == Kind::DifferenceFromPane)
        point.state -= caspian::stateAt(*panes[subject.index].solution, location).state;
    if (subject.kind == Kind::DifferenceFromFine)
        point.state -= caspian::stateAt(*fine, location.patch, model->mesh.parameterAt(location)).state;
    if (subject.kind == Kind::DifferenceFromExact) {
        try {
            ExactField exact(*model);
            point.state -= exact.at(location.patch, point.position);
        } catch (const Error&) { // The exact solution is singular at just this point.
            point.state.strain = point.state.stress = Stress::Constant(std::nan(""));
        }
    }
    return point;
}

Comparison compare(const ComparisonRequest& request, const Comparison* previous, const Job& job,
                   const PartialResults& onPartial) {
    const bool isSameModel = previous && previous->model->problem == request.problem;
    Comparison result{isSameModel ? previous->model : discretize(request.problem, job.part(0, 0.05)), request.cut,
                      request.subject};
    result.cache = previous ? previous->cache : std::make_shared<SparsityCache>();
    for (const Formulation& formulation : request.panes)
        result.panes.push_back({formulation});
    const Subject& subject = request.subject;
    if (subject.kind == Kind::DifferenceFromExact && request.problem.exact == ExactSolution())
        result.subject = {};
    result.fine = request.fine;
    if (subject.kind == Kind::DifferenceFromFine && !request.fine)
        result.subject = {};
    result.requestedSubject = result.subject;
    if (hasLoadSteps(request.problem) && !result.showsMode())
        return compareSteps(std::move(result), request, previous, job, onPartial);
    const auto solveOne = [&](int i, const Job& part) {
        result.panes[i] = solvePane(result, request.panes[i], reusable(previous, request, request.panes[i]), part);
    };
    // A small solve cannot keep all threads busy, and a large one needs the memory and the progress bar to itself.
    if (!result.showsMode() && result.model->cost.directSeconds() < 0.1) {
        for (const Formulation& formulation : request.panes)
            result.cache->of(*result.model, formulation.element, job);
        parallelFor(countOf(request.panes), [&](int i) { solveOne(i, job.quiet()); });
    } else {
        const std::vector<double> seconds = secondsByPane(request, previous, result.model->cost);
        std::vector<int> order(seconds.size());
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return seconds[a] < seconds[b]; });
        const double total = std::accumulate(seconds.begin(), seconds.end(), 1e-9);
        double done = 0;
        for (const int i : order) {
            // A difference from another pane cannot be shown until that one is solved.
            const bool isWorthShowing =
                seconds[i] > 0.05 && result.leadingPane().solution && subject.kind != Kind::DifferenceFromPane;
            if (onPartial && isWorthShowing) {
                sampleNewPanes(result, request, previous, job);
                onPartial(result);
            }
            const std::string name(rowOf(elementTypes, request.panes[i].element).label);
            solveOne(i, {job.stop, [&](std::string_view stage, double fraction) {
                             job.report(name + ": " + std::string(stage),
                                        0.05 + 0.85 * (done + fraction * seconds[i]) / total);
                         }});
            done += seconds[i];
        }
    }
    if (const auto& failure = result.leadingPane().failure)
        throw Error(*failure);
    if (subject.kind == Kind::DifferenceFromPane &&
        (subject.index >= countOf(result.panes) || !result.panes[subject.index].solution))
        result.subject = {};
    job.report("Sampling", 0.9);
    sampleNewPanes(result, request, previous, job);
    return result;
}

Comparison atStep(Comparison result, std::optional<int> step, const Job& job) {
    result.subject = result.requestedSubject;
    result.step = std::min(step.value_or(result.lastStep()), result.lastStep());
    for (PaneResult& pane : result.panes) {
        if (!pane.history)
            continue;
        Solution solution = *pane.history->steps[std::min(result.step, countOf(pane.history->steps) - 1)];
        solution.model = result.model; // Its probes may be newer.
        pane.summary = summarize(solution, job);
        if (const auto& halt = pane.history->halt) {
            const auto isRepeatedByHalt = [&](const std::string& text) {
                return halt->text().ends_with(text) ||
                       (halt->text().ends_with(inversionAdvice) && text.ends_with(inversionAdvice));
            };
            std::erase_if(pane.summary.warnings, isRepeatedByHalt);
            pane.summary.warnings.push_back(halt->labelledText());
        }
        pane.solution = std::make_shared<const Solution>(std::move(solution));
    }
    if (const auto& failure = result.leadingPane().failure)
        throw Error(*failure);
    // A baseline must be at the same time.
    const Subject& subject = result.subject;
    const Solution* baseline = subject.kind == Kind::DifferenceFromFine ? result.fine.get()
                               : subject.index < countOf(result.panes)  ? result.panes[subject.index].solution.get()
                                                                        : nullptr;
    if (subject.kind == Kind::DifferenceFromExact ? result.time() != stageCount(result.model->problem)
                                                  : baseline == nullptr || baseline->time != result.time())
        result.subject = {};
    for (PaneResult& pane : result.panes) {
        if (!pane.solution)
            continue;
        pane.states = sampleSubject(result, pane, result.surface, job);
        if (result.cut)
            pane.uncutStates = sampleSubject(result, pane, result.uncut, job);
        findPaneExtremes(result, pane, job);
    }
    return result;
}

Comparison atStepWithCut(Comparison result, std::optional<int> step, const std::optional<CutPlane>& cut, int cells,
                         const Job& job) {
    if (std::exchange(result.cut, cut) != cut) {
        result.surface = result.uncut = {};
        tessellateFor(result, cells, nullptr, job);
    }
    return atStep(std::move(result), step, job);
}

double estimateSeconds(const ComparisonRequest& request, const Comparison* previous) {
    const MeshCost cost = estimateCost(planMesh(request.problem, {}), request.problem.dimension());
    const std::vector<double> seconds = secondsByPane(request, previous, cost);
    return std::accumulate(seconds.begin(), seconds.end(), 0.0);
}

} // namespace caspian
