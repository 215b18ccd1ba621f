#include "core/cad/planar_import.h"

#include "core/analysis/topology.h"
#include "core/cad/splitter.h"
#include "core/spline/construct.h"
#include "core/spline/measure.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepLib.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <GC_MakeSegment.hxx>
#include <GeomConvert.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <ShapeAnalysis_ShapeTolerance.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <ShapeFix_ShapeTolerance.hxx>
#include <fmt/core.h>
#include <gp_Pln.hxx>

#include <numbers>

namespace caspian::cad {
namespace {

constexpr double allowedMismatch = 1e-4;

/// Lays edges into the plane z = 0 at the working scale, as lines and circles wherever they are such.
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
            chord.norm() < 1e-5 ? start + 2 * std::numbers::pi : angleOf(isClockwise ? points.front() : points.back());
        curves.emplace_back(new Geom_TrimmedCurve(whole, start, end));
        return true;
    }

    Eigen::Isometry3d toPlane_;
    WorkingScale scale_;
};

/// The face's own surface, if it is a NURBS that the face covers from knot line to knot line.
std::optional<Nurbs> untrimmedSurface(const TopoDS_Face& face, const Eigen::Isometry3d& frame) {
    const BRepAdaptor_Surface surface(face);
    if (surface.GetType() != GeomAbs_BSplineSurface && surface.GetType() != GeomAbs_BezierSurface)
        return std::nullopt;
    Nurbs shape =
        toNurbs(surface.GetType() == GeomAbs_BSplineSurface ? surface.BSpline()
                                                            : GeomConvert::SurfaceToBSplineSurface(surface.Bezier()));
    if (shape.defect())
        return std::nullopt;
    shape = flattened(shape, frame);
    const bool isWhole =
        std::abs(measure(shape) / areaOf(face).size - 1) < allowedMismatch; // The boundary is checked afterwards.
    return isWhole && foldedPoints(shape).empty() ? std::optional(shape) : std::nullopt;
}

/// The area that a wireframe's regions have by OpenCASCADE's reckoning.
double enclosedArea(const Outline& outline, const std::vector<int>& regions) {
    double area = 0;
    for (const int region : regions) {
        for (const layout::Loop& loop : outline.regions[region].loops) {
            BRepBuilderAPI_MakeWire wire;
            for (const layout::Side& side : loop) {
                const Outline::Edge& edge = outline.edges[side.track];
                const TopoDS_Edge made = BRepBuilderAPI_MakeEdge(edge.curve, edge.first, edge.last);
                ShapeFix_ShapeTolerance().SetTolerance(made, 1e-3);
                wire.Add(made);
            }
            area += areaOf(BRepBuilderAPI_MakeFace(gp_Pln(), wire.Wire()).Face()).size *
                    (&loop == &outline.regions[region].loops.front() ? 1 : -1);
        }
    }
    return area;
}

/// Splits the regions that the shape's edges enclose. Returns their area as well if there are no faces to tell it.
std::pair<std::vector<Nurbs>, double> splitShape(const TopoDS_Shape& shape, const Eigen::Isometry3d& frame,
                                                 const Job& job) {
    Box bounds;
    for (const TopoDS_Edge& edge : edgesOf(shape))
        for (const Vec3& point : pointsOn(edge))
            bounds.extend((frame.inverse() * point).cwiseProduct(Vec3(1, 1, 0)));
    const WorkingScale scale(bounds);
    EdgeFlattener flattener(frame, scale);
    for (const TopoDS_Edge& edge : edgesOf(shape))
        flattener.add(edge);
    const double gaps = 2 * ShapeAnalysis_ShapeTolerance().Tolerance(shape, 1) * scale.factor;
    const Outline outline = arrange(flattener.curves, std::clamp(gaps, 2e-4, 5e-3), ArcJoints::Remove);

    const std::vector<TopoDS_Face> faces = facesOf(shape);
    std::vector<int> material;
    for (int i = 0; i < countOf(outline.regions); ++i) {
        const gp_Pnt inside = toPoint(frame * scale.toModel(outline.regions[i].insidePoint));
        const auto holdsIt = [&](const TopoDS_Face& face) {
            const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
            ShapeAnalysis_Surface finder(surface);
            const gp_Pnt2d at = finder.ValueOfUV(inside, 1e-7);
            return finder.Gap() * scale.factor < 1e-2 && BRepTopAdaptor_FClass2d(face, 1e-7).Perform(at) == TopAbs_IN;
        };
        if (faces.empty() ? outline.regions[i].depth % 2 == 0 : std::any_of(faces.begin(), faces.end(), holdsIt))
            material.push_back(i);
    }
    if (material.empty())
        throw badInput("The curves enclose no area. Close the outline in the CAD system, and export it again.");
    return {splitIntoPatches(outline, material, SplitMethod::Search, scale, job),
            faces.empty() ? enclosedArea(outline, material) / (scale.factor * scale.factor) : 0};
}

} // namespace

void requireMatch(const std::vector<Nurbs>& patches, double expected, const std::vector<Vec3>& boundary,
                  const Job& job) {
    job.report("Checking against the source", 0.9);
    const int dimension = patches.front().dimension();
    const std::string remedy = " Repair or simplify the shape in the CAD system.";
    double found = 0;
    Box bounds;
    std::vector<Patch> model;
    std::vector<std::pair<Nurbs, Box>> sides;
    for (const Nurbs& patch : patches) {
        found += measure(patch);
        bounds.extend(patch.bounds());
        model.push_back({patch, {}});
        for (const Part& side : Part::all(dimension, 1))
            sides.emplace_back(patch.boundary(side), patch.boundary(side).bounds());
    }
    if (countOf(patches) > maxPatches)
        throw badInput(fmt::format("The shape needs more than {} patches.{}", maxPatches, remedy));
    if (!(std::abs(found / expected - 1) <= allowedMismatch))
        throw badInput(
            fmt::format("The patches' {} differs from the source's by {:.2g} %, so they were not passed on.{}",
                        dimension == 2 ? "area" : "volume", 100 * std::abs(found / expected - 1), remedy));
    const double tolerance = allowedMismatch * bounds.diagonal().norm();
    for (const Vec3& point : boundary) {
        job.throwIfStopped();
        const auto holdsIt = [&](const auto& side) {
            return side.second.exteriorDistance(point) <= tolerance && project(side.first, point).distance <= tolerance;
        };
        if (std::none_of(sides.begin(), sides.end(), holdsIt))
            throw badInput("The patches' boundary misses one of the source's curves, so they were not passed on." +
                           remedy);
    }
    const Topology topology = findTopology(model, job);
    if (!topology.warnings.empty())
        throw badInput(topology.warnings.front());
}

std::vector<Nurbs> planarPatches(const TopoDS_Shape& shape, const Eigen::Isometry3d& frame,
                                 Parametrization parametrization, const Job& job) {
    const std::vector<TopoDS_Face> faces = facesOf(shape);
    if (faces.empty()) {
        auto [patches, area] = splitShape(shape, frame, job);
        requireMatch(patches, area, {}, job);
        return patches;
    }
    const TopoDS_Shape all = compoundOf(faces);
    std::vector<Vec3> boundary;
    for (const TopoDS_Edge& edge : edgesOf(all))
        for (const Vec3& point : pointsOn(edge, 7))
            boundary.emplace_back((frame.inverse() * point).cwiseProduct(Vec3(1, 1, 0)));
    std::vector<Nurbs> patches;
    std::vector<TopoDS_Face> trimmed;
    for (const TopoDS_Face& face : faces) {
        if (const auto surface =
                parametrization == Parametrization::Keep ? untrimmedSurface(face, frame) : std::nullopt)
            patches.push_back(*surface);
        else
            trimmed.push_back(face);
    }
    try {
        if (!trimmed.empty())
            for (const Nurbs& patch : splitShape(compoundOf(trimmed), frame, job).first)
                patches.push_back(patch);
        requireMatch(patches, areaOf(all).size, boundary, job);
        return patches;
    } catch (const Error&) {
        if (trimmed.size() == faces.size())
            throw;
    }
    // The faces' own parametrizations do not run in step where they meet.
    return planarPatches(shape, frame, Parametrization::Rebuild, job);
}

} // namespace caspian::cad
