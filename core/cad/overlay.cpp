#include "core/cad/overlay.h"

#include "core/cad/flat_curves.h"
#include "core/cad/splitter.h"
#include "core/spline/coarsen.h"

#include <ShapeAnalysis_ShapeTolerance.hxx>

#include <utility>

namespace caspian::cad {
namespace {

Box boundsInPlane(const std::vector<Profile>& profiles) {
    Box bounds;
    for (const Profile& profile : profiles)
        for (const Vec3& point : pointsOnEdges(profile.edges))
            bounds.extend((profile.frame.inverse() * point).cwiseProduct(Vec3(1, 1, 0)));
    return bounds;
}

/// The outline's edges, with fewer knots in the splines that have many to spare. Empty if none has.
std::vector<CurveHandle> coarseCurvesOf(const Outline& outline, double tolerance) {
    constexpr int fewPoints = 12;
    std::vector<CurveHandle> curves;
    bool isAnyCoarser = false;
    for (const Outline::Edge& edge : outline.edges) {
        const Nurbs exact = edge.asNurbs();
        const auto coarse = countOf(exact.points) > fewPoints ? coarsened(exact, tolerance) : std::nullopt;
        curves.push_back(coarse ? CurveHandle(new Geom_TrimmedCurve(toCurve(*coarse), 0, 1)) : edge.asCurve());
        isAnyCoarser = isAnyCoarser || coarse;
    }
    return isAnyCoarser ? curves : std::vector<CurveHandle>();
}

/// The area that the line from the origin sweeps as its end runs along a curve.
double sweptArea(const Geom_Curve& curve, double from, double to) {
    constexpr int parts = 4096;
    Vec3 previous = fromOcc(curve.Value(from));
    double area = 0;
    for (int i = 1; i <= parts; ++i) {
        const Vec3 next = fromOcc(curve.Value(std::lerp(from, to, 1.0 * i / parts)));
        area += std::exchange(previous, next).cross(next).z() / 2;
    }
    return area;
}

/// Whether each region keeps its area when `curves` replace the outline's edges. A thin one may not.
bool keepsAreas(const Outline& outline, const std::vector<CurveHandle>& curves) {
    return std::all_of(outline.regions.begin(), outline.regions.end(), [&](const Outline::Region& region) {
        double area = 0;
        double change = 0;
        for (const layout::Loop& loop : region.loops) {
            for (const layout::Side& side : loop) {
                const Outline::Edge& edge = outline.edges[side.track];
                const Geom_Curve& curve = *curves[side.track];
                const double sense = side.fromPlace < side.toPlace ? 1 : -1;
                const double exact = sweptArea(*edge.curve, edge.first, edge.last);
                area += sense * exact;
                change += sense * (sweptArea(curve, curve.FirstParameter(), curve.LastParameter()) - exact);
            }
        }
        return std::abs(change) <= coarseningTolerance * std::abs(area);
    });
}

} // namespace

Overlay::Overlay(std::vector<Profile> profiles)
    : profiles_(std::move(profiles)), bounds_(boundsInPlane(profiles_)), scale_(bounds_) {
    std::vector<CurveHandle> curves;
    double gap = 0;
    for (const Profile& profile : profiles_) {
        const std::vector<CurveHandle> own = flatCurvesOf(profile.edges, profile.frame, scale_);
        curves.insert(curves.end(), own.begin(), own.end());
        gap = std::max(gap, ShapeAnalysis_ShapeTolerance().Tolerance(profile.edges, 1));
    }
    tolerance_ = std::clamp(2 * gap * scale_.factor, 2e-4, 5e-3);
    outline_ = arrange(curves, tolerance_, ArcJoints::Remove);
}

std::vector<int> Overlay::profilesAt(const Vec3& point) const {
    std::vector<int> found;
    for (int i = 0; i < countOf(profiles_); ++i)
        if (profiles_[i].holds(point))
            found.push_back(i);
    return found;
}

std::vector<Nurbs> Overlay::patches(const Job& job) const {
    return patches([this](const Vec3& point) { return !profilesAt(point).empty(); }, job);
}

std::vector<Nurbs> Overlay::patches(const std::function<bool(const Vec3&)>& isMaterial, const Job& job) const {
    const auto divide = [&](const Outline& outline) {
        std::vector<int> material;
        for (int i = 0; i < countOf(outline.regions); ++i)
            if (isMaterial(scale_.toModel(outline.regions[i].insidePoint)))
                material.push_back(i);
        return splitIntoPatches(outline, material, SplitMethod::Search, scale_, job);
    };
    // Every knot of the boundary becomes a line of elements through the model, so spare ones are shed first. That comes
    // after the arrangement, so that a curve which two profiles share stays one.
    for (const double fraction : {coarseningTolerance, coarseningTolerance / 3, coarseningTolerance / 10}) {
        const auto coarse = coarseCurvesOf(outline_, fraction * bounds_.diagonal().norm() * scale_.factor);
        if (coarse.empty())
            break;
        if (!keepsAreas(outline_, coarse))
            continue;
        if (const Outline outline = arrange(coarse, tolerance_, ArcJoints::Remove);
            outline.edges.size() == outline_.edges.size())
            return divide(outline);
    }
    return divide(outline_);
}

} // namespace caspian::cad
