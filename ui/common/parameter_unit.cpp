#include "ui/common/parameter_unit.h"

#include <set>

namespace caspian::ui {

std::string parameterUnit(const Problem& problem, const std::string& name) {
    const UnitSystem& units = rowOf(unitSystems, problem.units);
    std::set<std::string> found;
    const auto note = [&](const std::optional<Formula>& input, std::string_view unit) {
        if (input && (input->text() == name || input->text() == "-" + name))
            found.emplace(unit);
    };
    const auto noteAll = [&](const auto& inputs, std::string_view unit) {
        for (const auto& input : inputs)
            note(input, unit);
    };
    for (const Constraint& constraint : problem.sketch.constraints)
        note(constraint.value, constraint.kind == ConstraintKind::Angle ? "°" : units.length);
    if (problem.sweep)
        note(problem.sweep->amount, problem.sweep->kind == SweepKind::Revolution ? "°" : units.length);
    for (const Material& material : problem.materials) {
        note(material.youngsModulus, units.stress);
        note(material.density, units.density);
        if (material.plasticity)
            note(material.plasticity->yieldStress, units.stress);
    }
    for (const Support& support : problem.supports) {
        noteAll(support.displacement, units.length);
        note(support.normal, units.length);
        if (support.turn)
            note(support.turn->degrees, "°");
    }
    for (const Load& load : problem.loads)
        noteAll(load.values, loadUnit(load.kind, problem));
    for (const Obstacle& obstacle : problem.obstacles) {
        noteAll(obstacle.point, units.length);
        noteAll(obstacle.move, units.length);
        note(obstacle.radius, units.length);
    }
    return found.size() == 1 ? *found.begin() : "";
}

} // namespace caspian::ui
