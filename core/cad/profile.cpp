#include "core/cad/profile.h"

#include "core/cad/overlay.h"
#include "core/spline/plane_frame.h"

#include <BRepAlgoAPI_Common.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepTools.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <gp_Pln.hxx>

namespace caspian::cad {
namespace {

gp_Ax3 axesOf(const Eigen::Isometry3d& frame) {
    return {toPoint(frame.translation()), toDirection(frame.linear().col(2)), toDirection(frame.linear().col(0))};
}

/// Tells whether a point lies on a face.
class FaceTest {
public:
    FaceTest(const TopoDS_Face& face, double tolerance)
        : finder_(new ShapeAnalysis_Surface(BRep_Tool::Surface(face))),
          classifier_(std::make_shared<BRepTopAdaptor_FClass2d>(face, 1e-7)), tolerance_(tolerance) {}

    bool operator()(const Vec3& point) const {
        const gp_Pnt2d at = finder_->ValueOfUV(toPoint(point), 1e-7);
        return finder_->Gap() < tolerance_ && classifier_->Perform(at) != TopAbs_OUT;
    }

private:
    Handle(ShapeAnalysis_Surface) finder_;
    std::shared_ptr<BRepTopAdaptor_FClass2d> classifier_;
    double tolerance_;
};

/// Collects the curves that sweep the faces of a body of revolution, turned into the half plane z = 0, x ≥ 0.
class Meridians {
public:
    Meridians(const Revolution& revolution, double size) : frame_(revolution.frame), size_(size) {}

    /// False if the face is curved, and neither family of its parameter lines lies in planes through the axis.
    bool add(const FaceSamples& face) {
        if (face.plane && !areParallel(face.plane->linear().col(2), frame_.linear().col(1)))
            return true; // It ends a part of a ring.
        if (face.plane) {
            addRadius(face);
            return true;
        }
        std::array<double, 4> range{};
        BRepTools::UVBounds(face.face, range[0], range[1], range[2], range[3]);
        const Handle(Geom_Surface) surface = BRep_Tool::Surface(face.face);
        return addIfMeridian(surface->UIso(std::lerp(range[0], range[1], 0.437)), range[2], range[3]) ||
               addIfMeridian(surface->VIso(std::lerp(range[2], range[3], 0.437)), range[0], range[1]);
    }

    /// With the stretch of the axis that closes them.
    TopoDS_Shape edges() const {
        std::vector<TopoDS_Edge> all = edges_;
        Box onAxis;
        for (const Vec3& end : pointsOnEdges(compoundOf(edges_), 1))
            if (std::abs(end.x()) < flatness * size_)
                onAxis.extend(Vec3(0, end.y(), 0));
        if (!onAxis.isEmpty() && onAxis.sizes().y() > flatness * size_)
            all.push_back(BRepBuilderAPI_MakeEdge(toPoint(onAxis.min()), toPoint(onAxis.max())));
        return compoundOf(all);
    }

private:
    void addRadius(const FaceSamples& face) {
        Box reach;
        for (const Vec3& point : face.points) {
            const Vec3 local = frame_.inverse() * point;
            reach.extend(Vec3(std::hypot(local.x(), local.z()), local.y(), 0));
        }
        const double height = reach.center().y();
        const bool isDisc = FaceTest(face.face, 1e-4 * size_)(frame_ * Vec3(0, height, 0));
        edges_.push_back(BRepBuilderAPI_MakeEdge(gp_Pnt(isDisc ? 0 : reach.min().x(), height, 0),
                                                 gp_Pnt(reach.max().x(), height, 0)));
    }

    bool addIfMeridian(const Handle(Geom_Curve) & line, double from, double to) {
        if (const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(line))
            return addIfMeridian(trimmed->BasisCurve(), from, to);
        if (!line->IsPeriodic()) {
            from = std::max(from, line->FirstParameter());
            to = std::min(to, line->LastParameter());
        } else {
            to = std::min(to, from + line->Period());
        }
        std::vector<Vec3> offsets;
        for (int i = 0; i <= 16; ++i)
            offsets.emplace_back(
                (frame_.inverse() * fromOcc(line->Value(std::lerp(from, to, i / 16.0)))).cwiseProduct(Vec3(1, 0, 1)));
        const Vec3 radial = std::max_element(offsets.begin(), offsets.end(), [](const Vec3& a, const Vec3& b) {
                                return a.norm() < b.norm();
                            })->normalized();
        if (std::any_of(offsets.begin(), offsets.end(), [&](const Vec3& offset) {
                return (offset - offset.norm() * radial).norm() > flatness * size_;
            }))
            return false;
        gp_Trsf intoPlane;
        intoPlane.SetTransformation(
            axesOf(frame_ * Eigen::AngleAxisd(std::atan2(-radial.z(), radial.x()), Vec3::UnitY())));
        BRepBuilderAPI_MakeEdge edge(Handle(Geom_Curve)::DownCast(line->Transformed(intoPlane)), from, to);
        if (edge.IsDone())
            edges_.push_back(edge);
        return edge.IsDone();
    }

    Eigen::Isometry3d frame_;
    double size_;
    std::vector<TopoDS_Edge> edges_;
};

/// A point is inside if a ray away from the axis crosses the meridians an odd number of times.
Profile enclosedBy(const TopoDS_Shape& meridians) {
    Profile profile{meridians, Eigen::Isometry3d::Identity(), {}};
    // Faces that share a turn have the same meridian, which the overlay makes one.
    const Overlay overlay({profile});
    std::vector<std::array<Vec3, 2>> chords;
    for (const Outline::Edge& edge : overlay.outline().edges) {
        constexpr int parts = 512;
        const auto pointAt = [&](int i) { return overlay.scale().toModel(edge.pointAt(1.0 * i / parts)); };
        for (int i = 0; i < parts; ++i)
            chords.push_back({pointAt(i), pointAt(i + 1)});
    }
    profile.holds = [chords](const Vec3& point) {
        // Curves meet only to a tolerance, and mostly at round heights, so the ray is given an odd slope.
        const Vec3 ray(1, 0.0137, 0);
        const auto crosses = [&](const std::array<Vec3, 2>& chord) {
            const double before = ray.cross(chord[0] - point).z();
            const double after = ray.cross(chord[1] - point).z();
            return (before > 0) != (after > 0) &&
                   std::lerp(chord[0].x(), chord[1].x(), before / (before - after)) > point.x();
        };
        return std::count_if(chords.begin(), chords.end(), crosses) % 2 == 1;
    };
    return profile;
}

} // namespace

Profile profileOfFaces(const TopoDS_Shape& faces, const Eigen::Isometry3d& frame) {
    const Box bounds = boundsOfEdges(faces);
    std::vector<FaceTest> tests;
    for (const TopoDS_Face& face : facesOf(faces))
        tests.emplace_back(face, 1e-4 * bounds.diagonal().norm());
    return {faces, frame, [tests, frame](const Vec3& point) {
                return std::any_of(tests.begin(), tests.end(),
                                   [&](const FaceTest& test) { return test(frame * point); });
            }};
}

Profile profileOfRevolution(const Body& body, const Revolution& revolution) {
    Meridians meridians(revolution, body.bounds.diagonal().norm());
    if (std::all_of(body.faces.begin(), body.faces.end(), [&](const FaceSamples& face) { return meridians.add(face); }))
        return enclosedBy(meridians.edges());
    // A cut only approximates curves, with many knots. An odd angle keeps it off the seams of the faces.
    const Eigen::Isometry3d frame = revolution.frame * Eigen::AngleAxisd(0.437 * revolution.angle, Vec3::UnitY());
    const TopoDS_Shape section = sectionOf(body.solid, body.bounds, frame, Half::PositiveX);
    if (facesOf(section).empty())
        throw badInput("The solid is a revolution, but its profile could not be found. Repair it in the CAD system, or "
                       "export the profile as a face and revolve that.");
    return profileOfFaces(section, frame);
}

TopoDS_Shape sectionOf(const TopoDS_Shape& solids, const Box& bounds, const Eigen::Isometry3d& frame, Half half) {
    const double reach = bounds.diagonal().norm();
    const Vec3 centre = frame.inverse() * bounds.center();
    const double low = half == Half::Whole ? centre.x() - reach : 0;
    const TopoDS_Face sheet = BRepBuilderAPI_MakeFace(gp_Pln(axesOf(frame)), low, std::abs(centre.x()) + reach,
                                                      centre.y() - reach, centre.y() + reach);
    // One at a time, since a Boolean operation cannot take solids that touch as one argument.
    std::vector<TopoDS_Shape> sections;
    for (const TopoDS_Shape& solid : solidsOf(solids)) {
        BRepAlgoAPI_Common common(solid, sheet);
        if (common.HasErrors())
            throw Standard_Failure("the solid could not be cut");
        ShapeUpgrade_UnifySameDomain tidy(common.Shape(), true, false);
        tidy.Build();
        sections.push_back(tidy.Shape());
    }
    return compoundOf(sections);
}

} // namespace caspian::cad
