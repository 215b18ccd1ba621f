#include "core/sketcher/blends.h"

#include "core/model/descriptions.h"
#include "core/model/sketch_geometry.h"
#include "core/sketcher/inference.h"
#include "core/sketcher/pieces.h"

#include <fmt/core.h>

#include <numbers>

namespace caspian {
namespace {

/// A curve as seen from a corner on it.
struct Way {
    const Curve& curve;
    Vec3 corner;
    Vec3 direction;

    bool isForward() const { return tangentAt(curve, corner).dot(direction) > 0; }
    Carrier carrier() const { return carrierOf(curve).value_or(Carrier()); }
    double length() const {
        return curve.kind == CurveKind::Line ? (curve.points[1] - curve.points[0]).norm()
                                             : carrier().radius * std::abs(turnOf(curve));
    }
    /// Along the curve, and negative behind the corner.
    double distanceTo(const Vec3& point) const {
        const double share = fractionAlong(curve, point) - fractionAlong(curve, corner);
        return (isForward() ? 1 : -1) * length() * (curve.kind == CurveKind::Circle ? std::remainder(share, 1) : share);
    }
    Vec3 pointAt(double distance) const {
        return pointAlong(curve, fractionAlong(curve, corner) + (isForward() ? distance : -distance) / length());
    }
    Vec3 farEnd() const { return isForward() ? curve.points.back() : curve.points.front(); }
    double reach() const { return curve.kind == CurveKind::Circle ? length() / 2 : distanceTo(farEnd()); }
};

Way wayOf(const Sketch& sketch, const Corner& corner, int branch) {
    return {sketch.curves[corner.branches[branch].curves.front()], corner.at, corner.branches[branch].direction};
}

/// In counter-clockwise order.
std::vector<Branch> branchesAt(const Sketch& sketch, const Vec3& at) {
    const double tolerance = toleranceOf(sketch);
    std::vector<Branch> branches;
    for (int index = 0; index < countOf(sketch.curves); ++index) {
        const Curve& curve = sketch.curves[index];
        for (const double sense : {1, -1}) {
            if (!liesOn(curve, at, tolerance))
                continue;
            const Way way{curve, at, sense * tangentAt(curve, at)};
            if (way.reach() <= tolerance)
                continue;
            const auto same = std::find_if(branches.begin(), branches.end(), [&](const Branch& branch) {
                const Way other{sketch.curves[branch.curves.front()], at, branch.direction};
                const double common = std::min(way.reach(), other.reach());
                return (way.pointAt(common) - other.pointAt(common)).norm() <= tolerance;
            });
            if (same == branches.end())
                branches.push_back({{index}, way.direction});
            else if (way.reach() > Way{sketch.curves[same->curves.front()], at, way.direction}.reach())
                same->curves.insert(same->curves.begin(), index);
            else
                same->curves.push_back(index);
        }
    }
    std::sort(branches.begin(), branches.end(), [](const Branch& a, const Branch& b) {
        return turnBetween(Vec3::UnitX(), a.direction) < turnBetween(Vec3::UnitX(), b.direction);
    });
    // Of three branches only the stem of a T can be cut without leaving the others dangling.
    const int count = countOf(branches);
    for (int i = 0; i < count && count > 2; ++i)
        branches[i].isCut =
            count == 3 && branches[(i + 1) % 3].direction.dot(branches[(i + 2) % 3].direction) < -0.9999;
    return branches;
}

/// The point at a distance from both branches, inside the corner. Not finite if there is none.
Vec3 filletCentre(const std::array<Way, 2>& ways, double radius) {
    const Vec3 bisector = (ways[0].direction + ways[1].direction).normalized();
    Vec3 centre = ways[0].corner;
    for (int iteration = 0; iteration < 40; ++iteration) {
        Mat3 gradients = Mat3::Identity();
        Vec3 misses = Vec3::Zero();
        for (int i = 0; i < 2; ++i) {
            const Carrier carrier = ways[i].carrier();
            gradients.row(i) = carrier.normalAt(centre);
            misses[i] =
                std::copysign(radius, carrier.normalAt(ways[i].corner).dot(bisector)) - carrier.distanceTo(centre);
        }
        centre += gradients.inverse() * misses;
        if (misses.norm() < 1e-9 * radius)
            return centre;
    }
    return Vec3::Constant(std::nan(""));
}

/// What is left of a curve beyond a point of it.
std::vector<Curve> restOf(const Way& way, const Vec3& cut, double shortest) {
    const double distance = way.distanceTo(cut);
    if (way.reach() - distance < shortest)
        return {};
    Curve rest = way.curve;
    if (rest.kind == CurveKind::Arc)
        rest.points[1] = way.pointAt((distance + way.reach()) / 2);
    (way.isForward() ? rest.points.front() : rest.points.back()) = cut;
    return {rest};
}

/// A constraint on a line's midpoint goes on meaning that of the line as it was before the cut.
void keepMidpoint(Sketch& sketch, int line) {
    const Entity middle{EntityKind::Middle, line};
    const Entity point{EntityKind::Point, countOf(sketch.points)};
    sketch.points.push_back(positionOf(sketch, middle));
    redirectConstraints(sketch, middle, point);
    sketch.constraints.push_back(
        {ConstraintKind::Midpoint, {point, {EntityKind::Start, line}, {EntityKind::End, line}}});
}

/// Fillets of one radius share a dimension.
Constraint radiusOfFillet(const Sketch& sketch, const Entity& fillet, double radius) {
    for (const Constraint& other : sketch.constraints) {
        const auto makesItTangent = [&](const Constraint& constraint) {
            return constraint.kind == ConstraintKind::Tangent && contains(constraint.entities, other.entities[0]);
        };
        if (other.kind == ConstraintKind::Radius && other.value == Formula(radius) &&
            std::count_if(sketch.constraints.begin(), sketch.constraints.end(), makesItTangent) >= 2)
            return {ConstraintKind::Equal, {other.entities[0], fillet}};
    }
    return {ConstraintKind::Radius, {fillet}, radius};
}

} // namespace

std::optional<Corner> cornerNear(const Sketch& sketch, const Vec3& pointer, double reach) {
    std::vector<Vec3> ends;
    for (const Curve& curve : sketch.curves)
        for (const EntityKind kind : {EntityKind::Start, EntityKind::End})
            if (const auto end = pointOf(curve, kind); end && (*end - pointer).norm() < reach)
                ends.push_back(*end);
    std::sort(ends.begin(), ends.end(),
              [&](const Vec3& a, const Vec3& b) { return (a - pointer).norm() < (b - pointer).norm(); });
    for (const Vec3& at : ends) {
        const std::vector<Branch> branches = branchesAt(sketch, at);
        std::optional<Corner> best;
        double bestAim = -2;
        for (std::size_t i = 0; i < branches.size(); ++i) {
            const Branch& first = branches[i];
            const Branch& second = branches[(i + 1) % branches.size()];
            const double angle = turnBetween(first.direction, second.direction);
            // Right on the corner, the pointer says nothing, and the widest is mostly the one outside the material.
            const bool isOnIt = (pointer - at).norm() < reach / 8;
            const double aim = isOnIt ? angle
                               : turnBetween(first.direction, pointer - at) < angle
                                   ? 2
                                   : (first.direction + second.direction).normalized().dot((pointer - at).normalized());
            if (angle > 0.02 && angle < std::numbers::pi - 0.02 && aim > bestAim) {
                bestAim = aim;
                best = {at, {first, second}};
            }
        }
        if (best)
            return best;
    }
    return std::nullopt;
}

Curve blendAt(const Sketch& sketch, const Corner& corner, BlendKind kind, double size) {
    const std::array ways{wayOf(sketch, corner, 0), wayOf(sketch, corner, 1)};
    const char* noun = kind == BlendKind::Fillet ? "fillet" : "chamfer";
    const double tolerance = toleranceOf(sketch);
    if (!(size > 100 * tolerance))
        throw badInput(fmt::format("A {} of {:.6g} is too small for this sketch. Make it larger.", noun, size),
                       {Topic::Curve, -1, corner.at});
    const Vec3 centre = filletCentre(ways, size);
    std::array<Vec3, 2> ends;
    for (int i = 0; i < 2; ++i) {
        const Carrier carrier = ways[i].carrier();
        const double chamferReach =
            carrier.isRound() ? 2 * carrier.radius * std::asin(size / (2 * carrier.radius)) : size;
        ends[i] = kind == BlendKind::Fillet ? carrier.footOf(centre) : ways[i].pointAt(chamferReach);
        const double distance = ways[i].distanceTo(ends[i]);
        if (!(distance > tolerance && distance < ways[i].reach() + tolerance))
            throw badInput(fmt::format("A {} of {:.6g} does not fit on the {}. Make it smaller.", noun, size,
                                       describe(ways[i].curve)),
                           {Topic::Curve, -1, corner.at});
    }
    // Seen from the centre, the second branch comes first.
    return kind == BlendKind::Fillet
               ? Curve{CurveKind::Arc, {ends[0], arcAbout(centre, ends[1], ends[0]).points[1], ends[1]}}
               : Curve{CurveKind::Line, {ends[0], ends[1]}};
}

void addBlend(Sketch& sketch, const Corner& corner, BlendKind kind, double size) {
    Curve blend = blendAt(sketch, corner, kind, size);
    blend.obstacle = sketch.curves[corner.branches[0].curves[0]].obstacle;
    inferIfUnconstrained(sketch);
    const Entity vertex = addCrossing(sketch, corner.at, corner.branches[0].curves[0], corner.branches[1].curves[0]);
    const int index = countOf(sketch.curves);
    Pieces pieces;
    for (int i = 0; i < 2; ++i) {
        for (const int curve : corner.branches[i].isCut ? corner.branches[i].curves : std::vector<int>()) {
            const Way way{sketch.curves[curve], corner.at, corner.branches[i].direction};
            pieces[curve] = restOf(way, i == 0 ? blend.points.front() : blend.points.back(), toleranceOf(sketch));
            if (way.curve.kind == CurveKind::Line)
                keepMidpoint(sketch, curve);
            redirectConstraints(sketch, {way.isForward() ? EntityKind::Start : EntityKind::End, curve}, vertex);
        }
    }
    sketch.curves.push_back(blend);
    const Entity start{EntityKind::Start, index};
    if (kind == BlendKind::Fillet) {
        sketch.constraints.push_back(radiusOfFillet(sketch, start.curve(), size));
    } else {
        sketch.constraints.push_back({ConstraintKind::Distance, {vertex, start}, size});
        sketch.constraints.push_back({ConstraintKind::Equal, {vertex, start, vertex, {EntityKind::End, index}}});
    }
    replaceByPieces(sketch, pieces);
    inferJoints(sketch, countOf(sketch.curves) - 1);
}

} // namespace caspian
