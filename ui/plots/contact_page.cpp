#include "ui/plots/contact_page.h"

#include "ui/common/text.h"
#include "ui/plots/chart.h"
#include "ui/viewport/pane_figures.h"

#include <QComboBox>
#include <QPushButton>

namespace caspian::ui {
namespace {

/// The distances and pressures of all panes in all load steps, so that the axes stand still from step to step.
Box reachOf(const Comparison& comparison, int obstacle) {
    Box reach;
    for (const PaneResult& pane : comparison.panes) {
        if (!pane.history)
            continue;
        for (const auto& step : pane.history->steps)
            for (const ContactResult::Sample& sample : step->contacts[obstacle].samples)
                reach.extend(Vec3(sample.along, std::max(sample.pressure, step->fluidPressure.value_or(0)), 0));
    }
    return reach;
}

} // namespace

ContactPage::ContactPage(Workbench& workbench) : workbench_(workbench) {
    QComboBox* box = form().choice(
        {"Obstacle", {}}, {}, [] { return 0; },
        [this](int index) {
            workbench_.plots.set(&PlotSettings::obstacle, index);
            redraw();
        });
    form().onRefresh([=, this] {
        QStringList names;
        for (const Obstacle& obstacle : workbench_.problem().obstacles)
            names << qs(obstacle.name).simplified();
        setOptions(*box, names);
        box->setCurrentIndex(std::min(workbench_.plots->obstacle, box->count() - 1));
    });
    form().note("The pressure is per deformed area. The width is accurate to about one element, and the curve tails "
                "off beyond it.");
    form().enableWhen(form().buttons({exportButton()}).front(), [this] { return !plots().empty(); });
    fixFormWidth(fontMetrics().horizontalAdvance("Obstacle with a long name") + 90);
    connect(&workbench.results, &Results::changed, this, &ContactPage::redraw);
}

void ContactPage::setActive(bool isActive) {
    if (std::exchange(isActive_, isActive) == isActive || !isActive)
        return;
    workbench_.select({Topic::Results});
    redraw();
}

void ContactPage::redraw() {
    const auto& comparison = workbench_.results.comparison();
    if (!isActive_)
        return;
    if (!comparison || workbench_.results.failure() || comparison->model->problem.obstacles.empty())
        return showAdvice("The contact pressure appears here once the model is solved.");
    const Problem& problem = comparison->model->problem;
    const int obstacle = std::min(workbench_.plots->obstacle, countOf(problem.obstacles) - 1);
    const UnitSystem& units = rowOf(unitSystems, problem.units);
    Plot plot{{withUnit("Distance along “" + qs(problem.obstacles[obstacle].name).simplified() + "”", units.length)},
              {withUnit("Contact pressure", units.stress)}};
    QStringList widths;
    QStringList fluids;
    for (const PaneResult& pane : comparison->panes) {
        if (!pane.solution)
            continue;
        const ContactResult& contact = pane.solution->contacts[obstacle];
        Plot::Series& series = plot.series.emplace_back(Plot::Series{labelOf(pane.formulation), pane.formulation});
        for (const ContactResult::Sample& sample : contact.samples)
            series.points << QPointF(sample.along, sample.pressure);
        widths << labelOf(pane.formulation.element) + " " + formatNumber(contact.extent, 3);
        if (pane.solution->fluidPressure > 0)
            fluids << labelOf(pane.formulation.element) + " " + fluidText(*pane.solution);
    }
    if (!spanOf(plot, Qt::Horizontal))
        return showAdvice("Nothing touches this obstacle in the load step that is shown.");
    const Box reach = reachOf(*comparison, obstacle);
    plot.x.range = {reach.min().x(), reach.max().x()};
    plot.y.range = {0, reach.max().y()};
    if (const double fluid = comparison->leadingPane().solution->fluidPressure.value_or(0); fluid > 0)
        plot.series.push_back({"Fluid pressure", std::nullopt, {{reach.min().x(), fluid}, {reach.max().x(), fluid}}});
    plotted_ = comparison;
    showPlots({plot});
    showRemark(withUnit(extentLabel(problem), units.length) + ": " + widths.join(", ") +
               (fluids.isEmpty() ? "" : ".\nFluid: " + fluids.join("; ")) + ".");
}

} // namespace caspian::ui
