#include "ui/document/results.h"

namespace caspian::ui {

Results::Results() {
    connect(&runner_, &JobRunner::progressed, this, &Results::progressed);
    connect(&runner_, &JobRunner::runningChanged, this, &Results::stateChanged);
    connect(&runner_, &JobRunner::failed, this, [this](const Error& error) { finish(error); });
}

void Results::request(ComparisonRequest request, double patience) {
    const bool isSameSolve = sameEquations(request.problem, request_.problem) && request.panes == request_.panes &&
                             request.subject == request_.subject;
    if (isSameSolve && isPartial_ && isUsable() &&
        request.cut != request_.cut) { // The steps so far can be cut at once.
        request_.cut = request.cut;
        return showStep(step_);
    }
    // A long solve that is under way still answers if only a title or a probe's reference changed.
    const bool isUnderWay = isRunning() && isSameSolve;
    request_ = std::move(request);
    isCurrent_ = false;
    isPartial_ = isPartial_ && isUnderWay;
    const bool isDue = estimateSeconds(request_, comparison_.get()) <= patience;
    if (isUnderWay || (isDue && isRunning() && runsQuickJob_)) {
        // Letting a quick job finish keeps pictures coming during a drag; restarting it each time would show none.
        hasNewerRequest_ = true;
    } else if (isDue) {
        solve();
    } else {
        stop();
        if (std::exchange(failure_, std::nullopt))
            emit changed();
    }
    emit stateChanged();
}

void Results::solve() {
    hasNewerRequest_ = false;
    request_.step = step_;
    runsQuickJob_ = estimateSeconds(request_, comparison_.get()) <= whileEditing;
    // During a drag, the other panes keep their last pictures rather than going blank.
    const bool showsParts = !runsQuickJob_ || !comparison_;
    runner_.start(
        [this, request = request_, previous = latest_, showsParts](const Job& job) {
            const PartialResults publish = [&](const Comparison& part) {
                runner_.post(job.stop, [this, copy = std::make_shared<const Comparison>(part)] { takePart(copy); });
            };
            return std::make_shared<const Comparison>(
                compare(request, previous.get(), job, showsParts ? publish : nullptr));
        },
        [this](std::shared_ptr<const Comparison> comparison) {
            stepRunner_.stop();
            comparison_ = latest_ = std::move(comparison);
            followStep();
            finish(std::nullopt);
        });
}

void Results::takePart(std::shared_ptr<const Comparison> part) {
    latest_ = std::move(part);
    // A step that the user is looking at stays until it is sampled anew.
    if (!isPartial_ || isAtStep(*latest_)) {
        stepRunner_.stop();
        comparison_ = latest_;
    }
    followStep();
    failure_.reset();
    isPartial_ = true;
    emit changed();
    emit stateChanged();
}

std::optional<CutPlane> Results::cutFor(const Comparison& comparison) const {
    return comparison.lastStep() > 0 && comparison.model->problem.dimension() == 3 ? request_.cut : comparison.cut;
}

bool Results::isAtStep(const Comparison& comparison) const {
    return comparison.step == std::min(step_.value_or(comparison.lastStep()), comparison.lastStep()) &&
           comparison.cut == cutFor(comparison);
}

void Results::showStep(std::optional<int> step) {
    step_ = step;
    followStep();
    emit stateChanged();
}

void Results::followStep() {
    // A step that is being sampled is finished first, so that pictures keep coming during a drag.
    if (!latest_ || stepRunner_.isRunning() || (latest_ == comparison_ && isAtStep(*comparison_)))
        return;
    stepRunner_.start(
        [from = latest_, step = step_, cut = cutFor(*latest_), cells = request_.cells](const Job& job) {
            return std::make_shared<const Comparison>(atStepWithCut(*from, step, cut, cells, job));
        },
        [this, from = latest_](std::shared_ptr<const Comparison> comparison) {
            comparison_ = std::move(comparison);
            latest_ = latest_ == from ? comparison_ : latest_;
            followStep();
            emit changed();
            emit stateChanged();
        });
}

void Results::finish(std::optional<Error> failure) {
    isPartial_ = false;
    isCurrent_ = !failure && !hasNewerRequest_;
    failure_ = hasNewerRequest_ ? std::nullopt : std::move(failure);
    if (hasNewerRequest_)
        solve();
    emit changed();
}

void Results::stop() {
    hasNewerRequest_ = false;
    runner_.stop();
}

void Results::clear() {
    stop();
    stepRunner_.stop();
    comparison_ = latest_ = nullptr;
    step_.reset();
    failure_.reset();
    isCurrent_ = isPartial_ = false;
    emit changed();
    emit stateChanged();
}

} // namespace caspian::ui
