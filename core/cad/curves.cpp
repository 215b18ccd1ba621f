#include "core/cad/curves.h"

#include "core/cad/curve_geometry.h"

#include <GC_MakeArcOfCircle.hxx>
#include <GC_MakeSegment.hxx>
#include <GeomAPI_Interpolate.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>

#include <utility>

namespace caspian {
namespace cad {
namespace {

/// At the working scale.
constexpr double shortest = 1e-4;

CurveHandle ellipseArc(const std::vector<Vec3>& points) {
    const Vec3& centre = points[0];
    Vec3 major = points[1] - centre;
    Vec3 minor = Vec3::UnitZ().cross(major).normalized();
    minor *= std::abs(minor.dot(points[2] - centre));
    if (minor.norm() > major.norm())
        major = std::exchange(minor, Vec3(-major));
    if (minor.norm() < shortest)
        return {};
    const auto angleOf = [&](const Vec3& point) {
        return std::atan2((point - centre).dot(minor) / minor.squaredNorm(),
                          (point - centre).dot(major) / major.squaredNorm());
    };
    const double start = angleOf(points[3]);
    const double sweep = std::fmod(angleOf(points[4]) - start + 2 * wholeTurn, wholeTurn);
    const gp_Ax2 axes(toPoint(centre), gp::DZ(), toDirection(major));
    return new Geom_TrimmedCurve(new Geom_Ellipse(axes, major.norm(), minor.norm()), start,
                                 start + (sweep < 1e-6 ? wholeTurn : sweep));
}

CurveHandle spline(const std::vector<Vec3>& points) {
    const bool isClosed = points.size() > 3 && (points.front() - points.back()).norm() < shortest;
    const Handle(TColgp_HArray1OfPnt) through = new TColgp_HArray1OfPnt(1, countOf(points) - (isClosed ? 1 : 0));
    for (int i = 0; i < through->Length(); ++i)
        through->SetValue(i + 1, toPoint(points[i]));
    GeomAPI_Interpolate interpolation(through, isClosed, shortest);
    interpolation.Perform();
    const Handle(Geom_BSplineCurve) curve = interpolation.Curve();
    return new Geom_TrimmedCurve(curve, curve->FirstParameter(), curve->LastParameter());
}

CurveHandle build(CurveKind kind, const std::vector<Vec3>& p) {
    if ((p[1] - p[0]).norm() < shortest)
        return {};
    switch (kind) {
    case CurveKind::Line:
        return GC_MakeSegment(toPoint(p[0]), toPoint(p[1])).Value();
    case CurveKind::Arc:
        if ((p[1] - p[0]).cross(p[2] - p[0]).norm() <= 1e-5 * (p[1] - p[0]).norm() * ((p[2] - p[0]).norm() + 1))
            return {};
        return GC_MakeArcOfCircle(toPoint(p[0]), toPoint(p[1]), toPoint(p[2])).Value();
    case CurveKind::Circle:
        return new Geom_TrimmedCurve(new Geom_Circle(gp_Ax2(toPoint(p[0]), gp::DZ(), gp::DX()), (p[1] - p[0]).norm()),
                                     0, wholeTurn);
    case CurveKind::EllipseArc:
        return ellipseArc(p);
    default:
        return spline(p);
    }
}

} // namespace

CurveHandle geometryOf(const Curve& curve, const WorkingScale& scale) {
    std::vector<Vec3> points;
    for (const Vec3& point : curve.points)
        points.push_back(scale.toWork(point));
    try {
        return takesPointCount(curve.kind, countOf(points)) ? build(curve.kind, points) : CurveHandle();
    } catch (const Standard_Failure&) {
        return {};
    }
}

WorkingScale scaleFor(const std::vector<Curve>& curves) {
    return WorkingScale(boundsOf(curves));
}

} // namespace cad

std::vector<Vec3> polylineOf(const Curve& curve) {
    if (cad::geometryOf(curve, cad::scaleFor({curve})).IsNull())
        return {};
    if (curve.kind == CurveKind::Line)
        return curve.points;
    const CurveProbe probe(curve);
    const int parts = curve.kind == CurveKind::Spline ? 24 * countOf(curve.points) : 128;
    std::vector<Vec3> points;
    for (int i = 0; i <= parts; ++i)
        points.push_back(probe.at(1.0 * i / parts));
    return points;
}

CurveProbe::CurveProbe(const Curve& curve) {
    const cad::WorkingScale scale = cad::scaleFor({curve});
    const cad::CurveHandle geometry = cad::geometryOf(curve, scale);
    bounds_.extend(curve.points.front());
    if (!geometry.IsNull())
        for (const Vec3& point :
             cad::pieceOf(geometry->BasisCurve(), geometry->FirstParameter(), geometry->LastParameter()).points)
            bounds_.extend(scale.toModel(point));
    evaluate_ = [scale, geometry, fallback = curve.points.front()](double fraction) {
        if (geometry.IsNull())
            return fallback;
        return scale.toModel(
            cad::fromOcc(geometry->Value(std::lerp(geometry->FirstParameter(), geometry->LastParameter(), fraction))));
    };
}

Vec3 CurveProbe::at(double fraction) const {
    return evaluate_(fraction);
}

double CurveProbe::nearest(const Vec3& point) const {
    // A scan, repeated ever more finely around its best, needs no derivative and finds the ends too.
    double best = 0.5;
    double reach = 0.5;
    for (int steps = 128; reach > 1e-14; reach /= std::exchange(steps, 4)) {
        const double centre = best;
        double distance = (at(best) - point).squaredNorm();
        for (int i = -steps; i <= steps; ++i) {
            const double fraction = std::clamp(centre + reach * i / steps, 0.0, 1.0);
            if (const double other = (at(fraction) - point).squaredNorm(); other < distance) {
                distance = other;
                best = fraction;
            }
        }
    }
    return best;
}

std::optional<double> CurveProbe::fractionAt(const Vec3& point, double tolerance) const {
    if (bounds_.exteriorDistance(point) > tolerance)
        return std::nullopt;
    const double fraction = nearest(point);
    return (at(fraction) - point).norm() <= tolerance ? std::optional(fraction) : std::nullopt;
}

} // namespace caspian
