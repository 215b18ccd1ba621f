#include "core/cad/planar_import.h"

#include "core/cad/overlay.h"
#include "core/cad/shape_measures.h"
#include "core/cad/source_match.h"
#include "core/spline/construct.h"
#include "core/spline/measure.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <GeomConvert.hxx>
#include <Geom_BezierSurface.hxx>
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

/// The patches of the closed outlines of a shape without faces, with nested outlines as holes.
std::vector<Nurbs> wireframePatches(const TopoDS_Shape& shape, const Eigen::Isometry3d& frame, const Job& job) {
    const Overlay overlay({Profile{shape, frame, {}}});
    const Outline& outline = overlay.outline();
    const std::vector<int> material = outline.materialRegions();
    if (material.empty())
        throw badInput("The curves enclose no area. Close the outline in the CAD system, and export it again.");
    const auto holds = [&](const Vec3& point) {
        return contains(material, outline.regionAt(overlay.scale().toWork(point)));
    };
    std::vector<Nurbs> patches = overlay.patches(holds, job);
    requireMatch(patches, enclosedArea(outline, material) / std::pow(overlay.scale().factor, 2), {}, job);
    return patches;
}

} // namespace

std::vector<Nurbs> planarPatches(const TopoDS_Shape& shape, const Eigen::Isometry3d& frame,
                                 Parametrization parametrization, const Job& job) {
    const std::vector<TopoDS_Face> faces = facesOf(shape);
    if (faces.empty())
        return wireframePatches(shape, frame, job);
    const TopoDS_Shape all = compoundOf(faces);
    std::vector<Vec3> boundary;
    for (const Vec3& point : pointsOnEdges(all, 7))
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
            for (const Nurbs& patch : Overlay({profileOfFaces(compoundOf(trimmed), frame)}).patches(job))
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
