#include "core/cad/outline.h"

#include "core/base/disjoint_sets.h"

#include <BOPAlgo_Builder.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Circle.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>

#include <algorithm>
#include <utility>

namespace caspian::cad {
namespace {

using namespace layout;

struct Piece {
    Outline::Edge edge;
    int from;
    int to;
};

Vec2 flat(const gp_XYZ& point) {
    return {point.X(), point.Y()};
}

std::vector<Piece> cutWhereTheyMeet(const std::vector<CurveHandle>& curves, double tolerance,
                                    std::vector<Node>& nodes) {
    BOPAlgo_Builder builder;
    builder.SetFuzzyValue(tolerance);
    for (const CurveHandle& curve : curves)
        builder.AddArgument(BRepBuilderAPI_MakeEdge(curve).Edge());
    if (curves.size() > 1)
        builder.Perform();
    if (builder.HasErrors())
        throw Standard_Failure("the curves could not be intersected");
    const TopoDS_Shape& shape = curves.size() > 1 ? builder.Shape() : builder.Arguments().First();
    TopTools_IndexedMapOfShape vertices;
    TopTools_IndexedMapOfShape edges;
    TopExp::MapShapes(shape, TopAbs_VERTEX, vertices);
    TopExp::MapShapes(shape, TopAbs_EDGE, edges);
    for (int i = 1; i <= vertices.Extent(); ++i) {
        // Rounding undoes the last digit's noise that a curve's end has beside the point that was typed.
        const Vec2 position = flat(BRep_Tool::Pnt(TopoDS::Vertex(vertices(i))).XYZ());
        const Vec2 round = (position * 0x1p20).array().round() / 0x1p20;
        nodes.push_back({((position - round).array().abs() < 1e-12).select(round, position)});
    }
    std::vector<Piece> pieces;
    for (int i = 1; i <= edges.Extent(); ++i) {
        const TopoDS_Edge& edge = TopoDS::Edge(edges(i));
        Piece piece{
            {}, vertices.FindIndex(TopExp::FirstVertex(edge)) - 1, vertices.FindIndex(TopExp::LastVertex(edge)) - 1};
        piece.edge.curve = BRep_Tool::Curve(edge, piece.edge.first, piece.edge.last);
        pieces.push_back(piece);
    }
    return pieces;
}

/// Whether `b` carries on the circle or ellipse of `a` from its end, so that their joint is only a seam.
bool continuesPastSeam(const Piece& a, const Piece& b, ArcJoints joints) {
    if (a.to != b.from || !a.edge.curve->IsPeriodic())
        return false;
    const auto first = Handle(Geom_Circle)::DownCast(a.edge.curve);
    const auto second = Handle(Geom_Circle)::DownCast(b.edge.curve);
    return a.edge.curve == b.edge.curve ||
           (joints == ArcJoints::Remove && !first.IsNull() && !second.IsNull() &&
            first->Axis().Direction().Dot(second->Axis().Direction()) > 0 &&
            first->Location().Distance(second->Location()) + std::abs(first->Radius() - second->Radius()) <
                1e-6 * first->Radius());
}

void removeSeams(std::vector<Piece>& pieces, int nodeCount, ArcJoints joints) {
    std::vector<int> valence(nodeCount, 0);
    for (const Piece& piece : pieces) {
        ++valence[piece.from];
        ++valence[piece.to];
    }
    for (std::size_t a = 0; a < pieces.size(); ++a) {
        const auto isNext = [&](const Piece& b) {
            return &b != &pieces[a] && valence[b.from] == 2 && continuesPastSeam(pieces[a], b, joints);
        };
        const auto next = std::find_if(pieces.begin(), pieces.end(), isNext);
        if (next == pieces.end())
            continue;
        pieces[a].edge.last += next->edge.last - next->edge.first;
        pieces[a].to = next->to;
        pieces.erase(next);
        a = static_cast<std::size_t>(-1);
    }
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
        tracks.emplace_back(sample, piece.edge.first, piece.edge.last, isLoneRing);
    }
    return std::make_shared<const std::vector<Track>>(std::move(tracks));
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
    std::vector<bool> isWalked(sides.size(), false);
    std::vector<Loop> loops;
    for (int start = 0; start < countOf(sides); ++start) {
        Loop loop;
        for (int at = start; !isWalked[at];) {
            isWalked[at] = true;
            loop.push_back(sides[at]);
            const auto angleTo = [&](int next) {
                return next == (at ^ 1) ? 7.0 : skeleton.angleAt({sides[at], sides[next]}, 1);
            };
            const std::vector<int>& choices = leaving[sides[at].to];
            at = *std::min_element(choices.begin(), choices.end(),
                                   [&](int a, int b) { return angleTo(a) < angleTo(b); });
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
            for (const Vec2& point : lines.emplace_back(skeleton.polylineOf(side)))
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
            if (clearance > clearest) {
                clearest = clearance;
                best << middle, 0;
            }
        }
    }
    return best;
}

} // namespace

int Outline::regionAt(const Vec3& point) const {
    const auto encloses = [&](const Loop& loop) { return skeleton.encloses(loop, point.head<2>()); };
    for (int i = 0; i < countOf(regions); ++i)
        if (encloses(regions[i].loops.front()) &&
            std::none_of(regions[i].loops.begin() + 1, regions[i].loops.end(), encloses))
            return i;
    return -1;
}

Outline arrange(const std::vector<CurveHandle>& curves, double tolerance, ArcJoints joints) {
    Outline outline;
    if (curves.empty())
        return outline;
    std::vector<Node> nodes;
    std::vector<Piece> pieces = cutWhereTheyMeet(curves, tolerance, nodes);
    std::vector<Loop> loops;
    do {
        removeSeams(pieces, countOf(nodes), joints);
        outline.skeleton = Layout(tracksOf(pieces));
        outline.skeleton.nodes = nodes;
        loops = traceLoops(outline.skeleton, pieces);
    } while (removeLooseEdges(pieces, loops));

    DisjointSets islands(countOf(nodes));
    for (const Piece& piece : pieces) {
        outline.edges.push_back(piece.edge);
        islands.join(piece.from, piece.to);
    }
    // Each island has one clockwise loop, its shore, which is a hole in the smallest region around it.
    const Layout& skeleton = outline.skeleton;
    std::stable_sort(loops.begin(), loops.end(), [&](const Loop& a, const Loop& b) {
        return std::abs(skeleton.areaOf(a)) > std::abs(skeleton.areaOf(b));
    });
    for (const Loop& loop : loops)
        if (skeleton.areaOf(loop) > 0)
            outline.regions.push_back({{loop}, Vec3::Zero()});
    const auto islandOf = [&](const Loop& loop) { return islands.root(loop.front().from); };
    std::vector<int> depthOfIsland(nodes.size(), 0);
    for (const Loop& shore : loops) {
        if (skeleton.areaOf(shore) > 0)
            continue;
        ++outline.islandCount;
        const auto host =
            std::find_if(outline.regions.rbegin(), outline.regions.rend(), [&](const Outline::Region& region) {
                return islandOf(region.loops.front()) != islandOf(shore) &&
                       skeleton.encloses(region.loops.front(), nodes[shore.front().from].position);
            });
        if (host != outline.regions.rend()) {
            host->loops.push_back(shore);
            depthOfIsland[islandOf(shore)] = depthOfIsland[islandOf(host->loops.front())] + 1;
        }
    }
    for (Outline::Region& region : outline.regions) {
        region.depth = depthOfIsland[islandOf(region.loops.front())];
        region.insidePoint = pointInside(skeleton, region.loops);
    }
    return outline;
}

} // namespace caspian::cad
