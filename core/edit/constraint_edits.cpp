#include "core/edit/constraint_edits.h"

#include "core/edit/redimensioning.h"
#include "core/model/built_geometry.h"
#include "core/model/constraint_checks.h"
#include "core/sketcher/constraint_solver.h"
#include "core/sketcher/inference.h"
#include "core/sketcher/pieces.h"

#include <fmt/core.h>

namespace caspian {
namespace {

std::vector<Notice> changeAndSolve(Problem& problem, const std::function<void(Problem&)>& change, const Job& job) {
    Problem after = problem;
    change(after);
    std::vector<Notice> notices = solveAndRebuild(after, job);
    problem = std::move(after);
    return notices;
}

void prepareFor(Sketch& sketch, const Constraint& constraint) {
    if (!fitsItsKind(sketch, constraint))
        throw badInput(fmt::format("The constraint \"{}\" cannot act on what you picked. Pick other points or curves.",
                                   rowOf(constraintKinds, constraint.kind).label));
    if (countOf(sketch.constraints) >= maxConstraints)
        throw badInput(fmt::format("A sketch holds at most {} constraints. Delete some.", maxConstraints));
    inferIfUnconstrained(sketch);
}

/// Defines the parameter that an input asks for, if any, and returns its formula.
Formula adoptInput(Problem& problem, const DimensionInput& input, double presentValue) {
    const std::string name = input.formula.text();
    std::vector<std::string> known;
    for (Parameter& parameter : problem.parameters) {
        known.push_back(parameter.name);
        if (parameter.name == name) {
            parameter.value = input.parameterValue.value_or(parameter.value);
            return input.formula;
        }
    }
    // Short names, and those that are numbered, are alike on purpose.
    const bool mayBeMisspelt =
        !input.parameterValue && name.size() > 3 && !parameterNameDefect(name) && name.back() > '9';
    if (const auto meant = mayBeMisspelt ? nearestWord(name, known) : std::nullopt)
        throw badInput(
            fmt::format("\"{0}\" is not known. Did you mean \"{1}\"? To make a new parameter, enter {0} = {2:.6g}.",
                        name, *meant, presentValue));
    const bool isWord =
        std::all_of(name.begin(), name.end(), [](char c) { return c >= 'a' && c <= 'z'; }) && name != "pi";
    if (const auto defect = parameterNameDefect(name); !defect)
        problem.parameters.push_back({name, input.parameterValue.value_or(roundedTo(presentValue, 6))});
    else if (input.parameterValue || isWord)
        throw badInput(*defect);
    return input.formula;
}

} // namespace

std::vector<Notice> addConstraint(Problem& problem, const Constraint& constraint, const Job& job) {
    const auto add = [&](Problem& after) {
        prepareFor(after.sketch, constraint);
        if (!contains(after.sketch.constraints, constraint))
            after.sketch.constraints.push_back(constraint);
    };
    return changeAndSolve(problem, add, job);
}

std::vector<Notice> addDimension(Problem& problem, Constraint dimension, const DimensionInput& input, const Job& job) {
    const auto add = [&](Problem& after) {
        prepareFor(after.sketch, dimension);
        requireFree(after.sketch, dimension, job);
        dimension.value = adoptInput(after, input, measuredValue(after.sketch, dimension));
        after.sketch.constraints.push_back(dimension);
    };
    return changeAndSolve(problem, add, job);
}

std::vector<Notice> setDimension(Problem& problem, int index, const DimensionInput& input, const Job& job) {
    const auto set = [&](Problem& after) {
        Constraint& dimension = after.sketch.constraints[index];
        dimension.value = adoptInput(after, input, measuredValue(after.sketch, dimension));
    };
    return changeAndSolve(problem, set, job);
}

std::vector<Notice> moveSketchPoint(Problem& problem, int curve, int point, const Vec3& to, const Job& job) {
    const Sketch moved = withPointMoved(problem.sketch, curve, point, to, job);
    if (const Vec3& at = problem.sketch.curves[curve].points[point]; moved == problem.sketch && at != to)
        throw badInput(
            "Constraints hold this point where it is. Change a dimension, or select the curve and delete one "
            "of its constraints.",
            {Topic::Curve, -1, at});
    return changeSketch(problem, moved, job);
}

std::vector<Notice> setSweepAmount(Problem& problem, const DimensionInput& input, const Job& job) {
    const auto set = [&](Problem& after) {
        if (auto& sweep = after.sweep)
            sweep->amount = adoptInput(after, input, after.patches.empty() ? 1 : builtAmountOf(*sweep, after.patches));
    };
    return changeAndSolve(problem, set, job);
}

void deleteConstraint(Problem& problem, int index) {
    problem.sketch.constraints.erase(problem.sketch.constraints.begin() + index);
    dropUnusedPoints(problem.sketch);
}

} // namespace caspian
