#pragma once

#include "core/cad/curves.h"
#include "core/edit/constraint_edits.h"
#include "core/edit/shapes.h"
#include "core/edit/sketch_edits.h"
#include "core/model/constraint_checks.h"
#include "core/model/presets.h"
#include "core/sketcher/constraint_solver.h"
#include "tests/support/measures.h"

#include <numbers>

namespace caspian::test {

inline std::vector<Curve> box(double x0, double y0, double x1, double y1) {
    return polygon({{x0, y0, 0}, {x1, y0, 0}, {x1, y1, 0}, {x0, y1, 0}});
}

inline Problem drawn(const std::vector<std::vector<Curve>>& strokes) {
    Problem problem = blankProblem(Units::Millimetre);
    for (const std::vector<Curve>& curves : strokes)
        drawCurves(problem, curves);
    return problem;
}

inline Entity curveAt(int curve) {
    return {EntityKind::Curve, curve};
}

inline Constraint lengthOf(int line) {
    return {ConstraintKind::Distance, {{EntityKind::Start, line}, {EntityKind::End, line}}};
}

inline DimensionInput named(const char* name, std::optional<double> value = std::nullopt) {
    return {Formula::parse(name), value};
}

inline int lastOfKind(const Problem& problem, ConstraintKind kind) {
    int found = -1;
    for (int i = 0; i < countOf(problem.sketch.constraints); ++i)
        found = problem.sketch.constraints[i].kind == kind ? i : found;
    return found;
}

inline void blend(Problem& problem, double x, double y, BlendKind kind, double size) {
    const auto corner = cornerNear(problem.sketch, {x, y, 0}, 1);
    if (!corner)
        throw std::runtime_error("There is no corner.");
    blendCorner(problem, *corner, kind, size);
}

inline double measureOfSides(const Problem& problem, const Site& site) {
    double sum = 0;
    for (const Region& region : site.regions)
        sum += measure(problem.patches[region.patch].shape.boundary(region.part));
    return sum;
}

inline bool meetsItsConstraints(const Sketch& sketch) {
    const std::vector<Constraint> constraints = evaluatedConstraints(sketch, {});
    return std::all_of(constraints.begin(), constraints.end(), [&](const Constraint& constraint) {
        return fitsItsKind(sketch, constraint) && isMet(sketch, constraint, toleranceOf(sketch));
    });
}

/// What a fillet of radius 1 takes from a right angle.
inline constexpr double spandrel = 1 - std::numbers::pi / 4;

} // namespace caspian::test
