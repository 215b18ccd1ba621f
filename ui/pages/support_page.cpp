#include "ui/pages/condition_pages.h"

#include "core/edit/conditions.h"
#include "core/model/turn.h"

#include <QCheckBox>
#include <QLabel>

namespace caspian::ui {
namespace {

void fillSupportsOverview(const Page& page) {
    page.form.heading("Supports");
    page.form.note("Click a side or corner of the model, with Ctrl for several, and choose a support here.");
    page.form.toggle(
        {"Hold rigid motion", "Stop the slides and turns that the supports leave free, without any force"},
        [page] { return page.problem().freeMotion == FreeMotion::Hold; },
        [page](bool isOn) {
            page.workbench.edit("Change Hold rigid motion", [isOn](Problem& problem) {
                problem.freeMotion = isOn ? FreeMotion::Hold : FreeMotion::Refuse;
            });
        });
    page.form.note("For a model whose loads balance, such as a ring under pressure or a bar pulled at both ends. It "
                   "then needs no support, and its stresses are not affected.");
}

void addDisplacementFields(const Page& page) {
    const int i = page.index;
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
}

/// A support's turn, with the point and the axis that its sides give it where it has none of its own.
Turn spelledOutTurn(const Problem& problem, int index) {
    Turn turn = problem.supports[index].turn.value_or(Turn());
    Rotation rotation;
    try {
        if (problem.supports[index].turn)
            rotation = rotationOf(problem, index);
    } catch (const Error&) { // The solve will report it.
    }
    const auto formulasOf = [](const Vec3& vector) {
        return std::array<Formula, 3>{vector.x(), vector.y(), vector.z()};
    };
    turn.point = turn.point.value_or(formulasOf(rotation.point));
    if (problem.dimension() == 3)
        turn.axis = turn.axis.value_or(formulasOf(rotation.axis));
    return turn;
}

void addTurnFields(const Page& page) {
    const int i = page.index;
    const bool isSolid = page.problem().dimension() == 3;
    page.formula(
        {"Angle (°)", isSolid ? "Positive by the right-hand rule about the axis." : "Positive is anticlockwise."},
        [i](const Problem& problem) { return problem.supports[i].turn.value_or(Turn()).degrees; },
        [i](Problem& problem, const auto& value) { problem.supports[i].turn->degrees = value.value_or(0); }, {},
        anyNumber);
    const auto isOwn = [=] {
        const Turn turn = page.problem().supports[i].turn.value_or(Turn());
        return !turn.point && !turn.axis;
    };
    page.form.toggle({isSolid ? "About the sides' own axis" : "About the sides' own centre",
                      "That of round sides, or else their middle. It follows changes of the geometry."},
                     isOwn, [=](bool isOn) {
                         page.workbench.edit("Change the axis", [&](Problem& problem) {
                             const Turn turn = spelledOutTurn(problem, i);
                             problem.supports[i].turn = isOn ? Turn{turn.degrees} : turn;
                         });
                     });
    const auto addVector = [&](const QString& name, std::string_view unit, auto Turn::*vector) {
        for (int axis = 0; axis < page.problem().dimension(); ++axis)
            page.formula(
                {withUnit(name + " " + qs(axisNames[axis]), unit), {}},
                [=](const Problem& problem) { return (spelledOutTurn(problem, i).*vector).value()[axis]; },
                [=](Problem& problem, const auto& value) {
                    Turn turn = spelledOutTurn(problem, i);
                    (turn.*vector).value()[axis] = value.value_or(0);
                    problem.supports[i].turn = turn;
                },
                {}, anyNumber);
    };
    addVector(isSolid ? "Through" : "Centre", page.units().length, &Turn::point);
    if (isSolid)
        addVector("Along", {}, &Turn::axis);
}

/// A figure of each pane under a heading. Both are hidden while the heading is empty.
void addSupportFigure(const Page& page, const QString& name, const Form::Get<QString>& heading,
                      const std::function<QString(const Solution&)>& figure) {
    page.form.heading(heading);
    const auto lines = [=] {
        return heading().isEmpty()
                   ? ""
                   : linePerPane(page.workbench, [&](const PaneResult& pane) { return figure(*pane.solution); });
    };
    page.form.readout({}, lines)->setAccessibleName(name);
}

void addTorque(const Page& page) {
    const int i = page.index;
    const std::string moment = momentUnit(page.problem());
    const auto format = [](const std::optional<double>& value) { return value ? formatNumber(*value, 5) : "—"; };
    addSupportFigure(
        page, "Torque", [=] { return withUnit("Torque", moment); },
        [=](const Solution& solution) { return format(torqueOf(solution, i)); });
    addSupportFigure(
        page, "Torsional stiffness",
        [=] { return withUnit("Torsional stiffness", torsionalStiffnessUnit(page.problem())); },
        [=](const Solution& solution) { return format(torsionalStiffnessOf(solution, i)); });
}

void addStiffnessFigure(const Page& page) {
    const int i = page.index;
    addSupportFigure(
        page, "Stiffness",
        [=] {
            return !travelOf(page.problem(), i)
                       ? ""
                       : withUnit(stiffnessLabel(page.problem()), stiffnessUnit(page.problem()));
        },
        [=](const Solution& solution) {
            const auto stiffness = stiffnessOf(solution, i);
            return stiffness ? formatNumber(*stiffness, 5) : "—";
        });
}

void addReaction(const Page& page) {
    const int i = page.index;
    const int dimension = page.problem().dimension();
    addSupportFigure(
        page, "Reaction", [=] { return withUnit("Reaction", forceUnit(page.problem())); },
        [=](const Solution& solution) {
            return formatVector(solution.reactions.at(i), dimension, reactionNoise(solution), 5);
        });
    if (page.problem().analysis == Analysis::Axisymmetric) {
        page.form.note([=] { return page.workbench.results.isUsable() ? qs(radialReactionNote) : ""; });
        return;
    }
    const auto addMoment = [&](const QString& name, const std::function<std::optional<Vec3>()>& pointOf) {
        addSupportFigure(
            page, name,
            [=] {
                const auto point = page.workbench.results.isUsable() ? pointOf() : std::nullopt;
                const std::string unit = momentUnit(page.problem());
                return point ? "Moment about " + formatVector(*point, dimension) +
                                   (unit.empty() ? "" : "\n(" + qs(unit) + ")")
                             : "";
            },
            [=](const Solution& solution) {
                return formatMoment(momentAbout(solution, i, pointOf().value_or(Vec3::Zero())), dimension,
                                    momentNoise(solution), 5);
            });
    };
    addMoment("Moment", [] { return Vec3(Vec3::Zero()); });
    // What a clamp has to bear is the moment about its own middle. A turned support has its torque for that.
    addMoment("Moment about the middle", [=] {
        const Support& support = page.problem().supports[i];
        const bool hasExtent =
            !support.site.regions.empty() && support.site.regions.front().part.pinnedCount() < dimension;
        const Vec3 middle =
            hasExtent && !support.turn ? centroidOf(page.problem(), support.site.regions) : Vec3::Zero();
        return middle.isZero(0) ? std::nullopt : std::optional(middle);
    });
}

} // namespace

void addSupportButtons(const Page& page, const std::vector<Region>& picked) {
    const std::array<Form::Label, supportKinds.size()> labels{{
        {"Fixed", "Hold it still"},
        {"Slide, Symmetry", "Hold it along its normal only: a frictionless wall or a plane of symmetry"},
        {"Displacement", "Prescribe any components of its displacement"},
        {"Turn", "Turn it rigidly about an axis, for a torque and a torsional stiffness"},
        {"Roller: Hold x", "Hold it along x only"},
        {"Roller: Hold y", "Hold it along y only"},
        {"Roller: Hold z", "Hold it along z only"},
    }};
    std::vector<Form::Button> buttons;
    for (const auto& kind : supportKinds) {
        const auto add = [=](Problem& problem, const Job& job) {
            addSupport(problem, kind.value, picked, job);
            return std::vector<Notice>();
        };
        if (suits(kind.value, page.problem(), picked))
            buttons.push_back(page.editButton(
                rowOf(labels, kind.value), {add, kind.value == SupportKind::Displacement}, [page, added = kind.value] {
                    page.workbench.select({Topic::Support, countOf(page.problem().supports) - 1});
                    if (added == SupportKind::Displacement || added == SupportKind::Turned)
                        emit page.form.valueWanted();
                }));
    }
    if (!buttons.empty()) {
        page.form.heading("Add a support");
        page.form.buttons(buttons);
    }
}

void fillSupportPage(const Page& page) {
    const int i = page.index;
    if (i < 0)
        return fillSupportsOverview(page);
    const auto isTurned = [=] { return page.problem().supports[i].turn.has_value(); };
    page.form.expireOnChangeOf([=] { return isTurned() ? "turned" : ""; });
    page.form.heading(QString("Support %1").arg(i));
    addSite(page, [i](const Problem& problem) -> const Site& { return problem.supports[i].site; });
    (isTurned() ? addTurnFields : addDisplacementFields)(page);
    addFactors(
        page, [i](const Problem& problem) { return problem.supports[i].factors; },
        [i](Problem& problem, const Factors& factors) { problem.supports[i].factors = factors; });
    addSiteButtons(page);
    (isTurned() ? addTorque : addStiffnessFigure)(page);
    addReaction(page);
}

} // namespace caspian::ui
