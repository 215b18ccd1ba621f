#include "ui/plots/line_plot_page.h"

#include "core/model/stages.h"
#include "ui/common/text.h"
#include "ui/sketch/click_tools.h"
#include "ui/sketch/region_picking.h"
#include "ui/viewport/overlay.h"
#include "ui/viewport/result_stage.h"

#include <QPushButton>
#include <numeric>

namespace caspian::ui {
namespace {

using TakePath = std::function<void(const Path&)>;

/// A line of the undeformed body, where the leading pane draws it. Its parts outside the body are left out.
std::vector<Vec3> onShownBody(const std::vector<Vec3>& line, const Comparison& comparison, const Display& display) {
    if (shownScale(comparison, display) == 0 || line.empty())
        return line;
    constexpr int parts = 48;
    std::vector<Vec3> moved;
    for (int i = 0; i <= parts; ++i) {
        const double along = (countOf(line) - 1.0) * i / parts;
        const int from = static_cast<int>(along);
        const Vec3 point = line[from] + (along - from) * (line[std::min(from + 1, countOf(line) - 1)] - line[from]);
        if (const auto location = locatePoint(comparison.model->problem, comparison.model->mesh, point))
            moved.push_back(drawnAt(comparison, display, *location));
    }
    return moved;
}

class LineTool : public PassingTool {
public:
    LineTool(ToolBox& box, TakePath take) : PassingTool(box), take_(std::move(take)) {}

    QString hint() const override {
        return start_ ? "Click the end of the line. Esc cancels." : "Click the start of the line. Esc cancels.";
    }
    void hover(const Pointer& pointer) override { cursor_ = pointUnder(pointer); }

    void click(const Pointer& pointer) override {
        const auto at = pointUnder(pointer);
        if (!start_ || !at || *at == *start_) {
            start_ = start_ ? start_ : at;
            return;
        }
        take_(std::array{*start_, *at});
        box.putDown();
    }

    void paint(QPainter& painter, const Projector& projector, int) const override {
        if (start_ && cursor_)
            paintLines(painter, {box.viewport.stage().theme.text, 2, Qt::DashLine, {*start_, *cursor_}}, projector);
    }

private:
    std::optional<Vec3> pointUnder(const Pointer& pointer) const {
        const auto onBody = bodyPointUnder(pointer, box);
        return onBody || box.workbench.problem().dimension() == 3 ? onBody : pointer.inPlane();
    }

    TakePath take_;
    std::optional<Vec3> start_;
    std::optional<Vec3> cursor_;
};

class EdgeTool : public PassingTool {
public:
    EdgeTool(ToolBox& box, TakePath take) : PassingTool(box), take_(std::move(take)) {}

    QString hint() const override {
        return box.workbench.problem().dimension() == 3 ? "Click an edge. Esc cancels." : "Click a side. Esc cancels.";
    }

    void hover(const Pointer& pointer) override {
        const auto region = regionUnder(pointer, *box.workbench.preview());
        hovered_.clear();
        if (region && region->part.pinnedCount() == box.workbench.problem().dimension() - 1)
            hovered_ = {*region};
    }

    void click(const Pointer& pointer) override {
        hover(pointer);
        if (!hovered_.empty()) {
            take_(hovered_.front());
            box.putDown();
        }
    }

    void paint(QPainter& painter, const Projector& projector, int) const override {
        paintRegions(painter, projector, *box.workbench.preview(), hovered_, box.viewport.stage().theme);
    }

private:
    TakePath take_;
    std::vector<Region> hovered_;
};

} // namespace

LinePlotPage::LinePlotPage(ToolBox& tools) : tools_(tools) {
    const TakePath take = [this](const Path& path) { tools_.workbench.plots.set(&PlotSettings::line, path); };
    const auto buttons =
        form().buttons({{{"Draw a Line", "Click its two ends in a pane"},
                         [=, this] { tools_.takeUp("Plot line", std::make_shared<LineTool>(tools_, take)); },
                         "line"},
                        {{"Pick a Side", "Click a side of a plane model, or an edge of a solid"},
                         [=, this] { tools_.takeUp("Plot side", std::make_shared<EdgeTool>(tools_, take)); },
                         "select"},
                        exportButton()},
                       1);
    form().enableWhen(buttons.back(), [this] { return !plots().empty(); });
    QWidget* clip = form().toggle(
        {"Clip the CS curve",
         "Take the range from the other curves, so that the oscillation of CS does not flatten them"},
        [this] { return tools_.workbench.display->clipsCs; },
        [this](bool isOn) { tools_.workbench.display.set(&Display::clipsCs, isOn); });

    form().showWhen(clip, [this] {
        return std::ranges::any_of(tools_.workbench.view->panes, [this](const Formulation& pane) {
            return traitsOf(pane.element).locksIn(tools_.workbench.problem().analysis);
        });
    });

    Workbench& workbench = tools.workbench;
    connect(&workbench.results, &Results::changed, this, &LinePlotPage::resample);
    connect(&workbench.view, &Observable::changed, this, &LinePlotPage::redraw);
    connect(&workbench, &Workbench::previewChanged, this, &LinePlotPage::markPath);
    connect(&workbench.results, &Results::changed, this, &LinePlotPage::markPath);
    for (const Observable* member : std::initializer_list<Observable*>{&workbench.display, &workbench.mode})
        connect(member, &Observable::changed, this, &LinePlotPage::markPath);
    connect(&workbench.display, &Observable::changed, this, &LinePlotPage::redraw);
    connect(&workbench.plots, &Observable::changed, this, &LinePlotPage::followPath);
    connect(&runner_, &JobRunner::failed, this, [this](const Error& error) {
        comparison_.reset();
        showAdvice(messageOf(error));
    });
    resample();
}

void LinePlotPage::followPath() {
    if (path_ == tools_.workbench.plots->line)
        return;
    path_ = tools_.workbench.plots->line;
    comparison_.reset();
    markPath();
    resample();
}

std::vector<Vec3> pointsOf(const Path& path, const Preview& preview) {
    if (const auto* ends = std::get_if<0>(&path))
        return {ends->begin(), ends->end()};
    const auto part = std::ranges::find(preview.parts, std::get<Region>(path), &PartSamples::region);
    return part != preview.parts.end() ? part->points : std::vector<Vec3>();
}

void LinePlotPage::markPath() {
    std::vector<Vec3> line = path_ ? pointsOf(*path_, *tools_.workbench.preview()) : std::vector<Vec3>();
    if (const auto& shown = tools_.workbench.results.comparison();
        isVisible() && shown && *tools_.workbench.mode == Mode::Results)
        line = onShownBody(line, *shown, *tools_.workbench.display);
    if (isVisible() || line.empty())
        tools_.viewport.setTrace(Viewport::Trace::PlotLine, line);
}

void LinePlotPage::showEvent(QShowEvent*) {
    markPath();
}

void LinePlotPage::hideEvent(QHideEvent*) {
    tools_.viewport.setTrace(Viewport::Trace::PlotLine, {});
}

void LinePlotPage::resample() {
    const Results& results = tools_.workbench.results;
    if (!path_ || !results.comparison() || results.failure()) {
        runner_.stop();
        comparison_.reset();
        showAdvice(path_ ? "Solve the model to see the plot."
                         : "Draw a line across the body, or pick a side, to see the field along it in every pane.");
        return;
    }
    runner_.start([comparison = results.comparison(), path = *path_](
                      const Job& job) { return std::pair(comparison, sampleAlong(*comparison, path, job)); },
                  [this](std::pair<std::shared_ptr<const Comparison>, LineSamples> sampled) {
                      std::tie(comparison_, samples_) = std::move(sampled);
                      redraw();
                  });
}

void LinePlotPage::redraw() {
    if (!comparison_)
        return;
    const Problem& problem = comparison_->model->problem;
    const Field field = tools_.workbench.view->field;
    if (comparison_->subject.kind == Subject::Kind::DifferenceFromExact && !hasExactValue(problem, field))
        return showAdvice("The exact solution does not give this field.");
    const auto* ends = path_ ? std::get_if<0>(&*path_) : nullptr;
    const QString where = ends != nullptr ? "from " + formatVector((*ends)[0], problem.dimension()) + " toward " +
                                                formatVector((*ends)[1], problem.dimension())
                                          : "along " + qs(describe(problem, std::get<Region>(path_.value())));
    Plot plot{{withUnit("Distance " + where, rowOf(unitSystems, problem.units).length)},
              {titleOf(*comparison_, field)}};
    plot.knots = samples_.knots;
    const auto addSeries = [&](Plot::Series series,
                               const std::function<const State&(const LineSamples::Point&)>& stateOf) {
        const bool setsRange = tools_.workbench.display->clipsCs &&
                               !(series.formulation && traitsOf(series.formulation->element).locksIn(problem.analysis));
        for (const LineSamples::Point& point : samples_.points) {
            const double value = fieldValue(field, stateOf(point));
            if (!point.continues)
                series.points << QPointF(point.distance, std::nan(""));
            series.points << QPointF(point.distance, value);
            const Range known = plot.y.range.value_or(Range{value, value});
            if (setsRange && std::isfinite(value))
                plot.y.range = {std::min(known.low, value), std::max(known.high, value)};
        }
        plot.series.push_back(std::move(series));
    };
    for (int i = 0; i < countOf(comparison_->panes); ++i)
        if (const PaneResult& pane = comparison_->panes[i]; pane.solution)
            addSeries({labelOf(pane.formulation) + (pane.solution->time < comparison_->time()
                                                        ? ", at " + qs(describeTime(problem, pane.solution->time))
                                                        : ""),
                       pane.formulation},
                      [i](const auto& point) -> const State& { return point.states[i]; });
    if (samples_.points.front().exact && hasExactValue(problem, field))
        addSeries({"Exact", std::nullopt}, [](const auto& point) -> const State& { return *point.exact; });
    if (const auto& range = plot.y.range) {
        const auto isFarOff = [&](const QPointF& point) {
            return std::abs(point.y() - std::midpoint(range->low, range->high)) > range->high - range->low;
        };
        for (Plot::Series& series : plot.series)
            series.overflows = std::any_of(series.points.begin(), series.points.end(), isFarOff);
    }
    showPlots({plot});
}

} // namespace caspian::ui
