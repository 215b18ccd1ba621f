#include "core/cad/division_check.h"

#include "core/spline/measure.h"

#include <map>
#include <set>

namespace caspian::cad {
namespace {

struct BoxedCurve {
    Nurbs shape;
    Box bounds;
    Vec3 middle;

    explicit BoxedCurve(Nurbs curve)
        : shape(std::move(curve)), bounds(shape.bounds()), middle(shape.positionAt(Vec3::Constant(0.5))) {}
};

bool liesOnAny(const std::vector<BoxedCurve>& curves, const Vec3& point, double tolerance) {
    return std::any_of(curves.begin(), curves.end(), [&](const BoxedCurve& curve) {
        if (curve.bounds.exteriorDistance(point) > tolerance)
            return false;
        // Where a curve doubles back on itself, the nearest of a few starts may lie on the wrong branch.
        const std::vector<double> starts = curve.shape.directions[0].samples(4);
        return project(curve.shape, point).distance <= tolerance ||
               std::any_of(starts.begin(), starts.end(), [&](double start) {
                   return projectFrom(curve.shape, point, {start, 0, 0}).distance <= tolerance;
               });
    });
}

std::optional<Vec3> areaMismatch(const Outline& outline, const std::vector<int>& regions,
                                 const std::vector<Nurbs>& patches, const Job& job) {
    std::map<int, double> areas;
    for (const Nurbs& patch : patches) {
        job.throwIfStopped();
        const Vec3 centre = patch.positionAt(Vec3::Constant(0.5));
        const int region = outline.regionAt(centre);
        if (!contains(regions, region))
            return centre;
        areas[region] += measure(patch);
    }
    for (const int index : regions) {
        const Outline::Region& region = outline.regions[index];
        double perimeter = 0;
        for (const layout::Loop& loop : region.loops)
            for (const layout::Side& side : loop)
                perimeter += outline.skeleton.lengthOf(side);
        if (!(std::abs(areas[index] - region.area) <= outline.tolerance * perimeter))
            return region.insidePoint;
    }
    return std::nullopt;
}

std::optional<Vec3> boundaryMismatch(const Outline& outline, const std::vector<int>& regions,
                                     const std::vector<Nurbs>& patches, const Job& job) {
    constexpr std::array fractions{0.03, 0.21, 0.43, 0.62, 0.81, 0.97};
    const double tolerance = 2 * outline.tolerance;
    std::vector<BoxedCurve> sides;
    for (const Nurbs& patch : patches)
        for (const Part& part : Part::all(2, 1))
            sides.emplace_back(patch.boundary(part));
    std::set<int> edges;
    for (const int region : regions)
        for (const layout::Loop& loop : outline.regions[region].loops)
            for (const layout::Side& side : loop)
                edges.insert(side.track);
    std::vector<BoxedCurve> curves;
    for (const int index : edges) {
        job.throwIfStopped();
        const Outline::Edge& edge = outline.edges[index];
        curves.emplace_back(edge.asNurbs());
        for (const double fraction : fractions)
            if (const Vec3 point = edge.pointAt(fraction); !liesOnAny(sides, point, tolerance))
                return point;
    }
    std::multimap<double, const BoxedCurve*> byX;
    for (const BoxedCurve& side : sides)
        byX.emplace(side.middle.x(), &side);
    for (const BoxedCurve& side : sides) {
        job.throwIfStopped();
        const auto isTwin = [&](const auto& other) {
            return other.second != &side && (other.second->middle - side.middle).squaredNorm() <= tolerance * tolerance;
        };
        if (std::any_of(byX.lower_bound(side.middle.x() - tolerance), byX.upper_bound(side.middle.x() + tolerance),
                        isTwin))
            continue;
        for (const double fraction : fractions)
            if (const Vec3 point = side.shape.positionAt(Vec3::Constant(fraction));
                !liesOnAny(curves, point, tolerance))
                return point;
    }
    return std::nullopt;
}

} // namespace

std::optional<Vec3> firstMismatch(const Outline& outline, const std::vector<int>& regions,
                                  const std::vector<Nurbs>& patches, const Job& job) {
    const std::optional<Vec3> place = boundaryMismatch(outline, regions, patches, job);
    return place ? place : areaMismatch(outline, regions, patches, job);
}

} // namespace caspian::cad
