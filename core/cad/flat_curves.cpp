#include "core/cad/flat_curves.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepLib.hxx>
#include <BRep_Tool.hxx>
#include <GC_MakeSegment.hxx>
#include <GeomConvert.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>

namespace caspian::cad {
namespace {

class EdgeFlattener {
public:
    EdgeFlattener(const Eigen::Isometry3d& frame, const WorkingScale& scale)
        : toPlane_(frame.inverse()), scale_(scale) {}

    std::vector<CurveHandle> curves;

    void add(const TopoDS_Edge& edge) {
        if (addPlain(flat(pointsOn(edge, 24))))
            return;
        const BRepAdaptor_Curve adaptor(edge);
        if (adaptor.GetType() == GeomAbs_Ellipse) {
            const gp_Elips ellipse = adaptor.Ellipse();
            const Vec3 centre = flat(fromOcc(ellipse.Location()));
            const Vec3 major = toPlane_.linear() * fromOcc(ellipse.XAxis().Direction());
            const double turn = (toPlane_.linear() * fromOcc(ellipse.Axis().Direction())).z();
            const gp_Ax2 axes(toPoint(centre), gp_Dir(0, 0, turn), toDirection(major));
            curves.emplace_back(new Geom_TrimmedCurve(
                new Geom_Ellipse(axes, ellipse.MajorRadius() * scale_.factor, ellipse.MinorRadius() * scale_.factor),
                adaptor.FirstParameter(), adaptor.LastParameter()));
            return;
        }
        BRepLib::BuildCurve3d(edge);
        double first = 0;
        double last = 0;
        const Handle(Geom_Curve) source = BRep_Tool::Curve(edge, first, last);
        const Handle(Geom_BSplineCurve) spline =
            GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(source, first, last));
        for (int i = 1; i <= spline->NbPoles(); ++i)
            spline->SetPole(i, toPoint(flat(fromOcc(spline->Pole(i)))));
        // A kink must become a corner of a patch, so the curve is divided there.
        double from = spline->FirstParameter();
        for (int i = spline->FirstUKnotIndex() + 1; i <= spline->LastUKnotIndex(); ++i) {
            const double knot = spline->Knot(i);
            if (i < spline->LastUKnotIndex() && (spline->Multiplicity(i) < spline->Degree() || isSmoothAt(spline, i)))
                continue;
            std::vector<Vec3> points;
            for (int k = 0; k <= 24; ++k)
                points.push_back(fromOcc(spline->Value(std::lerp(from, knot, k / 24.0))));
            if (!addPlain(points))
                curves.emplace_back(new Geom_TrimmedCurve(spline, from, knot));
            from = knot;
        }
    }

private:
    static bool isSmoothAt(const Handle(Geom_BSplineCurve) & spline, int knot) {
        const Vec3 before = fromOcc(spline->LocalDN(spline->Knot(knot), knot - 1, knot, 1));
        const Vec3 after = fromOcc(spline->LocalDN(spline->Knot(knot), knot, knot + 1, 1));
        return before.normalized().dot(after.normalized()) > 1 - 1e-6;
    }

    Vec3 flat(const Vec3& point) const { return scale_.toWork(toPlane_ * point).cwiseProduct(Vec3(1, 1, 0)); }

    std::vector<Vec3> flat(std::vector<Vec3> points) const {
        for (Vec3& point : points)
            point = flat(point);
        return points;
    }

    /// Adds a line or an arc if the points make one; an edge of no length needs nothing.
    bool addPlain(const std::vector<Vec3>& points) {
        const Vec3 chord = points.back() - points.front();
        const auto isOffChord = [&](const Vec3& point) {
            return (point - points.front()).cross(chord).norm() >= 2e-7 * chord.squaredNorm();
        };
        if (std::all_of(points.begin(), points.end(),
                        [&](const Vec3& point) { return (point - points.front()).norm() < 1e-5; }))
            return true;
        if (std::none_of(points.begin(), points.end(), isOffChord)) {
            curves.push_back(GC_MakeSegment(toPoint(points.front()), toPoint(points.back())).Value());
            return true;
        }
        const auto circle = circleOf(points);
        if (!circle)
            return false;
        const Handle(Geom_Circle) whole =
            new Geom_Circle(gp_Ax2(toPoint(circle->centre), gp::DZ(), gp::DX()), circle->radius);
        const auto angleOf = [&](const Vec3& point) {
            return std::atan2(point.y() - circle->centre.y(), point.x() - circle->centre.x());
        };
        const bool isClockwise = circle->axis.z() < 0;
        const double start = angleOf(isClockwise ? points.back() : points.front());
        const double end =
            chord.norm() < 1e-5 ? start + wholeTurn : angleOf(isClockwise ? points.front() : points.back());
        curves.emplace_back(new Geom_TrimmedCurve(whole, start, end));
        return true;
    }

    Eigen::Isometry3d toPlane_;
    WorkingScale scale_;
};

} // namespace

std::vector<CurveHandle> flatCurvesOf(const TopoDS_Shape& shape, const Eigen::Isometry3d& frame,
                                      const WorkingScale& scale) {
    EdgeFlattener flattener(frame, scale);
    for (const TopoDS_Edge& edge : edgesOf(shape))
        flattener.add(edge);
    return flattener.curves;
}

} // namespace caspian::cad
