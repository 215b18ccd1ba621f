#include "core/analysis/load_steps.h"

#include "core/analysis/halt.h"
#include "core/base/stopwatch.h"
#include "core/element/element_types.h"
#include "core/model/turn.h"

#include <fmt/core.h>

namespace caspian {
namespace {

/// The longest increment in a stage. A longer one could turn a side so far that it seems to go the other way round.
double longestIncrement(const Problem& problem, double stage) {
    constexpr double mostRadians = 0.35;
    double longest = 1;
    for (int i = 0; i < countOf(problem.supports); ++i)
        if (const Support& support = problem.supports[i]; support.turn)
            longest = std::min(
                longest, mostRadians / std::abs(rotationOf(problem, i).angle * (factorAt(support.factors, stage + 1) -
                                                                                factorAt(support.factors, stage))));
    return longest;
}

/// A body that is unloaded and has come back is at rest. What Newton's method leaves would be drawn as a stress field.
Solution withoutRoundOff(const Equilibrium& equilibrium, Solution rest) {
    const Solution& found = equilibrium.solution;
    if (found.loadWork != 0 || !found.sidePressures.empty() || found.hasYielded() ||
        !(found.largestDisplacement() < 1e-7 * equilibrium.reach))
        return found;
    rest.time = found.time;
    rest.newtonIterations = found.newtonIterations;
    rest.seconds = found.seconds;
    return rest;
}

} // namespace

LoadStepper::LoadStepper(std::shared_ptr<const DiscreteModel> model, const Formulation& formulation, const Job& job,
                         const SolveOptions& options)
    : model_(std::move(model)), formulation_(formulation), options_(options), times_(stepTimesOf(model_->problem)),
      warnings_(requireSolvable(*model_, formulation.element)) {
    Stopwatch watch;
    options_.cache = options.cache != nullptr ? options.cache : &ownCache_;
    const Problem& problem = model_->problem;
    const auto unknowns = static_cast<double>(model_->dofs.count());
    const double historyBytes = problem.canYield() ? sizeof(PlasticState) * model_->cost.gaussPoints : 0;
    requireMemory((20 * unknowns + historyBytes) * countOf(times_), unknowns);
    if (!problem.isNonlinear()) {
        advanceLinearly(0, job);
    } else {
        planSolver(problem, model_->cost, formulation, options.solver);
        requireFactorFits(*model_, elementUsedFor(formulation.element, problem));
        equilibrium_ = newton_.emplace(model_, formulation, *options_.cache, job).atRest(job);
        seconds_ = watch.lap();
        keep(equilibrium_->solution);
    }
    history_.isFinished = times_.empty();
}

void LoadStepper::keep(Solution solution) {
    if (!history_.steps.empty()) {
        // After unloading, round-off is still that of the forces that there were.
        const Solution& last = *history_.steps.back();
        solution.loadSize = std::max(solution.loadSize, last.loadSize);
        for (const Vec3& reaction : last.reactions)
            solution.loadSize = std::max(solution.loadSize, reaction.norm());
    }
    if (newton_)
        solution.warnings = warnings_;
    solution.seconds.solve = seconds_ - solution.seconds.assembly;
    history_.steps.push_back(std::make_shared<const Solution>(std::move(solution)));
}

void LoadStepper::advanceLinearly(double time, const Job& job) {
    Stopwatch watch;
    Problem problem = model_->problem;
    problem.endTime = time;
    Solution solution = solveLinearly(discretize(problem, job.quiet()), formulation_, job, options_);
    solution.model = model_;
    seconds_ += watch.lap();
    keep(std::move(solution));
}

void LoadStepper::accept(Equilibrium next) {
    const Problem& problem = model_->problem;
    const std::string when = describeTime(problem, next.solution.time);
    if (!next.solution.isStable && !std::exchange(wasEverUnstable_, true))
        warnings_.push_back(
            fmt::format("Under {}, the equilibrium {} unstable at about {}. {}", traitsOf(formulation_.element).label,
                        newton_->hasFollowingPressure() ? "may become" : "becomes", when,
                        traitsOf(formulation_.element).locksIn(problem.analysis)
                            ? "Locking alone can cause that, so compare it with the mixed element."
                            : "The real part would buckle or crease there, and not stay as shown. To follow that, add "
                              "a small sideways load or imperfection; otherwise lower the load."));
    if (next.solution.leaks && !equilibrium_->solution.leaks)
        warnings_.push_back(
            fmt::format("Under {}, the seal lifts and leaks at about {}: the fluid gets past all contact, and "
                        "from then on presses from all sides. {}",
                        traitsOf(formulation_.element).label, when,
                        next.solution.time - std::floor(equilibrium_->solution.time) < 0.01
                            ? "It leaks at once, so check that the seal touches two obstacles, that the fluid starts "
                              "on one side only, and that no free end lets it past."
                            : "Squeeze the seal more, or lower the pressure."));
    constexpr double noticeableImbalance = 1e-3;
    if (next.imbalance > noticeableImbalance && equilibrium_->imbalance <= noticeableImbalance)
        warnings_.push_back(fmt::format("From {} on, the loads do not balance on the deformed body. What they lack is "
                                        "spread over its volume. Add a support that takes it.",
                                        when));
    earlier_ = std::move(equilibrium_->solution);
    equilibrium_ = std::move(next);
}

std::optional<Setback> LoadStepper::approach(double time, const Job& job) {
    constexpr int mostCutbacks = 40;
    const double start = equilibrium_->solution.time;
    const double stage = std::floor(start);
    const double longest = std::min(longestIncrement(model_->problem, stage), newton_->longestIncrement(stage));
    for (int cutbacks = 0; equilibrium_->solution.time < time;) {
        const double now = equilibrium_->solution.time;
        job.report("Load step " + std::to_string(history_.steps.size()) + " of " + std::to_string(times_.size()),
                   (now - start) / (time - start));
        // Equal parts leave no sliver at the end of the step.
        const double parts = std::ceil((time - now) / std::min(increment_, longest) - 1e-6);
        const double increment = (time - now) / std::max(parts, 1.0);
        auto outcome = newton_->advance(*equilibrium_, parts > 1 ? now + increment : time, job);
        if (const auto* setback = std::get_if<Setback>(&outcome)) {
            // A thin part may need a tiny increment at first, since it is soft until it is taut.
            if (++cutbacks > mostCutbacks || increment < std::max(1e-3 * (now - stage), 1e-7))
                return *setback;
            increment_ = increment / (now == stage ? 4 : 2);
            continue;
        }
        Equilibrium& next = std::get<Equilibrium>(outcome);
        // A long increment can jump past the place where the body buckles or a seal opens, onto a path that it would
        // not take.
        const bool opens = next.solution.leaks && !equilibrium_->solution.leaks;
        if ((!next.solution.isStable && !wasEverUnstable_ && increment > std::max(0.01 * (now - stage), 1e-5)) ||
            (opens && increment > std::max(0.01 * (now - stage), 1e-3))) {
            increment_ = increment / 2;
            continue;
        }
        increment_ = next.wasEasy ? std::max(increment_, 2 * increment) : increment_;
        accept(std::move(next));
    }
    return std::nullopt;
}

void LoadStepper::halt(const Setback& setback) {
    const Solution& last = equilibrium_->solution;
    const Halting halting{last, earlier_ ? &*earlier_ : nullptr,
                          *history_.steps.at(static_cast<std::size_t>(last.time) * model_->problem.loadSteps), setback};
    history_.mechanism = mechanismOf(halting);
    history_.halt = history_.mechanism ? explainCollapse(last, *history_.mechanism) : explainHalt(halting);
}

void LoadStepper::advance(const Job& job) {
    const double time = times_.at(history_.steps.size() - 1);
    Stopwatch watch;
    try {
        if (!newton_)
            advanceLinearly(time, job);
        else if (const auto setback = approach(time, job))
            halt(*setback);
    } catch (const Error& error) { // Supports that conflict at this time only, or a lack of memory.
        if (history_.steps.size() == 1)
            throw;
        history_.halt = error;
    }
    if (newton_ && equilibrium_->solution.time > history_.steps.back()->time) {
        seconds_ += watch.lap();
        keep(withoutRoundOff(*equilibrium_, *history_.steps.front()));
    }
    history_.isFinished = history_.halt || history_.steps.size() > times_.size();
    if (history_.isFinished)
        newton_.reset();
}

LoadHistory solveSteps(const std::shared_ptr<const DiscreteModel>& model, const Formulation& formulation,
                       const Job& job, const SolveOptions& options) {
    LoadStepper stepper(model, formulation, job.part(0, 0.02), options);
    const double count = countOf(stepTimesOf(model->problem));
    for (int step = 0; !stepper.history().isFinished; ++step)
        stepper.advance(job.part(0.02, 1).part(step / count, (step + 1) / count));
    return stepper.history();
}

} // namespace caspian
