#include "core/model/descriptions.h"

#include "core/model/sketch_geometry.h"

#include <fmt/core.h>

namespace caspian {
namespace {

/// With the round-off of a model of that size shown as 0.
std::string pointText(const Vec3& point, int dimension, double size) {
    return formatPoint((point.array().abs() < 1e-9 * size).select(Vec3::Zero(), point), dimension, 4);
}

/// The line, arc or circle of the sketch that a side of a plane patch lies on.
const Curve* sketchedCurveUnder(const Nurbs& side, const Sketch& sketch) {
    const double tolerance = 100 * toleranceOf(sketch);
    for (const Curve& curve : sketch.curves)
        if (curve.obstacle.empty() && liesOn(curve, side.positionAt(Vec3::Constant(0.3)), tolerance) &&
            liesOn(curve, side.positionAt(Vec3::Constant(0.7)), tolerance))
            return &curve;
    return nullptr;
}

} // namespace

std::string describe(const Curve& curve) {
    const auto text = [&](const Vec3& point) {
        return pointText(point, 2, (curve.points[1] - curve.points[0]).norm());
    };
    const std::string noun = lowercase(rowOf(curveKinds, curve.kind).label);
    if (curve.kind == CurveKind::Circle || curve.kind == CurveKind::EllipseArc)
        return fmt::format("{} about {}", noun, text(curve.points.front()));
    return fmt::format("{} from {} to {}", noun, text(curve.points.front()), text(curve.points.back()));
}

std::string describe(const Sketch& sketch, const Entity& entity) {
    const std::string_view noun = rowOf(entityKinds, entity.kind).label;
    if (entity.kind == EntityKind::Curve)
        return describe(sketch.curves[entity.index]);
    if (entity.index < 0)
        return std::string(noun);
    return fmt::format("{} {}", entity.isEnd() ? "point" : noun,
                       pointText(positionOf(sketch, entity), 2, boundsOf(sketch.curves).diagonal().norm()));
}

std::string_view labelOf(const Constraint& constraint) {
    return constraint.isLength() ? "Length" : rowOf(constraintKinds, constraint.kind).label;
}

std::string describe(const Sketch& sketch, const Constraint& constraint) {
    const std::vector<Entity>& entities = constraint.entities;
    std::vector<std::string> names;
    for (std::size_t i = 0; i < entities.size(); ++i) {
        // The two ends of a curve stand for that curve.
        const bool isWhole = i + 1 < entities.size() && entities[i].isEnd() && entities[i + 1].isEnd() &&
                             entities[i].index == entities[i + 1].index;
        const std::string name = "the " + describe(sketch, isWhole ? entities[i++].curve() : entities[i]);
        if (!contains(names, name))
            names.push_back(name);
    }
    const std::string label = lowercase(labelOf(constraint));
    if (!constraint.isDimension())
        return fmt::format("{} constraint on {}", label, joined(names, " and "));
    const auto number = constraint.value.number();
    return fmt::format("{} {} {} {}", label, number ? fmt::format("{:.6g}", *number) : constraint.value.text(),
                       names.size() == 1 ? "of" : "between", joined(names, " and "));
}

Place placeOfConstraint(const Sketch& sketch, int index) {
    return {fmt::format("sketch.constraints[{}]", index),
            "The " + describe(sketch, sketch.constraints[index]),
            {Topic::Constraint, index}};
}

std::vector<std::string> namesOf(const Problem& problem, const Site& site) {
    std::vector<std::string> names;
    for (const Region& region : site.regions)
        if (std::string name = describe(problem, region); !contains(names, name))
            names.push_back(std::move(name));
    return names;
}

std::string describe(const Problem& problem, const Region& region) {
    const Patch& patch = problem.patches[region.patch];
    const int dimension = problem.dimension();
    if (isKnownByNumber(patch))
        return describe(region, dimension);
    const Nurbs shape = patch.shape.boundary(region.part);
    const std::string place =
        pointText(shape.positionAt(Vec3::Constant(0.5)), dimension, patch.shape.bounds().diagonal().norm());
    const int pinned = region.part.pinnedCount();
    if (pinned == 0)
        return fmt::format("{} around {}", dimension == 3 ? "body" : "region", place);
    if (pinned == 1 && patch.isSketched && region.part.extents[2] == Extent::Whole) {
        Part inSection = region.part;
        inSection.extents[2] = dimension == 3 ? Extent::Start : Extent::Whole;
        if (const Curve* curve = sketchedCurveUnder(patch.shape.boundary(inSection), problem.sketch))
            return (dimension == 3 ? "side along the " : "") + describe(*curve);
    }
    return fmt::format("{} {}",
                       pinned == 1           ? "side through"
                       : pinned == dimension ? "corner at"
                                             : "edge through",
                       place);
}

} // namespace caspian
