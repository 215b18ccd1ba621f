#include "core/cad/symmetry.h"

#include "core/spline/measure.h"
#include "core/spline/refine.h"

#include <GC_MakeSegment.hxx>

#include <set>

namespace caspian::cad {
namespace {

using layout::Mirror;

std::vector<layout::Side> sidesAround(const Outline& outline, const std::vector<int>& regions) {
    std::vector<layout::Side> sides;
    for (const int region : regions)
        for (const layout::Loop& loop : outline.regions[region].loops)
            sides.insert(sides.end(), loop.begin(), loop.end());
    return sides;
}

/// Each once, though two regions may share it.
std::vector<Outline::Edge> edgesUnder(const Outline& outline, const std::vector<layout::Side>& sides) {
    std::set<int> tracks;
    std::vector<Outline::Edge> edges;
    for (const layout::Side& side : sides)
        if (tracks.insert(side.track).second)
            edges.push_back(outline.edges[side.track]);
    return edges;
}

/// Points that every symmetry maps onto each other: the corners, and the centres of closed curves.
std::vector<Vec3> landmarksOf(const Outline& outline, const std::vector<layout::Side>& sides) {
    constexpr int samples = 12;
    std::vector<Vec3> landmarks;
    for (const layout::Side& side : sides) {
        const Outline::Edge& edge = outline.edges[side.track];
        Vec3 landmark = Vec3::Zero();
        if (side.from != side.to)
            landmark.head<2>() = outline.skeleton.nodes[side.from].position;
        else
            for (int i = 0; i < samples; ++i)
                landmark += edge.pointAt(1.0 * i / samples) / samples;
        landmarks.push_back(landmark);
    }
    return landmarks;
}

/// A mirror takes the landmark furthest from the centre to itself or to another. Those along x and y come first.
std::vector<Mirror> candidateMirrors(const std::vector<Vec3>& landmarks) {
    Vec3 centre = Vec3::Zero();
    for (const Vec3& landmark : landmarks)
        centre += landmark / countOf(landmarks);
    const Vec3 furthest = *std::max_element(landmarks.begin(), landmarks.end(), [&](const Vec3& a, const Vec3& b) {
        return (a - centre).norm() < (b - centre).norm();
    });
    std::vector<Mirror> mirrors{{centre.head<2>(), layout::Vec2::UnitX()}, {centre.head<2>(), layout::Vec2::UnitY()}};
    for (const Vec3& other : landmarks) {
        const Vec3 normal = other == furthest ? Vec3::UnitZ().cross(other - centre) : Vec3(other - furthest);
        if (normal.norm() > symmetryTolerance)
            mirrors.push_back({centre.head<2>(), normal.head<2>().normalized()});
    }
    std::erase_if(mirrors, [&](const Mirror& mirror) {
        return std::any_of(landmarks.begin(), landmarks.end(), [&](const Vec3& landmark) {
            return std::none_of(landmarks.begin(), landmarks.end(), [&](const Vec3& other) {
                return (other - imageIn(mirror, landmark)).norm() < symmetryTolerance;
            });
        });
    });
    return mirrors;
}

bool mapsOntoThemselves(const Mirror& mirror, const std::vector<Nurbs>& curves, const Job& job) {
    for (const Nurbs& curve : curves) {
        job.throwIfStopped();
        for (const double parameter : curve.directions[0].samples(5)) {
            const Vec3 image = imageIn(mirror, curve.evaluate({parameter, 0, 0}).position);
            const auto passesThrough = [&](const Nurbs& other) {
                return other.bounds().exteriorDistance(image) < symmetryTolerance &&
                       project(other, image).distance < symmetryTolerance;
            };
            if (std::none_of(curves.begin(), curves.end(), passesThrough))
                return false;
        }
    }
    return true;
}

bool hasCornersOf(const Outline& divided, const Outline& original, const std::vector<layout::Side>& sides) {
    std::vector<layout::Vec2> corners;
    for (const Outline::Region& region : divided.regions)
        for (const layout::Loop& loop : region.loops)
            for (const layout::Side& side : loop)
                corners.push_back(divided.skeleton.nodes[side.from].position);
    return std::all_of(sides.begin(), sides.end(), [&](const layout::Side& side) {
        return side.from == side.to || std::any_of(corners.begin(), corners.end(), [&](const layout::Vec2& corner) {
                   return (corner - original.skeleton.nodes[side.from].position).norm() < divided.tolerance;
               });
    });
}

} // namespace

std::vector<Nurbs> imagesIn(const Mirror& mirror, std::vector<Nurbs> patches) {
    for (Nurbs& patch : patches) {
        for (Vec3& point : patch.points)
            point = imageIn(mirror, point);
        patch = reversed(patch, 0);
    }
    return patches;
}

std::vector<Mirror> mirrorsOf(const Outline& outline, const std::vector<int>& regions, const Job& job) {
    const std::vector<layout::Side> sides = sidesAround(outline, regions);
    const std::vector<Mirror> candidates = candidateMirrors(landmarksOf(outline, sides));
    if (candidates.empty())
        return {};
    std::vector<Nurbs> shapes;
    for (const Outline::Edge& edge : edgesUnder(outline, sides))
        shapes.push_back(edge.asNurbs());
    const auto isTrue = [&](const Mirror& mirror) {
        const auto hasImage = [&](int region) {
            return contains(regions, outline.regionAt(imageIn(mirror, outline.regions[region].insidePoint)));
        };
        return std::all_of(regions.begin(), regions.end(), hasImage) && mapsOntoThemselves(mirror, shapes, job);
    };
    const auto first = std::find_if(candidates.begin(), candidates.end(), isTrue);
    if (first == candidates.end())
        return {};
    // A figure's axes are evenly spaced, so if any two are square to each other, each has such a partner.
    const auto second = std::find_if(first, candidates.end(), [&](const Mirror& mirror) {
        return std::abs(mirror.normal.dot(first->normal)) < 1e-6 && isTrue(mirror);
    });
    return second == candidates.end() ? std::vector{*first} : std::vector{*first, *second};
}

std::optional<MirrorHalf> halfOf(const Outline& outline, const std::vector<int>& regions, const Mirror& mirror,
                                 const Job& job) {
    const std::vector<layout::Side> sides = sidesAround(outline, regions);
    std::vector<CurveHandle> curves;
    Box bounds;
    for (const Outline::Edge& edge : edgesUnder(outline, sides)) {
        bounds.extend(edge.asNurbs().bounds());
        curves.push_back(edge.asCurve());
    }
    const Vec3 origin(mirror.origin.x(), mirror.origin.y(), 0);
    const Vec3 reach = bounds.diagonal().norm() * Vec3(-mirror.normal.y(), mirror.normal.x(), 0);
    curves.push_back(GC_MakeSegment(toPoint(origin - reach), toPoint(origin + reach)).Value());
    // The seam of a circle that the axis cuts must not become a corner, but joints that were drawn must stay.
    MirrorHalf half;
    try {
        half.outline = arrange(curves, outline.tolerance, ArcJoints::Remove, job);
        if (!hasCornersOf(half.outline, outline, sides))
            half.outline = arrange(curves, outline.tolerance, ArcJoints::Keep, job);
    } catch (const Standard_Failure&) {
        return std::nullopt; // The regions can still be divided whole.
    }
    for (int i = 0; i < countOf(half.outline.regions); ++i)
        if (const Vec3& inside = half.outline.regions[i].insidePoint;
            mirror.heightOf(inside.head<2>()) > 0 && contains(regions, outline.regionAt(inside)))
            half.regions.push_back(i);
    return half.regions.empty() ? std::nullopt : std::optional(std::move(half));
}

} // namespace caspian::cad
