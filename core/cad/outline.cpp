#include "core/cad/outline.h"

#include "core/base/disjoint_sets.h"
#include "core/cad/crossings.h"
#include "core/spline/quadrature.h"

#include <Geom_Conic.hxx>

#include <algorithm>
#include <set>
#include <utility>

namespace caspian::cad {
namespace {

using namespace layout;

/// At the working size of about 100. Patches that had to bridge a wider gap do not pass for the curves.
constexpr double widestGap = 1e-2;

/// The ends of an edge's polynomial pieces.
std::vector<double> breaksOf(const Outline::Edge& edge) {
    std::vector<double> breaks{edge.first, edge.last};
    if (const auto spline = Handle(Geom_BSplineCurve)::DownCast(edge.curve); !spline.IsNull())
        for (int i = 1; i <= spline->NbKnots(); ++i)
            for (int lap = spline->IsPeriodic() ? 2 : 0; lap >= 0; --lap)
                if (const double knot = spline->Knot(i) + (lap > 0 ? lap * spline->Period() : 0);
                    knot > edge.first && knot < edge.last)
                    breaks.push_back(knot);
    std::sort(breaks.begin(), breaks.end());
    return breaks;
}

/// The area that a loop has on its left: half the integral of position × tangent, with straight steps over the gaps.
double areaWithin(const Outline& outline, const Loop& loop) {
    constexpr int parts = 4;
    const std::vector<QuadraturePoint> rule = gaussRule(1, 8);
    const std::vector<Node>& nodes = outline.skeleton.nodes;
    const Vec2 origin = nodes[loop.front().from].position;
    double twice = 0;
    for (const Side& side : loop) {
        const Outline::Edge& edge = outline.edges[side.track];
        const bool isForward = side.fromPlace < side.toPlace;
        const auto endAt = [&](bool isFirst) -> Vec2 {
            return flat(edge.curve->Value(isFirst ? edge.first : edge.last).XYZ()) - origin;
        };
        twice += cross(nodes[side.from].position - origin, endAt(isForward)) +
                 cross(endAt(!isForward), nodes[side.to].position - origin);
        const std::vector<double> breaks = breaksOf(edge);
        for (int i = 0; i < parts * (countOf(breaks) - 1); ++i) {
            const double step = (breaks[i / parts + 1] - breaks[i / parts]) / parts;
            for (const QuadraturePoint& point : rule) {
                gp_Pnt position;
                gp_Vec tangent;
                edge.curve->D1(breaks[i / parts] + (i % parts + point.at.x()) * step, position, tangent);
                twice += (isForward ? step : -step) * point.weight *
                         cross(flat(position.XYZ()) - origin, flat(tangent.XYZ()));
            }
        }
    }
    return twice / 2;
}

std::shared_ptr<const std::vector<Track>> tracksOf(const std::vector<Piece>& pieces) {
    std::vector<Track> tracks;
    for (const Piece& piece : pieces) {
        const auto touches = [&](const Piece& other) { return other.from == piece.from || other.to == piece.from; };
        const bool isLoneRing = piece.from == piece.to && piece.edge.curve->IsKind(STANDARD_TYPE(Geom_Conic)) &&
                                std::count_if(pieces.begin(), pieces.end(), touches) == 1;
        const auto sample = [&](double t) {
            gp_Pnt point;
            gp_Vec tangent;
            piece.edge.curve->D1(t, point, tangent);
            return Track::Sample{flat(point.XYZ()), flat(tangent.XYZ())};
        };
        tracks.emplace_back(sample, piece.edge.first, piece.edge.last, countOf(breaksOf(piece.edge)) - 1, isLoneRing);
    }
    return std::make_shared<const std::vector<Track>>(std::move(tracks));
}

/// Sorts the sides that leave a node counter-clockwise. Tangents cannot order curves that leave in one direction, so it
/// goes by where the sides first cross a circle about the node.
void sortAroundNode(const Layout& skeleton, const std::vector<Side>& sides, std::vector<int>& leaving) {
    if (leaving.size() <= 2)
        return;
    const Vec2& centre = skeleton.nodes[sides[leaving.front()].from].position;
    double radius = std::numeric_limits<double>::infinity();
    for (const int side : leaving) {
        const auto distanceAt = [&](double fraction) {
            return (skeleton.pointOn(sides[side], fraction) - centre).norm();
        };
        radius = std::min(radius, 0.4 * std::max({distanceAt(0.25), distanceAt(0.5), distanceAt(1)}));
    }
    std::vector<std::pair<double, int>> bearings;
    for (const int side : leaving) {
        // A step no longer than the distance to the circle cannot overshoot it.
        double fraction = 0;
        Vec2 offset = Vec2::Zero();
        for (int step = 0; step < 100 && offset.norm() < radius * (1 - 1e-10); ++step) {
            fraction += (radius - offset.norm()) / skeleton.lengthOf(sides[side]);
            offset = skeleton.pointOn(sides[side], fraction) - centre;
        }
        bearings.emplace_back(std::atan2(offset.y(), offset.x()), side);
    }
    std::sort(bearings.begin(), bearings.end());
    std::transform(bearings.begin(), bearings.end(), leaving.begin(), [](const auto& entry) { return entry.second; });
}

/// Walks around every region, keeping it on the left: at each node, the sharpest left turn.
std::vector<Loop> traceLoops(const Layout& skeleton, const std::vector<Piece>& pieces) {
    std::vector<Side> sides;
    std::vector<std::vector<int>> leaving(skeleton.nodes.size());
    for (int i = 0; i < countOf(pieces); ++i) {
        for (const Side& side :
             {Side{pieces[i].from, pieces[i].to, i}, Side{pieces[i].from, pieces[i].to, i}.reversed()}) {
            leaving[side.from].push_back(countOf(sides));
            sides.push_back(side);
        }
    }
    std::vector<int> next(sides.size());
    for (std::vector<int>& around : leaving) {
        sortAroundNode(skeleton, sides, around);
        for (int i = 0; i < countOf(around); ++i)
            next[around[i] ^ 1] = i > 0 ? around[i - 1] : around.back();
    }
    std::vector<bool> isWalked(sides.size(), false);
    std::vector<Loop> loops;
    for (int start = 0; start < countOf(sides); ++start) {
        Loop loop;
        for (int at = start; !isWalked[at]; at = next[at]) {
            isWalked[at] = true;
            loop.push_back(sides[at]);
        }
        if (!loop.empty())
            loops.push_back(std::move(loop));
    }
    return loops;
}

/// Drops the edges that have the same region on both sides. True if there were any.
bool removeLooseEdges(std::vector<Piece>& pieces, const std::vector<Loop>& loops) {
    std::vector<bool> isLoose(pieces.size(), false);
    for (const Loop& loop : loops)
        for (const Side& side : loop)
            isLoose[side.track] =
                isLoose[side.track] || std::find(loop.begin(), loop.end(), side.reversed()) != loop.end();
    int index = 0;
    std::vector<Piece> kept;
    for (const Piece& piece : pieces)
        if (!isLoose[index++])
            kept.push_back(piece);
    return std::exchange(pieces, kept).size() != kept.size();
}

/// The middle of the widest of the region's crossings along a few horizontal lines.
Vec3 pointInside(const Layout& skeleton, const std::vector<Loop>& loops) {
    std::vector<std::vector<Vec2>> lines;
    Eigen::AlignedBox2d box;
    for (const Loop& loop : loops)
        for (const Side& side : loop)
            for (const Vec2& point : lines.emplace_back(skeleton.polylineOf(side, 1 * degree)))
                box.extend(point);
    Vec3 best = Vec3::Zero();
    double clearest = -1;
    for (const double fraction : {0.503, 0.317, 0.709, 0.113, 0.907}) {
        const double y = box.min().y() + fraction * box.sizes().y();
        std::vector<double> crossings;
        for (const std::vector<Vec2>& line : lines)
            for (std::size_t i = 1; i < line.size(); ++i)
                if ((line[i - 1].y() > y) != (line[i].y() > y))
                    crossings.push_back(std::lerp(line[i - 1].x(), line[i].x(),
                                                  (y - line[i - 1].y()) / (line[i].y() - line[i - 1].y())));
        std::sort(crossings.begin(), crossings.end());
        for (std::size_t i = 1; i < crossings.size(); i += 2) {
            const Vec2 middle((crossings[i - 1] + crossings[i]) / 2, y);
            double clearance = (crossings[i] - crossings[i - 1]) / 2;
            for (const std::vector<Vec2>& line : lines) {
                for (std::size_t k = 1; k < line.size(); ++k) {
                    const Vec2 along = line[k] - line[k - 1];
                    const double t = std::clamp((middle - line[k - 1]).dot(along) / along.squaredNorm(), 0.0, 1.0);
                    clearance = std::min(clearance, (line[k - 1] + t * along - middle).norm());
                }
            }
            if (!skeleton.holds(loops, middle)) // The region is thinner here than the polylines are true.
                clearance = -0.5;
            if (clearance > clearest) {
                clearest = clearance;
                best << middle, 0;
            }
        }
    }
    return best;
}

/// By Euler's formula, nodes − edges + regions is the number of islands, unless edges cross without a node.
void requirePlanar(const Outline& outline, const std::vector<Piece>& pieces) {
    std::set<int> nodes;
    for (const Piece& piece : pieces)
        nodes.insert({piece.from, piece.to});
    if (countOf(nodes) - countOf(pieces) + countOf(outline.regions) != outline.islandCount)
        throw Standard_Failure("a crossing of two curves was not found");
}

} // namespace

int Outline::regionAt(const Vec3& point) const {
    for (int i = 0; i < countOf(regions); ++i)
        if (skeleton.holds(regions[i].loops, point.head<2>()))
            return i;
    return -1;
}

std::vector<int> Outline::materialRegions() const {
    std::vector<int> material;
    for (int i = 0; i < countOf(regions); ++i)
        if (regions[i].depth % 2 == 0)
            material.push_back(i);
    return material;
}

Outline arrange(const std::vector<CurveHandle>& curves, double tolerance, ArcJoints joints, const Job& job) {
    Outline outline;
    if (curves.empty())
        return outline;
    CutCurves cut = cutWhereTheyMeet(curves, tolerance, joints, job);
    const std::vector<Node>& nodes = cut.nodes;
    std::vector<Piece>& pieces = cut.pieces;
    std::vector<Loop> loops;
    do {
        job.throwIfStopped();
        removeSeams(cut, joints);
        outline.skeleton = Layout(tracksOf(pieces));
        outline.skeleton.nodes = nodes;
        loops = traceLoops(outline.skeleton, pieces);
    } while (removeLooseEdges(pieces, loops));

    DisjointSets islands(countOf(nodes));
    for (const Piece& piece : pieces) {
        outline.edges.push_back(piece.edge);
        islands.join(piece.from, piece.to);
        for (const auto& [node, parameter] : {std::pair(piece.from, piece.edge.first), {piece.to, piece.edge.last}})
            tolerance =
                std::max(tolerance, (flat(piece.edge.curve->Value(parameter).XYZ()) - nodes[node].position).norm());
    }
    outline.tolerance = std::min(tolerance, widestGap);
    // Each island has one clockwise loop, its shore, which is a hole in the smallest region around it.
    const Layout& skeleton = outline.skeleton;
    std::vector<std::pair<double, Loop>> bySize;
    for (const Loop& loop : loops)
        bySize.emplace_back(areaWithin(outline, loop), loop);
    std::stable_sort(bySize.begin(), bySize.end(),
                     [](const auto& a, const auto& b) { return std::abs(a.first) > std::abs(b.first); });
    for (const auto& [area, loop] : bySize)
        if (area > 0)
            outline.regions.push_back({{loop}, Vec3::Zero(), 0, area});
    const auto islandOf = [&](const Loop& loop) { return islands.root(loop.front().from); };
    std::vector<int> depthOfIsland(nodes.size(), 0);
    for (const auto& entry : bySize) {
        const Loop& shore = entry.second;
        if (entry.first > 0)
            continue;
        ++outline.islandCount;
        const auto host =
            std::find_if(outline.regions.rbegin(), outline.regions.rend(), [&](const Outline::Region& region) {
                return islandOf(region.loops.front()) != islandOf(shore) &&
                       skeleton.encloses(region.loops.front(), nodes[shore.front().from].position);
            });
        if (host != outline.regions.rend()) {
            host->loops.push_back(shore);
            host->area += entry.first;
            depthOfIsland[islandOf(shore)] = depthOfIsland[islandOf(host->loops.front())] + 1;
        }
    }
    requirePlanar(outline, pieces);
    for (Outline::Region& region : outline.regions) {
        job.throwIfStopped();
        region.depth = depthOfIsland[islandOf(region.loops.front())];
        region.insidePoint = pointInside(skeleton, region.loops);
    }
    return outline;
}

} // namespace caspian::cad
