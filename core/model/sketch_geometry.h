#pragma once

#include "core/model/sketch.h"

namespace caspian {

/// The angle from one direction of the plane to another: counter-clockwise, from 0 to 2π.
double turnBetween(const Vec3& from, const Vec3& to);

/// The endless line or the whole circle that a line, an arc or a circle lies on.
struct Carrier {
    /// A point of the line, or the centre.
    Vec3 origin = Vec3::Zero();
    /// A unit vector along a line.
    Vec3 direction = Vec3::Zero();
    double radius = 0;

    bool isRound() const { return radius > 0; }
    /// Positive to the left of a line, and outside a circle.
    double distanceTo(const Vec3& point) const;
    /// The gradient of that distance.
    Vec3 normalAt(const Vec3& point) const;
    Vec3 footOf(const Vec3& point) const { return point - distanceTo(point) * normalAt(point); }
    /// Where it touches another carrier, if they are tangent. One of the two must be round.
    Vec3 touchPointWith(const Carrier& other) const;
};

/// Nothing for a spline, an ellipse arc, or a curve whose points define none.
std::optional<Carrier> carrierOf(const Curve& curve);
/// The same for a curve or an axis.
std::optional<Carrier> carrierOf(const Sketch& sketch, const Entity& entity);

// These three take a curve that has a carrier. Fractions run from 0 at its start to 1 at its end, and go on beyond.

Vec3 pointAlong(const Curve& curve, double fraction);
double fractionAlong(const Curve& curve, const Vec3& point);
/// The unit vector in the direction of travel.
Vec3 tangentAt(const Curve& curve, const Vec3& point);

/// False for a curve that has no carrier.
bool liesOn(const Curve& curve, const Vec3& point, double tolerance);

/// The angle that an arc or a circle turns through, in radians and positive counter-clockwise.
double turnOf(const Curve& curve);
/// The arc counter-clockwise about a centre, from a start to the direction of `toward`.
Curve arcAbout(const Vec3& centre, const Vec3& start, const Vec3& toward);
/// The centre of the circle through three points that are not in line.
Vec3 centreThrough(const Vec3& a, const Vec3& b, const Vec3& c);

/// Nothing if the curve has no such point.
std::optional<Vec3> pointOf(const Curve& curve, EntityKind kind);
/// The position of a point that the sketch has.
Vec3 positionOf(const Sketch& sketch, const Entity& point);

/// Around the curves' points and the whole of each circle.
Box boundsOf(const std::vector<Curve>& curves);
/// The distance below which two points of a sketch are one.
double toleranceOf(const Sketch& sketch);

} // namespace caspian
