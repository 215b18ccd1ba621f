#include "core/edit/obstacle_edits.h"
#include "core/results/reactions.h"
#include "ui/pages/condition_pages.h"
#include "ui/sketch/click_tools.h"
#include "ui/sketch/region_picking.h"

#include <QLabel>

namespace caspian::ui {
namespace {

void addVector(const Page& page, const Form::Label& label, std::string_view unit, FormulaVector Obstacle::*vector) {
    const int i = page.index;
    for (int axis = 0; axis < page.problem().obstacles[i].dimensionIn(page.problem().dimension()); ++axis)
        page.formula(
            {withUnit(label.text + " " + qs(axisNames[axis]), unit), label.tip},
            [=](const Problem& problem) { return (problem.obstacles[i].*vector)[axis]; },
            [=](Problem& problem, const auto& value) { (problem.obstacles[i].*vector)[axis] = value.value_or(0); }, {},
            anyNumber);
}

void addNumber(const Page& page, const Form::Label& label, Formula Obstacle::*number,
               const std::function<QString(double)>& check) {
    const int i = page.index;
    page.formula(
        label, [=](const Problem& problem) { return problem.obstacles[i].*number; },
        [=](Problem& problem, const auto& value) { problem.obstacles[i].*number = value.value_or(0); }, {}, check);
}

void addShapeFields(const Page& page, ObstacleKind kind) {
    const std::string_view length = page.units().length;
    if (kind == ObstacleKind::Profile) {
        page.form.note("What you draw while this page is open becomes its profile. An open profile goes on straight "
                       "beyond its ends.");
    } else if (kind == ObstacleKind::Wall) {
        addVector(page, {"Point", "Any point of the wall."}, length, &Obstacle::point);
        addVector(page, {"Normal", "It points out of the wall, toward the model."}, {}, &Obstacle::direction);
        return;
    } else {
        addVector(page, {"Centre", {}}, length, &Obstacle::point);
        if (kind == ObstacleKind::Cylinder)
            addVector(page, {"Axis", "The direction of its axis."}, {}, &Obstacle::direction);
        addNumber(page, {withUnit("Radius", length), {}}, &Obstacle::radius, mustBePositive);
    }
    page.form.toggle(
        {"Other side is solid",
         "The hatching shows the solid side. It is the one away from the model, unless you tick this."},
        [page] { return page.problem().obstacles[page.index].isFlipped; },
        [page](bool isOn) {
            page.workbench.edit("Turn the obstacle round",
                                [&](Problem& problem) { problem.obstacles[page.index].isFlipped = isOn; });
        });
}

void addContactResults(const Page& page) {
    const auto addResult = [&](const QString& heading,
                               const std::function<QString(const Solution&, const ContactResult&)>& text) {
        page.form.heading(heading);
        page.form
            .readout({},
                     [=] {
                         return linePerPane(page.workbench, [&](const PaneResult& pane) {
                             const Solution& solution = *pane.solution;
                             return page.index < countOf(solution.contacts)
                                        ? text(solution, solution.contacts[page.index])
                                        : QString();
                         });
                     })
            ->setAccessibleName(heading);
    };
    addResult(withUnit("Force on the body", forceUnit(page.problem())),
              [](const Solution& solution, const ContactResult& contact) {
                  return formatVector(contact.force, solution.mesh().dimension, reactionNoise(solution));
              });
    if (page.problem().analysis == Analysis::Axisymmetric)
        page.form.note("Along x, it is the outward force summed around the circle.");
    addResult(withUnit("Peak pressure", page.units().stress),
              [](const Solution&, const ContactResult& contact) { return formatNumber(contact.maxPressure); });
    addResult(withUnit(extentLabel(page.problem()), extentUnit(page.problem())),
              [](const Solution&, const ContactResult& contact) { return formatNumber(contact.extent, 3); });
}

} // namespace

void addObstacleButtons(const Page& page, const std::vector<Region>& picked) {
    const int dimension = page.problem().dimension();
    std::vector<Form::Button> buttons;
    const auto add = [&](ObstacleKind kind, const QString& tip) {
        buttons.push_back(page.editButton(
            {qs(Obstacle{{}, kind}.labelIn(dimension)), tip},
            [=](Problem& problem) { addObstacle(problem, kind, picked); },
            [page] {
                page.workbench.select({Topic::Obstacle, countOf(page.problem().obstacles) - 1});
            }));
    };
    add(ObstacleKind::Wall, "A flat, rigid wall that just touches the model");
    add(ObstacleKind::Round, "A round, rigid body that just touches the model");
    if (dimension == 3)
        add(ObstacleKind::Cylinder, "A rigid cylinder that just touches the model");
    if (picked.empty() && (dimension == 2 || page.problem().sweep))
        add(ObstacleKind::Profile, "A groove, a shaft or a punch, which you draw with the sketch's tools");
    page.form.heading("Add an obstacle");
    page.form.buttons(buttons);
}

void fillObstaclePage(const Page& page) {
    const int i = page.index;
    if (i < 0) {
        addObstacleButtons(page, {});
        page.form.note("An obstacle is a rigid body that the model cannot pass through. To put one against a certain "
                       "side, click that side first.");
        return;
    }
    const auto obstacleOf = [i](const Problem& problem) -> const Obstacle& { return problem.obstacles[i]; };
    const auto headingOf = [=] {
        return "Obstacle: " + qs(obstacleOf(page.problem()).labelIn(page.problem().dimension()));
    };
    page.form.expireOnChangeOf([=] {
        return headingOf() + QString::number(obstacleOf(page.problem()).dimensionIn(page.problem().dimension()));
    });
    page.form.heading(headingOf());
    page.text(
        {"Name", {}}, [=](const Problem& problem) { return qs(obstacleOf(problem).name); },
        [i](Problem& problem, const QString& name) { renameObstacle(problem, i, name.toStdString()); },
        [=](const QString& name) {
            const std::string typed = name.toStdString();
            const bool isTaken = typed != obstacleOf(page.problem()).name &&
                                 std::ranges::count(page.problem().obstacles, typed, &Obstacle::name) > 0;
            return name.trimmed().isEmpty() ? "Enter a name." : isTaken ? "Another obstacle has this name." : "";
        });
    addShapeFields(page, obstacleOf(page.problem()).kind);
    addVector(page, {"Move", "How far it travels."}, page.units().length, &Obstacle::move);
    addFactors(
        page, [=](const Problem& problem) { return obstacleOf(problem).factors; },
        [i](Problem& problem, const Factors& factors) { problem.obstacles[i].factors = factors; });
    addNumber(page, {"Friction", "Coulomb's coefficient."}, &Obstacle::friction,
              [](double friction) { return friction < 0 ? "The coefficient of friction cannot be negative." : ""; });
    page.form.note([=] {
        const std::optional<Site>& against = obstacleOf(page.problem()).against;
        return !against ? QString("It acts on every free side.")
               : against->regions.empty()
                   ? "The sides that it acted on are gone. Pick others."
                   : "It acts on " + definiteNameOf(against->regions, *page.workbench.preview()) + ".";
    });
    page.form.buttons({{{"Pick Sides", "Let it act only on the sides that you click"},
                        [page] { startRepicking(page.tools); },
                        "select"},
                       page.deleteButton()});
    addContactResults(page);
}

} // namespace caspian::ui
