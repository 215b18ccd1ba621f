#include "core/cad/crossings.h"

#include "core/spline/measure.h"

#include <BOPAlgo_Builder.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Line.hxx>
#include <Message_ProgressIndicator.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>

#include <algorithm>

namespace caspian::cad {
namespace {

using layout::Vec2;

class StopListener : public Message_ProgressIndicator {
public:
    explicit StopListener(const Job& job) : stop_(job.stop) {}

private:
    bool UserBreak() override { return stop_.stop_requested(); }
    void Show(const Message_ProgressScope&, bool) override {}

    std::stop_token stop_;
};

CutCurves intersected(const std::vector<Outline::Edge>& curves, double tolerance, const Job& job) {
    BOPAlgo_Builder builder;
    builder.SetFuzzyValue(tolerance);
    for (const Outline::Edge& edge : curves)
        builder.AddArgument(BRepBuilderAPI_MakeEdge(edge.curve, edge.first, edge.last).Edge());
    StopListener listener(job);
    if (curves.size() > 1)
        builder.Perform(listener.Start());
    job.throwIfStopped();
    if (builder.HasErrors())
        throw Standard_Failure("the curves could not be intersected");
    const TopoDS_Shape& shape = curves.size() > 1 ? builder.Shape() : builder.Arguments().First();
    TopTools_IndexedMapOfShape vertices;
    TopTools_IndexedMapOfShape edges;
    TopExp::MapShapes(shape, TopAbs_VERTEX, vertices);
    TopExp::MapShapes(shape, TopAbs_EDGE, edges);
    CutCurves cut;
    for (int i = 1; i <= vertices.Extent(); ++i) {
        // Rounding undoes the last digit's noise that a curve's end has beside the point that was typed.
        const Vec2 position = flat(BRep_Tool::Pnt(TopoDS::Vertex(vertices(i))).XYZ());
        const Vec2 round = (position * 0x1p20).array().round() / 0x1p20;
        cut.nodes.push_back({((position - round).array().abs() < 1e-12).select(round, position)});
    }
    for (int i = 1; i <= edges.Extent(); ++i) {
        const TopoDS_Edge& edge = TopoDS::Edge(edges(i));
        Piece piece{
            {}, vertices.FindIndex(TopExp::FirstVertex(edge)) - 1, vertices.FindIndex(TopExp::LastVertex(edge)) - 1};
        piece.edge.curve = BRep_Tool::Curve(edge, piece.edge.first, piece.edge.last);
        cut.pieces.push_back(piece);
    }
    return cut;
}

/// A contact close to the start of a closed curve is drawn to that start, or missed in part. If a curve shows signs of
/// that, it is made to start in the middle of its longest piece, and the result is true.
bool moveSeamAside(Outline::Edge& closed, const CutCurves& cut) {
    const double period = closed.last - closed.first;
    if (!closed.curve->IsPeriodic() || period < closed.curve->Period() * (1 - 1e-9))
        return false;
    const Vec2 seam = flat(closed.curve->Value(closed.first).XYZ());
    const double reach = (flat(closed.curve->Value(closed.first + period / 50).XYZ()) - seam).norm();
    bool isCrowded = false;
    Outline::Edge longest{closed.curve, 0, 0};
    for (const Piece& piece : cut.pieces) {
        for (const double end : {piece.edge.first, piece.edge.last}) {
            const double distance = (flat(piece.edge.curve->Value(end).XYZ()) - seam).norm();
            isCrowded = isCrowded || (distance > 1e-9 && distance < reach);
        }
        if (piece.edge.curve == closed.curve && piece.edge.last - piece.edge.first > longest.last - longest.first)
            longest = piece.edge;
    }
    if (isCrowded) {
        closed.first = std::lerp(longest.first, longest.last, 0.47);
        closed.last = closed.first + period;
    }
    return isCrowded;
}

/// Curves that cross twice and hardly part in between, as tangents with rounded coordinates do, enclose no region
/// there.
void removeTwins(std::vector<Piece>& pieces, double tolerance) {
    const auto areTwins = [&](const Piece& a, const Piece& b) {
        if (std::minmax(a.from, a.to) != std::minmax(b.from, b.to))
            return false;
        const Nurbs other = b.edge.asNurbs();
        constexpr std::array fractions{0.5, 0.1, 0.3, 0.7, 0.9};
        return std::all_of(fractions.begin(), fractions.end(), [&](double fraction) {
            return project(other, a.edge.pointAt(fraction)).distance < 2 * tolerance;
        });
    };
    for (int a = 0; a < countOf(pieces); ++a) {
        for (int b = countOf(pieces) - 1; b > a; --b) {
            if (!areTwins(pieces[a], pieces[b]) || !areTwins(pieces[b], pieces[a]))
                continue;
            if (pieces[b].edge.curve->IsKind(STANDARD_TYPE(Geom_Line)))
                pieces[a] = pieces[b];
            pieces.erase(pieces.begin() + b);
        }
    }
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

} // namespace

void removeSeams(CutCurves& cut, ArcJoints joints) {
    std::vector<Piece>& pieces = cut.pieces;
    std::vector<int> valence(cut.nodes.size(), 0);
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

CutCurves cutWhereTheyMeet(const std::vector<CurveHandle>& curves, double tolerance, ArcJoints joints, const Job& job) {
    std::vector<Outline::Edge> edges;
    for (const CurveHandle& curve : curves)
        edges.push_back({curve->BasisCurve(), curve->FirstParameter(), curve->LastParameter()});
    CutCurves cut = intersected(edges, tolerance, job);
    bool hasMoved = false;
    for (Outline::Edge& edge : edges)
        hasMoved = moveSeamAside(edge, cut) || hasMoved;
    if (hasMoved)
        cut = intersected(edges, tolerance, job);
    removeSeams(cut, joints);
    removeTwins(cut.pieces, tolerance);
    return cut;
}

} // namespace caspian::cad
