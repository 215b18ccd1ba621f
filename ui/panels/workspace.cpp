#include "ui/panels/workspace.h"

#include "core/base/memory.h"
#include "ui/common/text.h"
#include "ui/panels/pane_headers.h"
#include "ui/panels/step_bar.h"
#include "ui/viewport/captions.h"
#include "ui/viewport/legend.h"

#include <QEvent>
#include <QGridLayout>
#include <QPainter>

namespace caspian::ui {
namespace {

/// A pane that has only the direct solver costs, on a large solid, far more than the other panes together.
QString costAdvice(const Workbench& workbench) {
    const Problem& problem = workbench.problem();
    if (problem.dimension() == 2 || problem.isNonlinear())
        return {};
    const MeshCost cost = estimateCost(planMesh(problem, {}), problem.dimension());
    const double memory = availableMemory();
    if (cost.iterativeBytes() > memory)
        return " Its mesh is too fine for this computer's memory; choose a coarser one.";
    for (const Formulation& pane : workbench.view->panes) {
        const SolverPlan plan = planSolver(problem, cost, pane, Solver::Auto);
        if (traitsOf(pane.element).iterable.allows(problem) || plan.seconds < 15)
            continue;
        const double bytes = costUnder(pane.element, cost, 3).directBytes();
        if (bytes > memory)
            return QString(" %1 will not fit in memory on this mesh; the mixed element will.")
                .arg(labelOf(pane.element));
        return QString(" %1 alone will take about %2 and %3 GiB; close its pane for a far quicker answer.")
            .arg(labelOf(pane.element), formatDuration(plan.seconds), formatNumber(bytes / (1 << 30), 2));
    }
    return {};
}

} // namespace

Workspace::Workspace(Workbench& workbench)
    : workbench_(workbench), viewport_(new Viewport), banner_(new Banner), bars_(new QWidget),
      headers_(new PaneHeaders(workbench)), captions_(new QWidget), legend_(new QWidget) {
    setMinimumHeight(190);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    (new QVBoxLayout(bars_))->setContentsMargins(0, 0, 0, 0);
    bars_->layout()->setSpacing(0);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(0);
    grid->addWidget(bars_, 0, 0, 1, 2);
    grid->addWidget(banner_, 1, 0, 1, 2);
    grid->addWidget(headers_, 2, 0);
    grid->addWidget(viewport_, 3, 0);
    grid->addWidget(legend_, 3, 1);
    grid->addWidget(captions_, 4, 0, 1, 2);
    grid->addWidget(new StepBar(workbench), 5, 0, 1, 2);
    grid->setRowStretch(3, 1);
    captions_->setAccessibleName("Figures of each pane");
    captions_->setToolTip(
        plainToolTip("Oscillation is the size of the ripples in the hydrostatic stress, relative to the smooth stress. "
                     "At 100 % they are as large as the stress itself.\nAn L² error is the root-mean-square difference "
                     "from the exact solution, relative to that solution."));
    legend_->setAccessibleName("Legend");
    captions_->installEventFilter(this);
    legend_->installEventFilter(this);

    stageTimer_.setSingleShot(true);
    patienceTimer_.setSingleShot(true);
    connect(&stageTimer_, &QTimer::timeout, this, &Workspace::updateStage);
    connect(&patienceTimer_, &QTimer::timeout, this, &Workspace::updateBanner);
    connect(&workbench.results, &Results::changed, this, [this] {
        patienceTimer_.start(400);
        if (*workbench_.mode == Mode::Results && workbench_.results.comparison())
            updateStage();
        else
            scheduleStage();
    });
    connect(&workbench, &Workbench::previewChanged, this, [this] {
        if (!showsContours() || !workbench_.results.isRunning())
            scheduleStage();
    });
    for (const Observable* member : std::initializer_list<Observable*>{
             &workbench.view, &workbench.display, &workbench.mode, &workbench.selection, &workbench.modeAmplitude})
        connect(member, &Observable::changed, this, &Workspace::scheduleStage);
    connect(&workbench.document, &Document::changed, this, [this] {
        refusal_.reset();
        notices_.clear();
        switchReason_.clear();
        if (!viewport_->isOutdated() && !patienceTimer_.isActive())
            patienceTimer_.start(400);
        updateBanner();
    });
    connect(&workbench.document, &Document::replaced, this, [this] {
        // The old model's picture goes at once. The new one's preview is still empty, so this takes no time.
        stageRunner_.stop();
        showDrawing(drawingTask()());
        viewport_->lookFrom(Viewpoint::Oblique);
    });
    connect(&workbench.document, &Document::noticed, this, [this](const std::vector<Notice>& notices) {
        notices_ = notices;
        scheduleStage();
    });
    connect(&workbench, &Workbench::panesSwitched, this, [this](const QString& reason) {
        switchReason_ = reason;
        updateBanner();
    });
    connect(&workbench.mode, &Observable::changed, viewport_, &Viewport::fit);
    connect(&workbench, &Workbench::refused, this, [this](const Error& error) {
        refusal_ = error;
        scheduleStage();
    });
    connect(&workbench, &Workbench::changed, this, &Workspace::updateBanner);
    connect(&workbench.results, &Results::stateChanged, this, [this] {
        const Results& results = workbench_.results;
        const bool hasUnsolvedPanes = *workbench_.mode == Mode::Results && (results.isPartial() || !showsContours());
        if (hasUnsolvedPanes && shownStatus_ != paneStatus())
            scheduleStage();
    });
    connect(&workbench.accuracy, &Accuracy::changed, this, [this] {
        if (showsContours() && !workbench_.accuracy.isBusy())
            scheduleStage();
    });
    connect(&stageRunner_, &JobRunner::failed, this, [this](const Error& error) {
        refusal_ = error;
        viewport_->setDrawing(Drawing({}));
        updateBanner();
    });
}

void Workspace::addBar(QWidget* bar) {
    bars_->layout()->addWidget(bar);
}

bool Workspace::showsContours() const {
    const auto& comparison = workbench_.results.comparison();
    return *workbench_.mode == Mode::Results && comparison && !workbench_.results.failure() &&
           comparison->model->problem.dimension() == workbench_.problem().dimension();
}

std::optional<Error> Workspace::visibleFailure() const {
    if (refusal_)
        return refusal_;
    const auto& failure = workbench_.results.failure();
    // While a model is being built, what it still lacks is marked in the tree and is no news.
    const bool isLocal = failure && (failure->culprit().at || failure->culprit().topic == Topic::Material);
    return *workbench_.mode == Mode::Results || isLocal ? failure : workbench_.preview()->bondingFailure;
}

std::optional<Error> Workspace::visibleHalt() const {
    if (!showsContours() || !workbench_.results.isUsable())
        return std::nullopt;
    const Comparison& comparison = *workbench_.results.comparison();
    // That of a pane which does not lock says most about the part.
    const PaneResult* halted = nullptr;
    for (const PaneResult& pane : comparison.panes)
        if (pane.history && pane.history->halt && (halted == nullptr || &pane == &comparison.leadingPane()))
            halted = &pane;
    return halted != nullptr ? halted->history->halt : std::nullopt;
}

StageRequest Workspace::requestIn(const Theme& theme) const {
    std::optional<Culprit> culprit;
    if (!refusal_ && !notices_.empty())
        culprit = Culprit{.at = notices_.front().at};
    else if (const auto failure = visibleFailure())
        culprit = failure->culprit();
    else if (const auto halt = visibleHalt())
        culprit = halt->culprit();
    return {workbench_.preview(),
            showsContours() ? workbench_.results.comparison() : nullptr,
            *workbench_.view,
            *workbench_.display,
            *workbench_.selection,
            theme,
            culprit,
            *workbench_.modeAmplitude,
            showsContours() ? workbench_.accuracy.marksFor(*workbench_.results.comparison()) : AccuracyMarks()};
}

QString Workspace::paneStatus() const {
    return workbench_.results.isRunning() ? "Solving…" : "";
}

void Workspace::scheduleStage() {
    stageTimer_.start(0);
}

std::function<Drawing()> Workspace::drawingTask() {
    const bool showsPanes = *workbench_.mode == Mode::Results && !workbench_.results.failure();
    shownStatus_ = paneStatus();
    return [request = requestIn(Theme::of(palette())), showsPanes, status = shownStatus_,
            isModel = *workbench_.mode == Mode::Model] {
        Stage stage = showsPanes ? stageOfPanes(request, status) : stageOf(request);
        stage.showsGrid = isModel && stage.dimension == 2;
        return Drawing(std::move(stage));
    };
}

void Workspace::updateStage() {
    stageTimer_.stop();
    // A picture that is under way is finished first, so that pictures keep coming during a drag.
    needsNewerStage_ = stageRunner_.isRunning();
    if (needsNewerStage_)
        return;
    stageRunner_.start([draw = drawingTask()](const Job&) { return draw(); },
                       [this](Drawing drawing) {
                           if (needsNewerStage_)
                               updateStage();
                           showDrawing(std::move(drawing));
                       });
}

void Workspace::showDrawing(Drawing drawing) {
    QStringList figures;
    for (const Picture& picture : drawing.stage->panes)
        figures << captionText(picture);
    captions_->setAccessibleDescription(figures.join("\n\n"));
    viewport_->setDrawing(std::move(drawing));
    headers_->setVisible(*workbench_.mode == Mode::Results);
    fitSurroundings();
    if (const auto& legend = viewport_->stage().legend)
        workbench_.shownRange.set(legend->scale.range);
    updateBanner();
}

void Workspace::fitSurroundings() {
    const Stage& stage = viewport_->stage();
    legend_->setFixedWidth(stage.legend ? static_cast<int>(legendWidth(fontMetrics())) : 0);
    // Under an open drawer the pictures need the room more than the figures do, which the table has as well.
    const auto full = static_cast<int>(captionHeight(font(), stage, width() - legend_->maximumWidth()));
    const int needed = height() - full < 21 * fontMetrics().height() ? 0 : full;
    // During a drag the captions only grow, so that the picture does not jump as their lines come and go.
    captionHeight_ = workbench_.document.isInGesture() ? std::max(needed, captionHeight_) : needed;
    captions_->setFixedHeight(captionHeight_);
    legend_->update();
    captions_->update();
}

void Workspace::updateBanner() {
    Results& results = workbench_.results;
    const bool isWaiting = *workbench_.mode == Mode::Results && !results.isCurrent() && !results.failure();
    const bool isOutdated =
        isWaiting && showsContours() && !results.isPartial() && (!results.isRunning() || !patienceTimer_.isActive());
    // An outdated picture stays so until its successor is ready.
    viewport_->setOutdated(isOutdated || (viewport_->isOutdated() && !isIdle()));
    captions_->update();
    if (refusal_) {
        banner_->announce({Banner::Tone::Failure, messageOf(*refusal_), "Dismiss", [this] {
                               refusal_.reset();
                               scheduleStage();
                           }});
    } else if (!notices_.empty()) {
        // One at a time, since the picture marks the place of the first.
        banner_->announce(
            {Banner::Tone::Notice, qs(notices_.front().text), notices_.size() > 1 ? "Next" : "Dismiss", [this] {
                 notices_.erase(notices_.begin(), notices_.begin() + std::min(1, countOf(notices_)));
                 scheduleStage();
             }});
    } else if (const auto failure = visibleFailure()) {
        const Selection culprit{failure->culprit().topic, failure->culprit().index};
        const bool canPoint = culprit.topic != Topic::Model && culprit != *workbench_.selection;
        banner_->announce({Banner::Tone::Failure, messageOf(*failure), canPoint ? "Show me" : "",
                           [this, culprit] { workbench_.select(culprit); }});
    } else if (isWaiting && !results.isRunning()) {
        banner_->announce({Banner::Tone::Notice,
                           (results.isUsable() ? "The solve was stopped. The load steps that it had finished are kept."
                            : results.isPartial() ? "Some panes are not solved yet."
                            : showsContours()     ? "These results are outdated: the model has changed since."
                                                  : "This model is not solved yet.") +
                               costAdvice(workbench_),
                           "Solve now", [&results] { results.solve(); }});
    } else if (!switchReason_.isEmpty() && !visibleHalt()) {
        banner_->announce({Banner::Tone::Notice, switchReason_, "Dismiss", [this] {
                               switchReason_.clear();
                               updateBanner();
                           }});
    } else if (const auto halt = visibleHalt()) {
        banner_->announce({Banner::Tone::Notice, messageOf(*halt)});
    } else if (showsContours() && !results.comparison()->showsMode() && !workbench_.document.isInGesture() &&
               !workbench_.problem().hasNonlinearStress() && results.comparison()->leadingPane().solution &&
               largeDisplacementRatio(*results.comparison()->leadingPane().solution)) {
        banner_->announce({Banner::Tone::Notice, "The displacements are too large for the theory of small strains.",
                           "Use Large Deformation", [this] { workbench_.setDeformation(Deformation::Large); }});
    } else {
        banner_->announce({});
    }
}

bool Workspace::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::Paint)
        return false;
    const Stage& stage = viewport_->stage();
    QPainter painter(static_cast<QWidget*>(watched));
    if (watched == captions_) {
        painter.setOpacity(viewport_->isOutdated() ? 0.4 : 1);
        paintCaptions(painter, stage, captions_->rect().adjusted(0, 0, -legend_->maximumWidth(), 0));
    } else if (stage.legend) {
        paintLegend(painter, *stage.legend, stage.theme, legend_->rect());
    }
    return true;
}

void Workspace::resizeEvent(QResizeEvent*) {
    fitSurroundings();
}

void Workspace::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        scheduleStage();
    QWidget::changeEvent(event);
}

} // namespace caspian::ui
