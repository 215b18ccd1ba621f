#include "core/cad/traced_sketch.h"

#include "core/cad/curves.h"
#include "core/spline/measure.h"

#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>

#include <map>

namespace caspian::cad {
namespace {

constexpr int mostSplinePoints = 600;

/// Halves the stretches between the points in which the sketch's spline strays, until none does.
std::optional<Curve> tracedSpline(const Nurbs& exact, const Vec3& start, const Vec3& end, double tolerance,
                                  const Job& job) {
    std::vector<double> places{0, 0.25, 0.5, 0.75, 1};
    const std::vector<double> checks = exact.directions[0].samples(4);
    const auto exactAt = [&](double place) { return exact.evaluate({place, 0, 0}).position; };
    while (countOf(places) <= mostSplinePoints) {
        job.throwIfStopped();
        Curve curve{CurveKind::Spline, {}};
        std::vector<double> chords;
        for (const double place : places) {
            const Vec3 point = place == 0 ? start : place == 1 ? end : exactAt(place);
            // Points crowd around a cusp, which no spline through them follows.
            if (!chords.empty() && (point - curve.points.back()).norm() < 1e-3)
                return std::nullopt;
            chords.push_back(chords.empty() ? 0 : chords.back() + (point - curve.points.back()).norm());
            curve.points.push_back(point);
        }
        const CurveProbe traced(curve);
        std::vector<double> finer{0};
        for (std::size_t i = 1; i < places.size(); ++i) {
            // At least as many checks as the exact curve has knots here, so that none of its wiggles is passed over.
            const int parts = 8 + static_cast<int>(std::lower_bound(checks.begin(), checks.end(), places[i]) -
                                                   std::lower_bound(checks.begin(), checks.end(), places[i - 1]));
            bool isTrue = true;
            for (int k = 1; k < parts && isTrue; ++k) {
                const double share = 1.0 * k / parts;
                const Vec3 point = traced.at(std::lerp(chords[i - 1], chords[i], share) / chords.back());
                isTrue = projectFrom(exact, point, {std::lerp(places[i - 1], places[i], share), 0, 0}).distance <=
                         0.9 * tolerance;
            }
            if (!isTrue)
                finer.push_back((places[i - 1] + places[i]) / 2);
            finer.push_back(places[i]);
        }
        if (finer.size() == places.size())
            return curve;
        places = std::move(finer);
    }
    return std::nullopt;
}

std::optional<Curve> tracedEdge(const Outline::Edge& edge, const Vec3& start, const Vec3& end, double tolerance,
                                const Job& job) {
    if (edge.curve->IsKind(STANDARD_TYPE(Geom_Line)))
        return Curve{CurveKind::Line, {start, end}};
    if (const auto circle = Handle(Geom_Circle)::DownCast(edge.curve)) {
        const Vec3 centre = fromOcc(circle->Location());
        if (start == end)
            return Curve{CurveKind::Circle, {centre, centre + circle->Radius() * Vec3::UnitX()}};
        // A sketch has no arcs that are nearly straight.
        const Vec3 middle = fromOcc(circle->Value((edge.first + edge.last) / 2));
        if (edge.last - edge.first < 1 && (middle - (start + end) / 2).norm() < 1e-5 * ((end - start).norm() + 1))
            return Curve{CurveKind::Line, {start, end}};
        return Curve{CurveKind::Arc, {start, middle, end}};
    }
    if (const auto ellipse = Handle(Geom_Ellipse)::DownCast(edge.curve))
        return Curve{CurveKind::EllipseArc,
                     {fromOcc(ellipse->Location()), fromOcc(ellipse->Value(0)), fromOcc(ellipse->Value(90 * degree)),
                      start, end}};
    return tracedSpline(edge.asNurbs(), start, end, tolerance, job);
}

} // namespace

std::optional<std::vector<Curve>> tracedCurves(const Outline& outline, const WorkingScale& scale, double tolerance,
                                               const Job& job) {
    std::map<int, layout::Side> forwardSides;
    for (const Outline::Region& region : outline.regions)
        for (const layout::Loop& loop : region.loops)
            for (const layout::Side& side : loop)
                forwardSides.emplace(side.track, side.fromPlace < side.toPlace ? side : side.reversed());
    const auto nodeAt = [&](int node) {
        const layout::Vec2& position = outline.skeleton.nodes[node].position;
        return Vec3(position.x(), position.y(), 0);
    };
    std::vector<Curve> curves;
    int splinePoints = 0;
    for (const auto& [edge, side] : forwardSides) {
        std::optional<Curve> curve =
            tracedEdge(outline.edges[edge], nodeAt(side.from), nodeAt(side.to), tolerance, job);
        if (!curve)
            return std::nullopt;
        splinePoints += curve->kind == CurveKind::Spline ? countOf(curve->points) : 0;
        if (splinePoints > mostSplinePoints)
            return std::nullopt;
        for (Vec3& point : curve->points)
            point = scale.toModel(point);
        curves.push_back(*curve);
    }
    return curves;
}

} // namespace caspian::cad
