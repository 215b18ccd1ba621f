#include "ui/plots/history_page.h"

#include "core/analysis/accuracy_check.h"
#include "ui/common/text.h"
#include "ui/plots/chart.h"

#include <QCheckBox>
#include <QComboBox>
#include <QPushButton>

namespace caspian::ui {

namespace {

bool hasLinearCounterpart(const Problem& problem) {
    return problem.hasNonlinearStress() && problem.obstacles.empty();
}

/// Keeps only the two ends of a line that goes to and fro, since its dashes would fill each other's gaps.
void dropRetracedParts(QList<QPointF>& points) {
    points.removeIf([](const QPointF& point) { return !isDrawable(point); });
    if (points.isEmpty())
        return;
    const QPointF from = std::ranges::min(points, {}, &QPointF::x);
    const QPointF to = std::ranges::max(points, {}, &QPointF::x);
    const QPointF along = to - from;
    const auto isOnLine = [&](const QPointF& point) {
        const double height = from.y() + along.y() * (point.x() - from.x()) / along.x();
        return std::abs(point.y() - height) <= 1e-6 * std::max(std::abs(from.y()), std::abs(to.y()));
    };
    if (along.x() > 0 && std::ranges::all_of(points, isOnLine))
        points = {from, to};
}

} // namespace

HistoryPage::HistoryPage(Workbench& workbench) : workbench_(workbench) {
    addChoice({"Plot", "The figure on the vertical axis"}, 0);
    addChoice({"Against", "The figure on the horizontal axis"}, 1);
    QWidget* linear = form().toggle(
        {"Linear answer", "Add what the theory of small, elastic strains gives"},
        [this] { return workbench_.display->showsLinearAnswer; },
        [this](bool isOn) {
            workbench_.display.set(&Display::showsLinearAnswer, isOn);
            redraw();
        });
    form().showWhen(linear, [this] { return hasLinearCounterpart(workbench_.problem()); });
    form().note("Click a point to show its load step.");
    form().enableWhen(form().buttons({exportButton()}).front(), [this] { return !plots().empty(); });
    fixFormWidth(fontMetrics().horizontalAdvance("Against Deflection under load 0") + 90);

    connect(this, &PlotPage::pointClicked, this, [this](int series, int point) {
        if (series < countOf(curves_.ofPanes))
            workbench_.results.showStep(point);
    });
    connect(&workbench.results, &Results::changed, this, &HistoryPage::refresh);
    connect(&runner_, &JobRunner::failed, this, [this](const Error& error) { showAdvice(messageOf(error)); });
    connect(&workbench.document, &Document::replaced, this, [this] {
        runner_.stop();

        curves_ = {};
    });
}

void HistoryPage::addChoice(const Form::Label& label, int axis) {
    QComboBox* box = form().choice(
        label, {}, [] { return 0; },
        [=, this](int index) {
            std::array keys = workbench_.plots->history;
            keys.at(axis) = quantities_.at(index).key;
            workbench_.plots.set(&PlotSettings::history, keys);
            refresh();
        });
    // A list that scrolls, since a model with many supports has more figures than the screen has room for.
    box->setStyleSheet("QComboBox { combobox-popup: 0; }");
    box->setMaxVisibleItems(16);
    form().onRefresh([=, this] {
        QStringList labels;
        for (const HistoryQuantity& quantity : quantities_)
            labels << quantity.label;
        setOptions(*box, labels);
        fitListToOptions(*box);
        if (!quantities_.empty())
            box->setCurrentIndex(static_cast<int>(&quantityOn(axis) - quantities_.data()));
    });
}

const HistoryQuantity& HistoryPage::quantityOn(int axis) const {
    const auto chosen = std::ranges::find(quantities_, workbench_.plots->history.at(axis), &HistoryQuantity::key);
    return chosen != quantities_.end() ? *chosen : quantities_.at(axis);
}

void HistoryPage::setActive(bool isActive) {
    if (std::exchange(isActive_, isActive) == isActive || !isActive)
        return;
    workbench_.select({Topic::Results});
    refresh();
}

bool HistoryPage::isCurrent() const {
    const auto& comparison = workbench_.results.comparison();
    if (!comparison || comparison->model != curves_.model)
        return false;
    std::size_t next = 0;
    for (const PaneResult& pane : comparison->panes)
        if (pane.history && (next == curves_.ofPanes.size() || curves_.ofPanes[next++].history != pane.history))
            return false;
    return next == curves_.ofPanes.size();
}

HistoryPage::Curves HistoryPage::curvesOf(const Comparison& comparison, const Curves& known, bool needsPeaks,
                                          const std::optional<std::vector<SingularPoint>>& singularPoints,
                                          const Job& job) {
    Curves curves{comparison.model, {}, std::nullopt, needsPeaks};
    const auto curveOf = [&](const std::optional<Formulation>& formulation,
                             const std::shared_ptr<const LoadHistory>& history,
                             const std::shared_ptr<const DiscreteModel>& model) {
        Curve curve{formulation, history, figuresOf(*history, model, job)};
        for (std::size_t step = 0; step < curve.steps.size() && needsPeaks; ++step)
            curve.steps[step].point.peaks = findPeaks(*history->steps[step], singularPoints, job);
        return curve;
    };
    for (const PaneResult& pane : comparison.panes)
        if (pane.history)
            curves.ofPanes.push_back(curveOf(pane.formulation, pane.history, comparison.model));
    const Problem& problem = comparison.model->problem;
    const Formulation& leading = comparison.leadingPane().formulation;
    const bool isKnown =
        known.model == comparison.model && known.linear && known.linear->history->steps.front()->formulation == leading;
    if (hasLinearCounterpart(problem)) {
        const auto history = isKnown ? known.linear->history
                                     : std::make_shared<const LoadHistory>(linearHistoryOf(problem, leading, job));
        curves.linear = curveOf(std::nullopt, history, history->steps.front()->model);
    }
    return curves;
}

void HistoryPage::refresh() {
    const auto& comparison = workbench_.results.comparison();
    if (!isActive_ || runner_.isRunning())
        return;
    if (!comparison || workbench_.results.failure() || comparison->lastStep() == 0)
        return showAdvice("The curves appear here once the model is solved.");
    quantities_ = historyQuantitiesOf(comparison->model->problem);
    const bool needsPeaks = quantityOn(0).isPeak || quantityOn(1).isPeak;
    if (isCurrent() && (curves_.havePeaks || !needsPeaks))
        return redraw();
    runner_.start(
        [=, known = curves_](const Job& job) {
            // A singular point is one at any load, and the linear model shows it far sooner.
            Problem linear = withLinearStress(comparison->model->problem);
            linear.endTime = 0.5;
            return curvesOf(*comparison, known, needsPeaks,
                            needsPeaks ? singularPointsOf(linear, 1, job) : std::nullopt, job);
        },
        [this](Curves curves) {
            curves_ = std::move(curves);
            quantities_ = historyQuantitiesOf(curves_.model->problem);
            redraw();
            refresh();
        });
}

void HistoryPage::redraw() {
    if (!curves_.model || runner_.isRunning())
        return;
    const HistoryQuantity& y = quantityOn(0);
    const HistoryQuantity& x = quantityOn(1);
    Plot plot{{x.axis}, {y.axis}, {}, true};
    const auto pointOf = [&](const StepFigures& step) { return QPointF(x.valueOf(step), y.valueOf(step)); };
    const auto add = [&](const QString& name, const Curve& curve) {
        Plot::Series& series = plot.series.emplace_back(Plot::Series{name, curve.formulation});
        std::ranges::transform(curve.steps, std::back_inserter(series.points), pointOf);
    };
    Plot::Series unstable{.name = "Unstable", .formulation = std::nullopt, .style = Plot::Series::Style::Warning};
    const auto markUnstableSteps = [&](const Curve& curve) {
        for (std::size_t step = 1; step < curve.steps.size(); ++step) {
            if (!curve.history->steps[step]->isStable)
                unstable.points << pointOf(curve.steps[step - 1]) << pointOf(curve.steps[step])
                                << QPointF(0, std::nan(""));
        }
    };
    Plot::Series shown{.name = {}, .formulation = std::nullopt, .style = Plot::Series::Style::Rings};
    const auto& comparison = workbench_.results.comparison();
    for (const Curve& curve : curves_.ofPanes) {
        add(labelOf(curve.formulation.value_or(Formulation())), curve);
        markUnstableSteps(curve);
        if (comparison)
            shown.points << pointOf(curve.steps[std::min(comparison->step, countOf(curve.steps) - 1)]);
    }
    if (curves_.linear && workbench_.display->showsLinearAnswer && x.hasLinearAnswer && y.hasLinearAnswer) {
        if (curves_.model->problem.canYield()) { // The elastic line would dwarf the curves.
            plot.x.range = spanOf(plot, Qt::Horizontal);
            plot.y.range = spanOf(plot, Qt::Vertical);
        }
        add("Linear, " + labelOf(curves_.linear->history->steps.front()->formulation.element), *curves_.linear);
        dropRetracedParts(plot.series.back().points);
    }
    if (!unstable.points.isEmpty())
        plot.series.push_back(unstable);
    plot.series.push_back(shown);
    showPlots({plot});
    if ((x.isPeak || y.isPeak) && curves_.havePeaks && !curves_.ofPanes.empty())
        showRemark(
            qs(rowOf(singularities, rowOf(curves_.ofPanes.back().steps.back().point.peaks, Field::VonMises).singularity)
                   .label));
}

} // namespace caspian::ui
