#include "core/cad/facets.h"

#include "core/cad/islands.h"
#include "core/model/sketch_geometry.h"

#include <GC_MakeArcOfCircle.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Line.hxx>

#include <set>
#include <span>

namespace caspian::cad {
namespace {

/// A polygon of fewer than 20 sides is meant as one.
constexpr double sharpestFacetTurn = 18.1 * degree;
constexpr int fewestFacets = 3;
// At the working size of about 100: how far an arc may pass from the corners of its facets, and from their middles.
constexpr double cornerTolerance = 0.01;
constexpr double facetTolerance = 0.2;

using Corners = std::span<const Vec3>;

double turnAtCorner(const Vec3& before, const Vec3& corner, const Vec3& after) {
    return std::atan2((corner - before).cross(after - corner).z(), (corner - before).dot(after - corner));
}

double areaBehindChord(Corners corners) {
    double twice = 0;
    for (std::size_t i = 2; i < corners.size(); ++i)
        twice += (corners[i - 1] - corners[0]).cross(corners[i] - corners[0]).z();
    return twice / 2;
}

double deviationFrom(const Vec3& centre, double radius, Corners corners) {
    double deviation = 0;
    for (std::size_t i = 1; i < corners.size(); ++i)
        for (const Vec3& point : {corners[i], Vec3((corners[i - 1] + corners[i]) / 2)})
            deviation = std::max(deviation, std::abs((point - centre).norm() - radius));
    return deviation;
}

/// The centre of the circle through three of the corners, if the others follow it in small steps.
std::optional<Vec3> centreOfFacets(Corners corners, std::size_t second, std::size_t third) {
    const double sense = turnAtCorner(corners[0], corners[second], corners[third]);
    if (std::abs(sense) < 1e-3)
        return std::nullopt;
    const Vec3 centre = centreThrough(corners[0], corners[second], corners[third]);
    const double radius = (corners[0] - centre).norm();
    for (std::size_t i = 1; i < corners.size(); ++i) {
        const double turn = i + 1 < corners.size() ? turnAtCorner(corners[i - 1], corners[i], corners[i + 1]) : 0;
        if (std::abs(turn) > sharpestFacetTurn || (corners[i] - corners[i - 1]).norm() > radius * sharpestFacetTurn ||
            std::abs((corners[i] - centre).norm() - radius) > std::min(cornerTolerance, radius / 100))
            return std::nullopt;
    }
    return deviationFrom(centre, radius, corners) <= facetTolerance ? std::optional(centre) : std::nullopt;
}

class FacetRounder {
public:
    explicit FacetRounder(const Outline& outline) : outline_(outline) {}

    void round(layout::Loop loop, const Job& job) {
        // No arc can pass the start, so that is put at the longest side.
        const auto isShorter = [&](const layout::Side& a, const layout::Side& b) {
            return outline_.skeleton.lengthOf(a) < outline_.skeleton.lengthOf(b);
        };
        std::rotate(loop.begin(), std::max_element(loop.begin(), loop.end(), isShorter), loop.end());
        std::vector<Vec3> corners;
        for (std::size_t i = 0; i <= loop.size(); ++i) {
            const layout::Vec2& position = outline_.skeleton.nodes[loop[i % loop.size()].from].position;
            corners.emplace_back(position.x(), position.y(), 0);
        }
        const auto isFacet = [&](const layout::Side& side) {
            return outline_.edges[side.track].curve->IsKind(STANDARD_TYPE(Geom_Line));
        };
        if (std::all_of(loop.begin(), loop.end(), isFacet) && addCircle(corners))
            return replace(loop);
        for (std::size_t start = 0; start < loop.size();) {
            job.throwIfStopped();
            std::size_t count = 0;
            while (start + count < loop.size() && isFacet(loop[start + count]) &&
                   (count + 1 < fewestFacets || isArc(Corners(corners).subspan(start, count + 2))))
                ++count;
            if (count >= fewestFacets) {
                addArc(Corners(corners).subspan(start, count + 1));
                replace(std::span(loop).subspan(start, count));
            }
            start += count >= fewestFacets ? count : 1;
        }
    }

    RoundedOutline finished() {
        for (int i = 0; i < countOf(outline_.edges); ++i)
            if (const Outline::Edge& edge = outline_.edges[i]; !replaced_.contains(i))
                rounded_.curves.push_back(edge.asCurve());
        rounded_.facetCount = countOf(replaced_);
        return rounded_;
    }

private:
    static bool isArc(Corners corners) {
        const std::size_t middle = corners.size() / 2;
        // The turn at the middle is half the arc's angle, and the ends of a long arc would fix it badly.
        return std::abs(turnAtCorner(corners.front(), corners[middle], corners.back())) < 135 * degree &&
               centreOfFacets(corners, middle, corners.size() - 1);
    }

    void replace(std::span<const layout::Side> sides) {
        for (const layout::Side& side : sides)
            replaced_.insert(side.track);
    }

    bool addCircle(Corners corners) {
        const std::optional<Vec3> centre = centreOfFacets(corners, corners.size() / 3, 2 * corners.size() / 3);
        if (!centre)
            return false;
        const double radius = std::sqrt(2 * std::abs(areaBehindChord(corners)) / wholeTurn);
        rounded_.curves.emplace_back(
            new Geom_TrimmedCurve(new Geom_Circle(gp_Ax2(toPoint(*centre), gp::DZ(), gp::DX()), radius), 0, wholeTurn));
        rounded_.deviation = std::max(rounded_.deviation, deviationFrom(*centre, radius, corners));
        return true;
    }

    void addArc(Corners corners) {
        const Vec3 chord = corners.back() - corners.front();
        const double area = areaBehindChord(corners);
        // A circular segment of angle φ has the area chord² (φ − sin φ) / (8 sin² φ/2), which rises with φ.
        double angle = wholeTurn / 2;
        for (int halving = 2; halving < std::numeric_limits<double>::digits; ++halving) {
            const double segment =
                chord.squaredNorm() * (angle - std::sin(angle)) / (8 * std::pow(std::sin(angle / 2), 2));
            angle += std::ldexp(segment < std::abs(area) ? wholeTurn : -wholeTurn, -halving);
        }
        const Vec3 middle =
            corners.front() + chord / 2 + std::copysign(std::tan(angle / 4) / 2, area) * chord.cross(Vec3::UnitZ());
        rounded_.curves.push_back(
            GC_MakeArcOfCircle(toPoint(corners.front()), toPoint(middle), toPoint(corners.back())).Value());
        const Vec3 centre = centreThrough(corners.front(), middle, corners.back());
        rounded_.deviation = std::max(rounded_.deviation, deviationFrom(centre, (middle - centre).norm(), corners));
    }

    const Outline& outline_;
    std::set<int> replaced_;
    RoundedOutline rounded_;
};

} // namespace

RoundedOutline withFacetsRounded(const Outline& outline, const Job& job) {
    const std::vector<int> regionsAt = regionCountsAtNodes(outline);
    FacetRounder rounder(outline);
    for (const Outline::Region& region : outline.regions) {
        const layout::Loop& loop = region.loops.front();
        if (std::all_of(loop.begin(), loop.end(), [&](const layout::Side& side) { return regionsAt[side.from] == 1; }))
            rounder.round(loop, job);
    }
    return rounder.finished();
}

} // namespace caspian::cad
