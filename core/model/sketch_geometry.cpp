#include "core/model/sketch_geometry.h"

#include "core/base/angle.h"

namespace caspian {
namespace {

Vec3 centreOfRound(const Curve& curve) {
    const std::vector<Vec3>& p = curve.points;
    return curve.kind == CurveKind::Circle ? p[0] : centreThrough(p[0], p[1], p[2]);
}

/// From the centre to the start. A circle starts on the right.
Vec3 firstRadiusOf(const Curve& curve) {
    return curve.kind == CurveKind::Circle ? Vec3((curve.points[1] - curve.points[0]).norm() * Vec3::UnitX())
                                           : Vec3(curve.points[0] - centreOfRound(curve));
}

} // namespace

double turnBetween(const Vec3& from, const Vec3& to) {
    const double angle = std::atan2(from.cross(to).z(), from.dot(to));
    return angle < 0 ? angle + wholeTurn : angle;
}

double Carrier::distanceTo(const Vec3& point) const {
    return isRound() ? (point - origin).norm() - radius : direction.cross(point - origin).z();
}

Vec3 Carrier::normalAt(const Vec3& point) const {
    return isRound() ? (point - origin).normalized() : Vec3::UnitZ().cross(direction);
}

Vec3 Carrier::touchPointWith(const Carrier& other) const {
    // The point of a line, or of the larger circle, that is nearest to the other centre.
    const bool isFlatter = !isRound() || (other.isRound() && radius > other.radius);
    return isFlatter ? footOf(other.origin) : other.footOf(origin);
}

std::optional<Carrier> carrierOf(const Curve& curve) {
    const std::vector<Vec3>& p = curve.points;
    if (curve.kind == CurveKind::Line && p[0] != p[1])
        return Carrier{p[0], (p[1] - p[0]).normalized()};
    if (curve.kind != CurveKind::Arc && curve.kind != CurveKind::Circle)
        return std::nullopt;
    const Vec3 centre = centreOfRound(curve);
    const double radius = (p[1] - centre).norm();
    return std::isfinite(radius) && radius > 0 ? std::optional(Carrier{centre, Vec3::Zero(), radius}) : std::nullopt;
}

std::optional<Carrier> carrierOf(const Sketch& sketch, const Entity& entity) {
    if (entity.isAxis())
        return Carrier{Vec3::Zero(), Vec3::Unit(entity.kind == EntityKind::XAxis ? 0 : 1)};
    return entity.kind == EntityKind::Curve ? carrierOf(sketch.curves[entity.index]) : std::nullopt;
}

Vec3 pointAlong(const Curve& curve, double fraction) {
    if (curve.kind == CurveKind::Line)
        return curve.points[0] + fraction * (curve.points[1] - curve.points[0]);
    return centreOfRound(curve) + Eigen::AngleAxisd(fraction * turnOf(curve), Vec3::UnitZ()) * firstRadiusOf(curve);
}

double fractionAlong(const Curve& curve, const Vec3& point) {
    if (curve.kind == CurveKind::Line) {
        const Vec3 chord = curve.points[1] - curve.points[0];
        return chord.dot(point - curve.points[0]) / chord.squaredNorm();
    }
    const double turn = turnOf(curve);
    const Vec3 radius = point - centreOfRound(curve);
    const double angle =
        turn > 0 ? turnBetween(firstRadiusOf(curve), radius) : turnBetween(radius, firstRadiusOf(curve));
    const bool isBeforeStart = angle > (std::abs(turn) + wholeTurn) / 2;
    return (isBeforeStart ? angle - wholeTurn : angle) / std::abs(turn);
}

Vec3 tangentAt(const Curve& curve, const Vec3& point) {
    if (curve.kind == CurveKind::Line)
        return (curve.points[1] - curve.points[0]).normalized();
    return (turnOf(curve) * Vec3::UnitZ().cross(point - centreOfRound(curve))).normalized();
}

bool liesOn(const Curve& curve, const Vec3& point, double tolerance) {
    const auto carrier = carrierOf(curve);
    return carrier && std::abs(carrier->distanceTo(point)) <= tolerance &&
           (pointAlong(curve, std::clamp(fractionAlong(curve, point), 0.0, 1.0)) - point).norm() <= tolerance;
}

double turnOf(const Curve& curve) {
    if (curve.kind == CurveKind::Circle)
        return wholeTurn;
    const std::vector<Vec3>& p = curve.points;
    // By the inscribed angle theorem, twice the angle between the two chords.
    return 2 * std::atan2((p[1] - p[0]).cross(p[2] - p[1]).z(), (p[1] - p[0]).dot(p[2] - p[1]));
}

Curve arcAbout(const Vec3& centre, const Vec3& start, const Vec3& toward) {
    const Vec3 from = start - centre;
    const Vec3 to = toward - centre;
    const Vec3 end =
        std::abs(to.norm() / from.norm() - 1) < 1e-12 ? toward : Vec3(centre + to.normalized() * from.norm());
    return {CurveKind::Arc, {start, centre + Eigen::AngleAxisd(turnBetween(from, to) / 2, Vec3::UnitZ()) * from, end}};
}

Vec3 centreThrough(const Vec3& a, const Vec3& b, const Vec3& c) {
    const Vec3 u = b - a;
    const Vec3 v = c - a;
    const Vec3 normal = u.cross(v);
    return a + (u.squaredNorm() * v - v.squaredNorm() * u).cross(normal) / (2 * normal.squaredNorm());
}

std::optional<Vec3> pointOf(const Curve& curve, EntityKind kind) {
    const bool isEllipse = curve.kind == CurveKind::EllipseArc;
    if (kind == EntityKind::Start && curve.kind != CurveKind::Circle)
        return curve.points[isEllipse ? 3 : 0];
    if (kind == EntityKind::End && curve.kind != CurveKind::Circle)
        return curve.points.back();
    if (kind == EntityKind::Centre && isEllipse)
        return curve.points[0];
    const auto carrier = carrierOf(curve);
    if (kind == EntityKind::Centre && carrier && carrier->isRound())
        return carrier->origin;
    if (kind == EntityKind::Middle && carrier && curve.kind != CurveKind::Circle)
        return pointAlong(curve, 0.5);
    return std::nullopt;
}

Vec3 positionOf(const Sketch& sketch, const Entity& point) {
    if (point.isOfCurve())
        return pointOf(sketch.curves[point.index], point.kind).value_or(Vec3::Constant(std::nan("")));
    return point.kind == EntityKind::Point ? sketch.points[point.index] : Vec3::Zero();
}

Box boundsOf(const std::vector<Curve>& curves) {
    Box bounds;
    for (const Curve& curve : curves) {
        for (const Vec3& point : curve.points)
            bounds.extend(point);
        if (curve.kind == CurveKind::Circle)
            for (const double sign : {-1, 1})
                bounds.extend(curve.points[0] + sign * (curve.points[1] - curve.points[0]).norm() * Vec3(1, 1, 0));
    }
    return bounds;
}

double toleranceOf(const Sketch& sketch) {
    return sketch.curves.empty() ? 0 : 2e-7 * boundsOf(sketch.curves).diagonal().norm();
}

} // namespace caspian
