#include "core/cad/strays.h"

#include "core/cad/crossings.h"

#include <GC_MakeSegment.hxx>
#include <Geom_Line.hxx>

#include <map>
#include <set>

namespace caspian::cad {
namespace {

/// The circles that are drawn all round, in one piece or several.
std::vector<Conic> wholeCirclesAmong(const std::vector<Figure>& figures) {
    std::vector<Conic> circles;
    for (const Figure& figure : figures) {
        if (!isCircular(figure))
            continue;
        const auto& arc = std::get<Conic>(figure);
        const auto known = std::find_if(circles.begin(), circles.end(), [&](const Conic& circle) {
            return std::abs(circle.first.x() - arc.first.x()) < figureTolerance &&
                   (circle.centre - arc.centre).norm() < figureTolerance;
        });
        if (known == circles.end())
            circles.push_back(arc);
        else
            known->to += arc.to - arc.from;
    }
    std::erase_if(circles, [](const Conic& circle) { return circle.to - circle.from < wholeTurn - 1e-3; });
    return circles;
}

/// The pieces of curves between their crossings, from which the stray ones are taken away.
class PieceGraph {
public:
    explicit PieceGraph(CutCurves cut)
        : cut_(std::move(cut)), atNode_(cut_.nodes.size()), isKept_(cut_.pieces.size(), true) {
        for (int i = 0; i < countOf(cut_.pieces); ++i)
            for (const int node : {cut_.pieces[i].from, cut_.pieces[i].to})
                atNode_[node].push_back(i);
    }

    TrimmedCurves trimmed() {
        while (removeLooseEnds() || removeSideChain()) {
        }
        TrimmedCurves result;
        for (const auto& [curve, point] : strays_)
            result.strays.push_back(point);
        std::sort(result.strays.begin(), result.strays.end(),
                  [](const Vec3& a, const Vec3& b) { return std::pair(a.x(), a.y()) < std::pair(b.x(), b.y()); });
        for (int node = 0; node < countOf(atNode_); ++node)
            joinAt(node);
        CutCurves kept{cut_.nodes, {}};
        for (int i = 0; i < countOf(cut_.pieces); ++i)
            if (isKept_[i])
                kept.pieces.push_back(cut_.pieces[i]);
        removeSeams(kept, ArcJoints::Remove);
        for (const Piece& piece : kept.pieces)
            result.curves.push_back(piece.edge.asCurve());
        return result;
    }

private:
    const Geom_Curve* basisOf(int piece) const { return cut_.pieces[piece].edge.curve.get(); }
    int across(int piece, int node) const { return cut_.pieces[piece].from + cut_.pieces[piece].to - node; }

    void detach(int piece) {
        isKept_[piece] = false;
        for (const int node : {cut_.pieces[piece].from, cut_.pieces[piece].to})
            std::erase(atNode_[node], piece);
    }

    void remove(int piece) {
        const Outline::Edge& edge = cut_.pieces[piece].edge;
        strays_.emplace(basisOf(piece), fromOcc(edge.curve->Value((edge.first + edge.last) / 2)));
        detach(piece);
    }

    /// Takes away each piece that ends in the open, and the rest of its curve as far as a corner that needs it.
    bool removeLooseEnds() {
        std::vector<std::pair<int, int>> stubs;
        for (int node = 0; node < countOf(atNode_); ++node)
            if (atNode_[node].size() == 1)
                stubs.emplace_back(atNode_[node].front(), across(atNode_[node].front(), node));
        for (const auto& stub : stubs)
            remove(stub.first);
        for (const auto& stub : stubs) {
            const auto isSameCurve = [&](int piece) { return basisOf(piece) == basisOf(stub.first); };
            for (int node = stub.second; atNode_[node].size() != 2;) {
                const auto next = std::find_if(atNode_[node].begin(), atNode_[node].end(), isSameCurve);
                if (next == atNode_[node].end())
                    break;
                const int piece = *next;
                remove(piece);
                node = across(piece, node);
            }
        }
        return !stubs.empty();
    }

    /// Takes away a run of trimmed curves from one branch point to another, such as a dimension line with the extension
    /// lines that tie it to the part.
    bool removeSideChain() {
        for (int start = 0; start < countOf(atNode_); ++start) {
            for (const int first : atNode_[start].size() > 2 ? atNode_[start] : std::vector<int>()) {
                std::vector<int> chain{first};
                int node = across(first, start);
                for (; atNode_[node].size() == 2; node = across(chain.back(), node))
                    chain.push_back(atNode_[node][0] + atNode_[node][1] - chain.back());
                if (node == start || !strays_.contains(basisOf(chain.front())) ||
                    !strays_.contains(basisOf(chain.back())))
                    continue;
                for (const int piece : chain)
                    remove(piece);
                return true;
            }
        }
        return false;
    }

    /// Makes one piece of two that are in line, or that a stray has cut from one spline.
    void joinAt(int node) {
        if (atNode_[node].size() != 2 || atNode_[node][0] == atNode_[node][1])
            return;
        int first = atNode_[node][0];
        int second = atNode_[node][1];
        if (cut_.pieces[first].to != node)
            std::swap(first, second);
        const Outline::Edge& before = cut_.pieces[first].edge;
        const Outline::Edge& after = cut_.pieces[second].edge;
        Piece whole{{before.curve, before.first, after.last}, across(first, node), across(second, node)};
        if (before.curve->IsKind(STANDARD_TYPE(Geom_Line)) && after.curve->IsKind(STANDARD_TYPE(Geom_Line))) {
            const layout::Vec2& start = cut_.nodes[whole.from].position;
            const layout::Vec2& end = cut_.nodes[whole.to].position;
            const layout::Vec2& joint = cut_.nodes[node].position;
            if ((joint - start).dot(end - joint) <= 0 ||
                std::abs(layout::cross(joint - start, end - start)) > 1e-6 * (end - start).norm())
                return;
            const CurveHandle line = GC_MakeSegment({start.x(), start.y(), 0}, gp_Pnt(end.x(), end.y(), 0)).Value();
            whole.edge = {line->BasisCurve(), line->FirstParameter(), line->LastParameter()};
        } else if (before.curve != after.curve || before.curve->IsPeriodic() ||
                   std::abs(before.last - after.first) > 1e-9) {
            return;
        }
        detach(first);
        detach(second);
        cut_.pieces[first] = whole;
        isKept_[first] = true;
        for (const int end : {whole.from, whole.to})
            atNode_[end].push_back(first);
    }

    CutCurves cut_;
    std::vector<std::vector<int>> atNode_;
    std::vector<bool> isKept_;
    std::map<const Geom_Curve*, Vec3> strays_;
};

} // namespace

int removeCentreLines(std::vector<Figure>& figures) {
    const std::vector<Conic> circles = wholeCirclesAmong(figures);
    return static_cast<int>(std::erase_if(figures, [&](const Figure& figure) {
        if (!isLine(figure) && !isCircular(figure))
            return false;
        const Box bounds = boundsOf(figure);
        return std::any_of(circles.begin(), circles.end(), [&](const Conic& circle) {
            const double radius = circle.first.norm();
            if (bounds.exteriorDistance(circle.centre) > radius / 100 ||
                (nearestOn(figure, circle.centre) - circle.centre).norm() > radius / 100 ||
                (isCircular(figure) && std::get<Conic>(figure).first.norm() <= radius))
                return false;
            const std::vector<Vec3> points = pointsAlong(figure);
            return std::any_of(points.begin(), points.end(), [&](const Vec3& point) {
                return (point - circle.centre).norm() > radius - figureTolerance;
            });
        });
    }));
}

TrimmedCurves withoutStrays(const std::vector<Figure>& figures, const Job& job) {
    if (figures.empty())
        return {};
    std::vector<CurveHandle> curves;
    for (const Figure& figure : figures)
        curves.push_back(curveOf(figure));
    return PieceGraph(cutWhereTheyMeet(curves, figureTolerance, ArcJoints::Remove, job)).trimmed();
}

} // namespace caspian::cad
