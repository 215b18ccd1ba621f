#include "core/cad/planar_import.h"

#include "core/cad/flat_curves.h"
#include "core/cad/source_match.h"
#include "core/cad/splitter.h"
#include "core/spline/construct.h"
#include "core/spline/measure.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <Geom_BezierSurface.hxx>
#include <ShapeAnalysis_ShapeTolerance.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <ShapeFix_ShapeTolerance.hxx>
#include <gp_Pln.hxx>

namespace caspian::cad {
namespace {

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
    const double gaps = 2 * ShapeAnalysis_ShapeTolerance().Tolerance(shape, 1) * scale.factor;
    const Outline outline = arrange(flatCurvesOf(shape, frame, scale), std::clamp(gaps, 2e-4, 5e-3), ArcJoints::Remove);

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
