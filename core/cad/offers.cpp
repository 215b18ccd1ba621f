#include "core/cad/offers.h"

#include "core/cad/planar_import.h"
#include "core/cad/recognition.h"
#include "core/cad/source_match.h"
#include "core/spline/construct.h"
#include "core/spline/plane_frame.h"

#include <BRepAlgoAPI_Common.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <ShapeFix_Solid.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Shell.hxx>
#include <fmt/core.h>
#include <gp_Pln.hxx>

namespace caspian::cad {
namespace {

constexpr int maxFaceOffers = 12;
using Frame = Eigen::Isometry3d;
using Builder = std::function<ImportedGeometry(double, const Job&)>;

struct Body {
    TopoDS_Shape solid;
    std::optional<Extrusion> extrusion;
    std::optional<Revolution> revolution;
    Box bounds;
};

enum class Half { Whole, PositiveX };

/// The faces in which a plane cuts solids.
TopoDS_Shape sectionOf(const TopoDS_Shape& solids, const Box& bounds, const Frame& frame, Half half) {
    const double reach = bounds.diagonal().norm();
    const Vec3 centre = frame.inverse() * bounds.center();
    const gp_Ax3 axes(toPoint(frame.translation()), toDirection(frame.linear().col(2)),
                      toDirection(frame.linear().col(0)));
    const double low = half == Half::Whole ? centre.x() - reach : 0;
    const TopoDS_Face sheet = BRepBuilderAPI_MakeFace(gp_Pln(axes), low, std::abs(centre.x()) + reach,
                                                      centre.y() - reach, centre.y() + reach);
    // Booleans may touch their arguments, and another thread may be reading the same solid.
    BRepAlgoAPI_Common common(BRepBuilderAPI_Copy(solids).Shape(), sheet);
    if (common.HasErrors() || facesOf(common.Shape()).empty())
        throw badInput("The plane does not cut the solid there. Choose another position.");
    ShapeUpgrade_UnifySameDomain tidy(common.Shape(), true, false);
    tidy.Build();
    return tidy.Shape();
}

/// In the revolution's own coordinates: the radius is x.
std::vector<Nurbs> profileOf(const Body& body, const Job& job) {
    // An odd angle keeps the cut off the seams of the faces.
    const Frame frame = body.revolution->frame * Eigen::AngleAxisd(0.437 * body.revolution->angle, Vec3::UnitY());
    std::vector<Nurbs> patches =
        planarPatches(sectionOf(body.solid, body.bounds, frame, Half::PositiveX), frame, Parametrization::Rebuild, job);
    for (Nurbs& patch : patches)
        for (Vec3& point : patch.points)
            if (std::abs(point.x()) < 1e-7 * body.bounds.diagonal().norm())
                point.x() = 0;
    return patches;
}

std::vector<Nurbs> solidPatches(const Body& body, const Job& job) {
    std::vector<Nurbs> patches;
    if (const auto& sweep = body.extrusion) {
        for (const Nurbs& profile : planarPatches(sweep->profile, sweep->frame, Parametrization::Keep, job))
            for (std::size_t i = 1; i < sweep->levels.size(); ++i)
                patches.push_back(extruded(
                    transformed(profile, Eigen::Translation3d(sweep->levels[i - 1] * sweep->travel) * sweep->frame),
                    (sweep->levels[i] - sweep->levels[i - 1]) * sweep->travel));
    } else {
        for (const Nurbs& profile : profileOf(body, job))
            patches.push_back(
                transformed(revolved(profile, Vec3::UnitY(), body.revolution->angle), body.revolution->frame));
    }
    return patches;
}

ImportedGeometry wholeSolids(const std::vector<Body>& bodies, const Job& job) {
    ImportedGeometry geometry{Analysis::Solid, {}};
    double volume = 0;
    std::vector<Vec3> boundary;
    for (const Body& body : bodies) {
        for (const Nurbs& patch : solidPatches(body, job))
            geometry.patches.push_back(patch);
        volume += volumeOf(body.solid);
        for (const TopoDS_Edge& edge : edgesOf(body.solid))
            for (const Vec3& point : pointsOn(edge, 5))
                boundary.push_back(point);
    }
    requireMatch(geometry.patches, volume, boundary, job);
    return geometry;
}

ImportedGeometry planar(const TopoDS_Shape& shape, const Frame& frame, const Job& job) {
    ImportedGeometry geometry{Analysis::PlaneStrain, planarPatches(shape, frame, Parametrization::Keep, job)};
    if (const auto note = noteOnPlane(frame))
        geometry.warnings.push_back(*note);
    return geometry;
}

/// The solids that loose faces close to, as IGES files usually hold them; null if they leave a gap.
TopoDS_Shape sewn(const TopoDS_Shape& shape, double size) {
    for (const double tolerance : {1e-6 * size, 2e-5 * size}) {
        BRepBuilderAPI_Sewing sewing(tolerance);
        sewing.Add(BRepBuilderAPI_Copy(shape).Shape());
        sewing.Perform();
        if (sewing.NbFreeEdges() > 0)
            continue;
        TopoDS_Compound solids;
        BRep_Builder().MakeCompound(solids);
        for (TopExp_Explorer shell(sewing.SewedShape(), TopAbs_SHELL); shell.More(); shell.Next())
            BRep_Builder().Add(solids, ShapeFix_Solid().SolidFromShell(TopoDS::Shell(shell.Current())));
        // A sphere or a torus closes on itself, and comes back as a bare face.
        for (TopExp_Explorer face(sewing.SewedShape(), TopAbs_FACE, TopAbs_SHELL); face.More(); face.Next()) {
            TopoDS_Shell shell;
            BRep_Builder().MakeShell(shell);
            BRep_Builder().Add(shell, face.Current());
            BRep_Builder().Add(solids, ShapeFix_Solid().SolidFromShell(shell));
        }
        return TopoDS_Shape(solids);
    }
    return {};
}

class OfferList {
public:
    OfferList(ImportSource& source, double scale) : source_(source), scale_(scale) {}

    void add(const std::string& label, const Builder& build, std::optional<Range> positions = std::nullopt) {
        const auto scaled = [build, scale = scale_](double position, const Job& job) {
            ImportedGeometry geometry =
                guarded("The shape could not be turned into patches. Repair or simplify it in the CAD system.",
                        [&] { return build(position / scale, job); });
            for (Nurbs& patch : geometry.patches)
                patch = transformed(patch, Eigen::Affine3d(Eigen::Scaling(scale)));
            return geometry;
        };
        source_.offers.push_back({label, scaled, positions});
    }

    void addSections(const TopoDS_Shape& solids, const Box& bounds) {
        for (int axis = 2; axis >= 0; --axis) {
            const auto build = [=](double position, const Job& job) {
                const Frame frame = planeFrame(position * Vec3::Unit(axis), Vec3::Unit(axis));
                return planar(sectionOf(solids, bounds, frame, Half::Whole), frame, job);
            };
            add(fmt::format("A plane section across {}", axisNames[axis]), build,
                Range{scale_ * bounds.min()[axis], scale_ * bounds.max()[axis]});
        }
    }

    void addLargestFaces(const std::vector<FaceSamples>& faces) {
        std::vector<std::pair<Area, const FaceSamples*>> flat;
        for (const FaceSamples& face : faces)
            if (face.plane)
                flat.emplace_back(areaOf(face.face), &face);
        std::stable_sort(flat.begin(), flat.end(),
                         [](const auto& a, const auto& b) { return a.first.size > b.first.size; });
        flat.resize(std::min(countOf(flat), maxFaceOffers));
        for (const auto& [area, samples] : flat)
            add(fmt::format("The planar face of area {:.4g} at {}", area.size * scale_ * scale_,
                            formatPoint(area.centre * scale_, 3, 3)),
                [face = samples->face, frame = *samples->plane](double, const Job& job) {
                    return planar(face, frame, job);
                });
    }

private:
    ImportSource& source_;
    double scale_;
};

void addSolidOffers(ImportSource& source, OfferList& offers, const TopoDS_Shape& solids, const Box& bounds,
                    const Job& job) {
    std::vector<Body> bodies;
    for (const TopoDS_Shape& solid : solidsOf(solids)) {
        job.throwIfStopped();
        const std::vector<FaceSamples> faces = sampleFaces(solid);
        bodies.push_back({solid, asExtrusion(faces), asRevolution(faces), boundsOf(faces)});
        if (!bodies.back().extrusion && !bodies.back().revolution)
            source.refusal = fmt::format(
                "This solid of {} faces is neither an extrusion nor a revolution of a profile, so it cannot be "
                "filled with patches and analysed whole.",
                faces.size());
    }
    if (!source.refusal)
        offers.add(bodies.size() > 1     ? fmt::format("All {} solids", bodies.size())
                   : bodies[0].extrusion ? "The solid, an extrusion"
                                         : "The solid, a revolution",
                   [bodies](double, const Job& job) { return wholeSolids(bodies, job); });
    const auto sharesAxis = [&](const Body& body) {
        if (!body.revolution || !bodies[0].revolution)
            return false;
        const Frame relative = bodies[0].revolution->frame.inverse() * body.revolution->frame;
        return relative.linear()(1, 1) > 1 - 1e-10 &&
               relative.translation().norm() < flatness * bounds.diagonal().norm();
    };
    if (std::all_of(bodies.begin(), bodies.end(), sharesAxis)) {
        offers.add("Its axisymmetric section", [bodies, bounds, solids](double, const Job& job) {
            Body all = bodies[0];
            all.solid = solids;
            all.bounds = bounds;
            ImportedGeometry geometry{Analysis::Axisymmetric, profileOf(all, job)};
            if (all.revolution->angle < 6.28)
                geometry.warnings.emplace_back(
                    "The solid is only part of a ring; its section stands for the whole ring.");
            return geometry;
        });
    }
    offers.addSections(solids, bounds);
}

} // namespace

void addOffers(ImportSource& source, const TopoDS_Shape& shape, double scale, const Job& job) {
    job.report("Recognizing the shape", 0.6);
    OfferList offers(source, scale);
    const std::vector<FaceSamples> faces = shape.IsNull() ? std::vector<FaceSamples>() : sampleFaces(shape);
    std::vector<Vec3> points;
    for (const FaceSamples& face : faces)
        points.insert(points.end(), face.points.begin(), face.points.end());
    if (faces.empty() && !shape.IsNull())
        for (const TopoDS_Edge& edge : edgesOf(shape))
            for (const Vec3& point : pointsOn(edge))
                points.push_back(point);
    if (points.empty())
        throw badInput("The file holds no faces and no curves. Export the shape again.");
    if (const auto frame = planeThrough(points)) {
        offers.add(faces.empty()       ? "The area inside the outline"
                   : faces.size() == 1 ? "The planar face"
                                       : fmt::format("All {} planar faces", faces.size()),
                   [shape, frame](double, const Job& job) { return planar(shape, *frame, job); });
        return;
    }
    if (faces.empty())
        throw badInput(
            "The file's curves make no outline in one plane. Export a flat closed outline, a face or a solid.");

    const Box bounds = boundsOf(faces);
    const TopoDS_Shape solids = solidsOf(shape).empty() ? sewn(shape, bounds.diagonal().norm()) : shape;
    if (solids.IsNull() || solidsOf(solids).empty()) {
        source.refusal =
            "These faces are a shell, curved or bent in space, and enclose no solid. Caspian analyses plane models and "
            "solids: give the shell a thickness, or close it.";
    } else {
        std::size_t solidFaces = 0;
        for (const TopoDS_Shape& solid : solidsOf(solids))
            solidFaces += facesOf(solid).size();
        if (solidFaces < faces.size())
            source.warnings.push_back(
                fmt::format("{} faces belong to no solid and were left out.", faces.size() - solidFaces));
        addSolidOffers(source, offers, solids, bounds, job);
    }
    offers.addLargestFaces(faces);
}

} // namespace caspian::cad
