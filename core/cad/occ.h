#pragma once

#include "core/base/angle.h"
#include "core/base/error.h"
#include "core/spline/nurbs.h"

#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <Standard_Failure.hxx>

namespace caspian::cad {

using CurveHandle = Handle(Geom_TrimmedCurve);

inline gp_Pnt toPoint(const Vec3& point) {
    return {point.x(), point.y(), point.z()};
}

inline gp_Dir toDirection(const Vec3& vector) {
    return {vector.x(), vector.y(), vector.z()};
}

template <class Coordinates>
Vec3 fromOcc(const Coordinates& value) {
    return {value.X(), value.Y(), value.Z()};
}

/// With open knots from 0 to 1.
Nurbs toNurbs(const Handle(Geom_BSplineCurve) & curve);
/// With open knots over the surface's own ranges.
Nurbs toNurbs(const Handle(Geom_BSplineSurface) & surface);
Handle(Geom_BSplineCurve) toCurve(const Nurbs& shape);
Handle(Geom_BSplineSurface) toSurface(const Nurbs& shape);

/// The exact NURBS of a curve between two parameters, which may wrap around a periodic curve.
Nurbs pieceOf(const Handle(Geom_Curve) & curve, double from, double to);

/// OpenCASCADE's tolerances are absolute, so its work is done at a size near 100. The factor is a power of two and
/// the shift is zero unless the model is far away, so that typed coordinates come back exactly.
struct WorkingScale {
    Vec3 origin = Vec3::Zero();
    double factor = 1;

    explicit WorkingScale(const Box& bounds);

    Vec3 toWork(const Vec3& point) const { return (point - origin) * factor; }
    Vec3 toModel(const Vec3& point) const { return point / factor + origin; }
};

/// Runs OpenCASCADE code, and turns its failures into an Error that begins with `context`.
template <class Work>
auto guarded(const std::string& context, Work&& work) {
    try {
        return work();
    } catch (const Standard_Failure& failure) {
        const std::string detail = failure.GetMessageString();
        throw badInput(context + " (OpenCASCADE: " + (detail.empty() ? failure.DynamicType()->Name() : detail) + ")");
    }
}

} // namespace caspian::cad
