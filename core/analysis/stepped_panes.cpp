#include "core/analysis/stepped_panes.h"

#include "core/base/parallel.h"
#include "core/element/element_types.h"

#include <fmt/core.h>

namespace caspian {
namespace {

bool isRunning(const PaneResult& pane) {
    return !pane.failure && !(pane.history && pane.history->isFinished);
}

} // namespace

SteppedPanes::SteppedPanes(Comparison& comparison, const Job& job)
    : comparison_(comparison), coarse_(tessellate(comparison.model->mesh, std::nullopt, 2000, job)),
      steppers_(comparison.panes.size()) {
    forEachRunning(job, [&](int pane, const Job& part) {
        steppers_[pane] = std::make_unique<LoadStepper>(comparison.model, comparison.panes[pane].formulation, part,
                                                        SolveOptions{Solver::Auto, comparison.cache.get()});
    });
}

void SteppedPanes::forEachRunning(const Job& job, const std::function<void(int, const Job&)>& work) {
    const int count = countOf(comparison_.panes);
    const auto run = [&](int index, const Job& part) {
        PaneResult& pane = comparison_.panes[index];
        if (!isRunning(pane))
            return;
        try {
            work(index, part);
            pane.history = std::make_shared<const LoadHistory>(steppers_[index]->history());
        } catch (const Error& error) {
            pane.failure = error;
            pane.history = nullptr;
        }
    };
    // A small solve cannot keep all threads busy.
    if (comparison_.model->cost.directSeconds() < 0.02)
        return parallelFor(count, [&](int index) { run(index, job.quiet()); });
    for (int index = 0; index < count; ++index)
        run(index, job.part(1.0 * index / count, (index + 1.0) / count));
}

void SteppedPanes::surveyNewSteps(const Job& job) {
    // The legend follows the pane that has got furthest, of those that do not lock.
    const auto rank = [](const PaneResult& pane) {
        const int steps = pane.history ? countOf(pane.history->steps) : 0;
        return std::tuple(steps == 0, traitsOf(pane.formulation.element).locks(), -steps);
    };
    const auto& history = std::ranges::min_element(comparison_.panes, {}, rank)->history;
    for (std::size_t step = comparison_.extremesByStep.size(); history && step < history->steps.size(); ++step) {
        const std::vector<State> states = sample(*history->steps[step], coarse_, job);
        comparison_.extremesByStep.push_back(findExtremes(coarse_, states));
        for (std::size_t i = 0; i < states.size(); ++i)
            comparison_.sweptBounds.extend(coarse_.positions[i] + states[i].displacement);
    }
}

bool SteppedPanes::advance(const Job& job) {
    const double count = countOf(stepTimesOf(comparison_.model->problem));
    const Job step = job.part(stepsDone_ / count, (stepsDone_ + 1) / count);
    step.report(fmt::format("Load step {} of {}", ++stepsDone_, count), 0);
    forEachRunning(step, [&](int pane, const Job& part) { steppers_[pane]->advance(part); });
    surveyNewSteps(job);
    return std::ranges::any_of(comparison_.panes, isRunning);
}

} // namespace caspian
