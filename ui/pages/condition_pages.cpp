#include "ui/pages/page.h"

#include "core/edit/conditions.h"
#include "ui/sketch/click_tools.h"

#include <QComboBox>
#include <QLabel>
#include <QTimer>

namespace caspian::ui {
namespace {

void addSite(const Page& page, const std::function<const Site&(const Problem&)>& siteOf) {
    page.form.note([=] {
        const std::vector<Region>& regions = siteOf(page.problem()).regions;
        return regions.empty() ? QString() : "On " + describeRegions(regions, page.problem().dimension()) + ".";
    });
    page.form.alert([=] {
        const Site& site = siteOf(page.problem());
        return site.regions.empty() ? "The place where this acted is gone. Pick a new one, or delete this."
               : site.lostRegion    ? "Some of the places where this acted are gone. Check the rest, and pick again."
                                    : "";
    });
}

void addSiteButtons(const Page& page) {
    page.form.buttons({{{"Pick Again", "Add or remove places with clicks in the viewport"},
                        [page] { startRepicking(page.tools); },
                        "select"},
                       page.deleteButton()});
}

/// The prescribed displacement, where it is one vector that is not zero.
std::optional<Vec3> travelOf(const Support& support, const Problem& problem) {
    Vec3 travel = Vec3::Zero();
    try {
        for (int axis = 0; axis < 3; ++axis)
            travel[axis] =
                Expression(support.displacement[axis].value_or(0), problem.parameters, Dependence::Constant, {})();
    } catch (const Error&) {
        return std::nullopt;
    }
    return travel.isZero(0) ? std::nullopt : std::optional(travel);
}

void addReaction(const Page& page) {
    const int i = page.index;
    const std::string force = forceUnit(page.problem());
    page.form.heading(withUnit("Reaction", force));
    page.form
        .readout({},
                 [=] {
                     return linePerPane(page.workbench, [=](const PaneResult& pane) {
                         return formatVector(pane.solution->reactions.at(i), page.problem().dimension(),
                                             reactionNoise(*pane.solution), 5);
                     });
                 })
        ->setAccessibleName("Reaction");
    const auto travel = [=] { return travelOf(page.problem().supports[i], page.problem()); };
    page.form.heading([=] {
        return travel()
                   ? withUnit("Stiffness", force.empty() ? force : force + " per " + std::string(page.units().length))
                   : "";
    });
    page.form
        .readout({},
                 [=] {
                     const auto along = travel();
                     return !along ? "" : linePerPane(page.workbench, [&](const PaneResult& pane) {
                         return formatNumber(pane.solution->reactions.at(i).dot(*along) / along->squaredNorm(), 5);
                     });
                 })
        ->setAccessibleName("Stiffness");
}

std::string unitOf(LoadKind kind, const Page& page) {
    const UnitSystem& units = page.units();
    if (units.value == Units::None)
        return {};
    if (kind == LoadKind::BodyForce)
        return std::string(units.force) + "/" + std::string(units.length) + "³";
    if (kind == LoadKind::Gravity)
        return std::string(units.length) + "/s²";
    return kind == LoadKind::Force ? forceUnit(page.problem()) : std::string(units.stress);
}

} // namespace

QString explanationOf(LoadKind kind) {
    return rowOf(std::array{"Force per area, in the directions of the axes.",
                            "Spread evenly over all the places together.",
                            "Normal to the side; a positive pressure pushes on the body.",
                            "The traction is this stress times the outward normal.", "Force per volume.",
                            "An acceleration, which acts on each material's density."},
                 kind);
}

void fillSupportPage(const Page& page) {
    const int i = page.index;
    page.form.heading(i < 0 ? "Supports" : QString("Support %1").arg(i));
    if (i < 0) {
        page.form.note("Click a side or corner of the model, with Ctrl for several, and choose a support here.");
        return;
    }
    addSite(page, [i](const Problem& problem) -> const Site& { return problem.supports[i].site; });
    for (int axis = 0; axis < page.problem().dimension(); ++axis)
        page.formula(
            {withUnit("u" + qs(axisNames[axis]), page.units().length),
             "The displacement to prescribe; empty leaves it free."},
            [=](const Problem& problem) { return problem.supports[i].displacement[axis]; },
            [=](Problem& problem, const auto& value) { problem.supports[i].displacement[axis] = value; }, "free");
    page.formula(
        {withUnit("Normal", page.units().length),
         "The displacement along the outward normal. 0 lets a side slide, as on a plane of symmetry."},
        [i](const Problem& problem) { return problem.supports[i].normal; },
        [i](Problem& problem, const auto& value) {
            problem.supports[i].normal = value;
            regionsFor(problem.supports[i], problem.supports[i].site.regions);
        },
        "free");
    addSiteButtons(page);
    addReaction(page);
}

void fillLoadPage(const Page& page) {
    const int i = page.index;
    if (i < 0) {
        page.form.heading("Loads");
        page.form.note("Click a side or patch of the model, with Ctrl for several, and choose a load here.");
        return;
    }
    const LoadKind kind = page.problem().loads[i].kind;
    page.form.expireOnChangeOf([=] { return qs(rowOf(loadKinds, page.problem().loads[i].kind).key); });
    page.form.heading(QString("Load %1: %2").arg(i).arg(qs(rowOf(loadKinds, kind).label)));
    addSite(page, [i](const Problem& problem) -> const Site& { return problem.loads[i].site; });
    for (int k = 0; k < valueCount(kind, page.problem().dimension()); ++k) {
        const QString name = kind == LoadKind::Pressure      ? "Pressure"
                             : kind == LoadKind::StressField ? "σ" + qs(stressComponents[k].key)
                                                             : "Along " + qs(axisNames[k]);
        page.formula(
            {withUnit(name, unitOf(kind, page)), {}},
            [=](const Problem& problem) { return problem.loads[i].values[k]; },
            [=](Problem& problem, const auto& value) { problem.loads[i].values[k] = value.value_or(0); });
    }
    // A load that is still as it was added is waiting for its value.
    const std::vector<Formula>& values = page.problem().loads[i].values;
    if (areAllZero(values) || values == std::vector<Formula>{1.0})
        QTimer::singleShot(0, &page.form,
                           [first = page.form.findChild<ValueField*>()] { first->setFocus(Qt::TabFocusReason); });
    page.form.note(explanationOf(kind));
    addSiteButtons(page);
}

} // namespace caspian::ui
