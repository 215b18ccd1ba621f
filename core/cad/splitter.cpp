#include "core/cad/splitter.h"

#include "core/base/disjoint_sets.h"
#include "core/base/text.h"
#include "core/cad/symmetry.h"
#include "core/layout/improvement.h"
#include "core/layout/preparation.h"
#include "core/layout/search.h"
#include "core/layout/triangulation.h"
#include "core/spline/construct.h"
#include "core/spline/measure.h"
#include "core/spline/refine.h"

#include <map>

namespace caspian::cad {
namespace {

using namespace layout;

/// Turns the cells of a layout into NURBS.
class PatchBuilder {
public:
    PatchBuilder(const Outline& outline, const Layout& layout) : outline_(outline), layout_(layout) {
        for (const Node& node : layout.nodes)
            positions_.emplace_back(node.position.x(), node.position.y(), 0);
        // The search worked on tables; a node on a curve now takes its place on the curve itself.
        for (const auto& cell : layout.cells)
            for (const Side& side : cell->loops.front())
                if (side.track != noTrack && layout.nodes[side.from].freedom == Node::Freedom::AlongTrack)
                    positions_[side.from] = placeOn(side);
    }

    /// Nothing if the patch would fold.
    std::optional<Nurbs> patchOf(Loop loop) const {
        // u runs along the side that is closest to the x direction; a triangle collapses at its sharpest corner.
        const auto merit = [&](int i) {
            return loop.size() == 3 ? -layout_.angleAt(loop, (i + 2) % 3)
                                    : (positions_[loop[i].to] - positions_[loop[i].from]).normalized().x();
        };
        int first = 0;
        for (int i = 1; i < countOf(loop); ++i)
            first = merit(i) > merit(first) + 1e-9 ? i : first;
        std::rotate(loop.begin(), loop.begin() + first, loop.end());
        const Vec3& apex = positions_[loop[2].from];
        const Nurbs top = loop.size() == 3 ? Nurbs::multilinear({apex, apex}) : curveOf(loop[2].reversed());
        Nurbs patch = coonsPatch(curveOf(loop[0]), top, curveOf(loop.back().reversed()), curveOf(loop[1]));
        if (patch.defect() || handednessOf(patch) < 0 || !foldedPoints(patch).empty())
            return std::nullopt;
        return patch;
    }

private:
    Vec3 placeOn(const Side& side) const {
        const Vec3 point =
            fromOcc(outline_.edges[side.track].curve->Value(layout_.track(side.track).parameter(side.fromPlace)));
        return {point.x(), point.y(), 0};
    }

    Nurbs curveOf(const Side& side) const {
        if (layout_.isStraight(side))
            return Nurbs::multilinear({positions_[side.from], positions_[side.to]});
        if (side.fromPlace > side.toPlace)
            return reversed(curveOf(side.reversed()), 0);
        const Track& track = layout_.track(side.track);
        Nurbs curve = withUnitEndWeights(
            pieceOf(outline_.edges[side.track].curve, track.parameter(side.fromPlace), track.parameter(side.toPlace)));
        for (Vec3& point : curve.points)
            point.z() = 0;
        curve.points.front() = positions_[side.from];
        curve.points.back() = positions_[side.to];
        return curve;
    }

    const Outline& outline_;
    const Layout& layout_;
    std::vector<Vec3> positions_;
};

std::optional<std::vector<Nurbs>> patchesOf(const Outline& outline, const Layout& layout) {
    const PatchBuilder builder(outline, layout);
    std::vector<Nurbs> patches;
    for (const auto& cell : layout.cells) {
        const std::size_t sides = cell->loops.front().size();
        const auto patch =
            cell->loops.size() == 1 && (sides == 3 || sides == 4) ? builder.patchOf(cell->loops.front()) : std::nullopt;
        if (!patch)
            return std::nullopt;
        patches.push_back(*patch);
    }
    return patches;
}

Layout facesOf(const Outline& outline, const std::vector<int>& regions) {
    Layout faces = outline.skeleton;
    for (const int region : regions)
        faces.setCell(countOf(faces.cells), outline.regions[region].loops);
    return faces;
}

struct Split {
    std::vector<Nurbs> patches;
    double cost;
};

Split withMirrorImage(Split half, const Mirror& mirror) {
    for (Nurbs image : std::vector(half.patches)) {
        for (Vec3& point : image.points)
            point = mirror.imageOf(point);
        half.patches.push_back(reversed(image, 0));
    }
    half.cost *= 2;
    return half;
}

std::optional<Split> searched(const Outline& outline, const std::vector<int>& regions, const Job& job);

std::optional<Split> searchedByHalves(const Outline& outline, const std::vector<int>& regions, const Job& job) {
    const std::optional<MirrorHalf> half = regions.size() == 1 ? halfOf(outline, regions.front()) : std::nullopt;
    const auto split = half && !half->regions.empty() ? searched(half->outline, half->regions, job) : std::nullopt;
    return split ? std::optional(withMirrorImage(*split, half->mirror)) : std::nullopt;
}

/// A symmetric face is searched by halves too, and only so if it has many corners: the search is quicker and better on
/// few, and the result is symmetric.
std::optional<Split> searched(const Outline& outline, const std::vector<int>& regions, const Job& job) {
    constexpr int manyCorners = 16;
    constexpr int fewPatches = 3;
    constexpr double worthOfSymmetry = 1.1;
    const Layout faces = facesOf(outline, regions);
    const bool isLarge = countOf(distinctSides(seeded(faces, {}))) > manyCorners;
    std::optional<Split> mirrored = isLarge ? searchedByHalves(outline, regions, job) : std::nullopt;
    if (mirrored)
        return mirrored;
    std::optional<Split> whole;
    for (const Layout& layout : searchLayouts(faces, job))
        if (auto patches = whole ? std::nullopt : patchesOf(outline, layout))
            whole = {std::move(*patches), layout.cost()};
    if (!isLarge && !(whole && countOf(whole->patches) <= fewPatches))
        mirrored = searchedByHalves(outline, regions, job);
    return mirrored && (!whole || mirrored->cost < worthOfSymmetry * whole->cost) ? mirrored : whole;
}

std::optional<std::vector<Nurbs>> splitGroup(const Outline& outline, const std::vector<int>& regions,
                                             SplitMethod method, const Job& job) {
    const Layout faces = facesOf(outline, regions);
    if (method == SplitMethod::KeepSimpleOutlines)
        if (auto patches = patchesOf(outline, faces))
            return patches;
    if (method != SplitMethod::Triangulate)
        if (auto split = searched(outline, regions, job))
            return std::move(split->patches);
    for (const double widestTurn : {61, 31, 16, 8, 4}) {
        std::optional<Layout> layout = triangulated(seeded(faces, {widestTurn * degree}), job);
        if (!layout)
            continue;
        if (auto patches = patchesOf(outline, *layout))
            return patches;
        relax(*layout, job);
        if (auto patches = patchesOf(outline, *layout))
            return patches;
    }
    return std::nullopt;
}

} // namespace

std::vector<Nurbs> splitIntoPatches(const Outline& outline, const std::vector<int>& regions, SplitMethod method,
                                    const WorkingScale& scale, const Job& job) {
    // Regions that share an edge are split together, so that their patches conform.
    DisjointSets neighbours(countOf(outline.edges));
    for (const int region : regions)
        for (const Loop& loop : outline.regions[region].loops)
            for (const Side& side : loop)
                neighbours.join(side.track, outline.regions[region].loops[0][0].track);
    std::map<int, std::vector<int>> groups;
    for (const int region : regions)
        groups[neighbours.root(outline.regions[region].loops[0][0].track)].push_back(region);

    std::vector<Nurbs> patches;
    double done = 0;
    for (const auto& [root, group] : groups) {
        job.report("Dividing into patches", done++ / countOf(groups));
        const auto found = splitGroup(outline, group, method, job);
        const Vec3 at = scale.toModel(outline.regions[group.front()].insidePoint);
        if (!found)
            throw badInput("The region around " + formatPoint(at, 2, 3) +
                               " could not be divided into patches that do not fold. "
                               "Look for curves that touch or nearly touch, or draw dividing lines.",
                           {Topic::Curve, -1, at});
        patches.insert(patches.end(), found->begin(), found->end());
    }
    for (Nurbs& patch : patches)
        for (Vec3& point : patch.points)
            point = scale.toModel(point);
    return patches;
}

} // namespace caspian::cad
