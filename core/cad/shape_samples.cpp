#include "core/cad/shape_samples.h"

#include "core/model/sketch_geometry.h"
#include "core/spline/plane_frame.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>

namespace caspian::cad {
namespace {

template <class Shape>
std::vector<Shape> partsOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
    TopTools_IndexedMapOfShape map;
    TopExp::MapShapes(shape, type, map);
    std::vector<Shape> parts;
    for (int i = 1; i <= map.Extent(); ++i)
        parts.push_back(static_cast<const Shape&>(map(i)));
    return parts;
}

void addNormals(FaceSamples& samples) {
    const BRepAdaptor_Surface surface(samples.face);
    const BRepTopAdaptor_FClass2d classifier(samples.face, 1e-7);
    const double outward = samples.face.Orientation() == TopAbs_REVERSED ? -1 : 1;
    // A narrow face may slip through a coarse lattice.
    for (int count = 5; count < 200 && samples.normals.size() < 8; count *= 3) {
        forEachIndex({count, count, 1}, [&](const Index3& i) {
            const gp_Pnt2d at(std::lerp(surface.FirstUParameter(), surface.LastUParameter(), (i[0] + 0.37) / count),
                              std::lerp(surface.FirstVParameter(), surface.LastVParameter(), (i[1] + 0.59) / count));
            if (classifier.Perform(at) != TopAbs_IN)
                return;
            gp_Pnt point;
            gp_Vec alongU;
            gp_Vec alongV;
            surface.D1(at.X(), at.Y(), point, alongU, alongV);
            samples.normals.emplace_back(fromOcc(point), outward * fromOcc(alongU.Crossed(alongV)).normalized());
            samples.points.push_back(fromOcc(point));
        });
    }
}

/// One Gauss-Newton step toward the circle of least squares, which evens out the ripple of an approximated circle.
Circle fitted(Circle circle, const std::vector<Vec3>& points) {
    const Vec3 first = circle.axis.unitOrthogonal();
    const Vec3 second = circle.axis.cross(first);
    Mat3 normal = Mat3::Zero();
    Vec3 misfit = Vec3::Zero();
    for (const Vec3& point : points) {
        const Vec3 arm = point - circle.centre;
        const Vec3 slope(first.dot(arm.normalized()), second.dot(arm.normalized()), 1);
        normal += slope * slope.transpose();
        misfit += slope * (arm.norm() - circle.radius);
    }
    // A short arc's ends must stay on the circle, and an exact circle must stay as it is.
    const bool isClosed = (points.front() - points.back()).norm() < 1e-5 * circle.radius;
    if (isClosed && misfit.norm() > 1e-9 * circle.radius) {
        const Vec3 step = normal.inverse() * misfit;
        circle.centre += step.x() * first + step.y() * second;
        circle.radius += step.z();
    }
    return circle;
}

} // namespace

std::vector<TopoDS_Face> facesOf(const TopoDS_Shape& shape) {
    return partsOf<TopoDS_Face>(shape, TopAbs_FACE);
}

std::vector<TopoDS_Edge> edgesOf(const TopoDS_Shape& shape) {
    std::vector<TopoDS_Edge> edges = partsOf<TopoDS_Edge>(shape, TopAbs_EDGE);
    std::erase_if(edges, [](const TopoDS_Edge& edge) { return BRep_Tool::Degenerated(edge); });
    return edges;
}

std::vector<TopoDS_Shape> solidsOf(const TopoDS_Shape& shape) {
    return partsOf<TopoDS_Shape>(shape, TopAbs_SOLID);
}

std::vector<Vec3> pointsOn(const TopoDS_Edge& edge, int parts) {
    const BRepAdaptor_Curve curve(edge);
    std::vector<Vec3> points;
    for (int i = 0; i <= parts; ++i)
        points.push_back(
            fromOcc(curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), 1.0 * i / parts))));
    return points;
}

std::vector<Vec3> pointsOnEdges(const TopoDS_Shape& shape, int parts) {
    std::vector<Vec3> points;
    for (const TopoDS_Edge& edge : edgesOf(shape))
        for (const Vec3& point : pointsOn(edge, parts))
            points.push_back(point);
    return points;
}

Box boundsOfEdges(const TopoDS_Shape& shape) {
    Box bounds;
    for (const Vec3& point : pointsOnEdges(shape))
        bounds.extend(point);
    return bounds;
}

bool hasCollapsed(const TopoDS_Face& face) {
    const BRepAdaptor_Surface surface(face);
    const double width = surface.LastUParameter() - surface.FirstUParameter();
    const double height = surface.LastVParameter() - surface.FirstVParameter();
    return surface.GetType() != GeomAbs_Plane && std::min(width, height) < 1e-7 * std::max(width, height);
}

std::vector<FaceSamples> sampleFaces(const TopoDS_Shape& shape) {
    std::vector<FaceSamples> all;
    for (const TopoDS_Face& face : facesOf(shape)) {
        FaceSamples& samples = all.emplace_back();
        samples.face = face;
        samples.points = pointsOnEdges(face);
        addNormals(samples);
        samples.plane = planeThrough(samples.points);
    }
    return all;
}

Box boundsOf(const std::vector<FaceSamples>& faces) {
    Box box;
    for (const FaceSamples& face : faces)
        for (const Vec3& point : face.points)
            box.extend(point);
    return box;
}

std::optional<Circle> circleOf(const std::vector<Vec3>& points) {
    const Vec3& a = points.front();
    const Vec3& b = points[points.size() / 3];
    const Vec3& c = points[2 * points.size() / 3];
    const Vec3 normal = (b - a).cross(c - b);
    if (!(normal.norm() > 1e-3 * (b - a).norm() * (c - b).norm()))
        return std::nullopt;
    const Vec3 centre = centreThrough(a, b, c);
    const Circle circle{centre, normal.normalized(), (a - centre).norm()};
    const auto isOff = [&](const Vec3& point) {
        return std::hypot((point - centre).norm() - circle.radius, circle.axis.dot(point - centre)) >
               2e-6 * std::min(circle.radius, (c - a).norm());
    };
    return std::any_of(points.begin(), points.end(), isOff) ? std::nullopt : std::optional(fitted(circle, points));
}

} // namespace caspian::cad
