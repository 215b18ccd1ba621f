#include "core/cad/offers.h"

#include "core/cad/planar_import.h"
#include "core/cad/profile.h"
#include "core/cad/sewing.h"
#include "core/cad/shape_measures.h"
#include "core/cad/solid_import.h"
#include "core/spline/construct.h"
#include "core/spline/plane_frame.h"

#include <fmt/core.h>

namespace caspian::cad {
namespace {

constexpr int maxFaceOffers = 12;
using Kind = Choice::Kind;

/// On the faces, or on the curves if there are no faces.
std::vector<Vec3> pointsOf(const TopoDS_Shape& shape, const std::vector<FaceSamples>& faces) {
    std::vector<Vec3> points = faces.empty() ? pointsOnEdges(shape) : std::vector<Vec3>();
    for (const FaceSamples& face : faces)
        points.insert(points.end(), face.points.begin(), face.points.end());
    return points;
}

/// The number of the face that each patch lies on. Nothing for curves without faces.
std::vector<int> facesUnder(const std::vector<Nurbs>& patches, const TopoDS_Shape& shape,
                            const Eigen::Isometry3d& frame) {
    std::vector<Profile> faces;
    for (const TopoDS_Face& face : facesOf(shape))
        faces.push_back(profileOfFaces(face, frame));
    std::vector<int> numbers;
    for (const Nurbs& patch : faces.empty() ? std::vector<Nurbs>() : patches) {
        const Vec3 centre = patch.positionAt(Vec3::Constant(0.5));
        const auto holder =
            std::find_if(faces.begin(), faces.end() - 1, [&](const Profile& face) { return face.holds(centre); });
        numbers.push_back(static_cast<int>(holder - faces.begin()));
    }
    return numbers;
}

ImportedGeometry planar(const TopoDS_Shape& shape, const Eigen::Isometry3d& frame, const Job& job) {
    ImportedGeometry geometry{Analysis::PlaneStrain, planarPatches(shape, frame, Parametrization::Keep, job)};
    geometry.bodies = facesUnder(geometry.patches, shape, frame);
    if (const auto note = noteOnPlane(frame))
        geometry.warnings.push_back(*note);
    return geometry;
}

ImportedGeometry planar(const TopoDS_Shape& shape, const Job& job) {
    const std::optional<Eigen::Isometry3d> frame = planeThrough(pointsOf(shape, sampleFaces(shape)));
    if (!frame)
        throw Standard_Failure("the shape is not flat");
    return planar(shape, *frame, job);
}

ImportedGeometry planeSection(const TopoDS_Shape& solids, int axis, double position, const Job& job) {
    const Eigen::Isometry3d frame = planeFrame(position * Vec3::Unit(axis), Vec3::Unit(axis));
    const TopoDS_Shape section = sectionOf(solids, boundsOf(sampleFaces(solids)), frame, Half::Whole);
    if (facesOf(section).empty())
        throw badInput("The plane does not cut the solid there. Choose another position.");
    return planar(section, frame, job);
}

void offerLargestFaces(Survey& survey, double scale) {
    const std::vector<FaceSamples> faces = sampleFaces(survey.shape);
    std::vector<std::pair<Area, int>> flat;
    for (int i = 0; i < countOf(faces); ++i)
        if (faces[i].plane && !faces[i].normals.empty())
            flat.emplace_back(areaOf(faces[i].face), i);
    std::stable_sort(flat.begin(), flat.end(),
                     [](const auto& a, const auto& b) { return a.first.size > b.first.size; });
    flat.resize(std::min(countOf(flat), maxFaceOffers));
    for (const auto& [area, index] : flat)
        survey.offers.push_back({{Kind::Face, index},
                                 fmt::format("The planar face of area {:.4g} at {}", area.size * scale * scale,
                                             formatPoint(area.centre * scale, 3, 3))});
}

void offerSolids(Survey& survey, double scale, const Job& job) {
    const std::vector<Body> bodies = bodiesOf(survey.shape, job);
    for (const Body& body : bodies)
        if (body.extrusions.empty() && !body.revolution && body.steps.empty())
            survey.refusal = fmt::format(
                "This solid of {} faces is neither an extrusion nor a revolution of a profile, nor stepped along "
                "one direction, so it cannot be filled with patches and analysed whole. Chamfers and rounded edges are "
                "a common cause: leave them out in the CAD system.",
                body.faces.size());
    if (!survey.refusal)
        survey.offers.push_back({{Kind::Solids},
                                 bodies.size() > 1               ? fmt::format("All {} solids", bodies.size())
                                 : !bodies[0].extrusions.empty() ? "The solid, an extrusion"
                                 : bodies[0].revolution          ? "The solid, a revolution"
                                                                 : "The solid, a stepped extrusion"});
    if (!survey.refusal && !coaxialRevolutions(bodies).empty())
        survey.offers.push_back({{Kind::AxisymmetricSection}, "Its axisymmetric section"});
    const Box bounds = boundsOf(bodies);
    for (int axis = 2; axis >= 0; --axis)
        survey.offers.push_back({{Kind::PlaneSection, axis},
                                 fmt::format("A plane section across {}", axisNames[axis]),
                                 Range{scale * bounds.min()[axis], scale * bounds.max()[axis]}});
}

ImportedGeometry unscaledGeometryFor(const Choice& choice, const TopoDS_Shape& shape, double position, const Job& job) {
    switch (choice.kind) {
    case Kind::Solids:
        return solidGeometry(bodiesOf(shape, job.part(0, 0.1)), job.part(0.1, 1));
    case Kind::AxisymmetricSection:
        return axisymmetricSection(bodiesOf(shape, job.part(0, 0.1)), job.part(0.1, 1));
    case Kind::PlaneSection:
        return planeSection(shape, choice.index, position, job);
    case Kind::Face:
        return planar(facesOf(shape).at(choice.index), job);
    default:
        return planar(shape, job);
    }
}

} // namespace

Survey surveyOf(const Translation& translation, double scale, const Job& job) {
    job.report("Recognizing the shape", 0.6);
    const TopoDS_Shape& shape = translation.shape;
    const std::vector<FaceSamples> faces = shape.IsNull() ? std::vector<FaceSamples>() : sampleFaces(shape);
    const std::vector<Vec3> points = shape.IsNull() ? std::vector<Vec3>() : pointsOf(shape, faces);
    if (points.empty() && !translation.declaresSolid)
        throw badInput("The file holds no faces and no curves. Export the shape again.");
    Survey survey{shape, translation.warnings};
    const bool isFlat = planeThrough(points).has_value();
    // A translator that fails on a curved face may leave just its rim, which is often flat.
    const auto isJustRim = [](const FaceSamples& face) { return hasCollapsed(face.face); };
    if ((isFlat || faces.empty()) &&
        (translation.declaresSolid || !solidsOf(shape).empty() || std::any_of(faces.begin(), faces.end(), isJustRim))) {
        survey.refusal = "The file holds a solid or a curved face, but what could be read of it has no thickness. "
                         "Export it again, in another format if you can.";
    } else if (isFlat) {
        survey.offers.push_back({{Kind::Planar},
                                 faces.empty()       ? "The area inside the outline"
                                 : faces.size() == 1 ? "The planar face"
                                                     : fmt::format("All {} planar faces", faces.size())});
        return survey;
    } else if (faces.empty()) {
        throw badInput(
            "The file's curves make no outline in one plane. Export a flat closed outline, a face or a solid.");
    } else if (const std::vector<TopoDS_Shape> solids = solidsOf(shape); !solids.empty()) {
        if (const std::size_t loose = faces.size() - facesOf(compoundOf(solids)).size(); loose > 0)
            survey.warnings.push_back(fmt::format("{} faces belong to no solid and were left out.", loose));
        offerSolids(survey, scale, job.part(0.7, 1));
    } else if (const auto sewn = solidsClosedBy(shape, boundsOf(faces).diagonal().norm()); !sewn.empty()) {
        survey.shape = compoundOf(sewn);
        offerSolids(survey, scale, job.part(0.7, 1));
    } else {
        survey.refusal =
            translation.declaresSolid
                ? "The file holds a solid, but the faces that could be read are an open shell. Export it "
                  "again, in another format if you can."
                : "These faces are a shell, curved or bent in space, and enclose no solid. Caspian analyses "
                  "plane models and solids: give the shell a thickness, or close it.";
    }
    if (faces.empty())
        throw badInput(survey.refusal.value_or(brokenFile));
    offerLargestFaces(survey, scale);
    return survey;
}

ImportedGeometry geometryFor(const Choice& choice, const TopoDS_Shape& surveyed, double scale, double position,
                             const Job& job) {
    ImportedGeometry geometry = unscaledGeometryFor(choice, surveyed, position / scale, job);
    for (Nurbs& patch : geometry.patches)
        patch = transformed(patch, Eigen::Affine3d(Eigen::Scaling(scale)));
    return geometry;
}

} // namespace caspian::cad
