#include "core/cad/islands.h"

#include "core/base/disjoint_sets.h"

#include <Geom_Line.hxx>

#include <map>

namespace caspian::cad {
namespace {

void sortLargestFirst(std::vector<Island>& islands) {
    std::stable_sort(islands.begin(), islands.end(), [](const Island& a, const Island& b) {
        return a.bounds.sizes().head<2>().prod() > b.bounds.sizes().head<2>().prod();
    });
}

void measureIsland(Island& island, const Outline& outline) {
    constexpr int parts = 16;
    std::vector<Box> lines;
    for (const int index : island.edges) {
        const Outline::Edge& edge = outline.edges[index];
        Box bounds;
        for (int i = 0; i <= parts; ++i)
            bounds.extend(edge.pointAt(1.0 * i / parts));
        island.bounds.extend(bounds);
        if (edge.curve->IsKind(STANDARD_TYPE(Geom_Line)))
            lines.push_back(bounds);
    }
    const double tolerance = 1e-4 * island.bounds.diagonal().norm();
    double onRim = 0;
    for (const Box& line : lines)
        for (int axis = 0; axis < 2; ++axis)
            if (line.max()[axis] < island.bounds.min()[axis] + tolerance ||
                line.min()[axis] > island.bounds.max()[axis] - tolerance)
                onRim += line.sizes()[1 - axis];
    island.isRectangle = onRim > 2 * island.bounds.sizes().sum() - tolerance;
}

bool hasPaperSize(const Vec3& sizes) {
    // ISO A4 to A0 in millimetres, and ANSI A to E in inches.
    constexpr std::array<std::pair<double, double>, 10> sheets{{{210, 297},
                                                                {297, 420},
                                                                {420, 594},
                                                                {594, 841},
                                                                {841, 1189},
                                                                {8.5, 11},
                                                                {11, 17},
                                                                {17, 22},
                                                                {22, 34},
                                                                {34, 44}}};
    return std::any_of(sheets.begin(), sheets.end(), [&](const auto& sheet) {
        return std::abs(sizes.head<2>().minCoeff() / sheet.first - 1) < 1e-3 &&
               std::abs(sizes.head<2>().maxCoeff() / sheet.second - 1) < 1e-3;
    });
}

/// A rectangular plate has holes in it, and they are empty. A frame has a part in it, which has the holes.
bool looksLikeFrame(const Island& island, double scale) {
    if (!island.isRectangle || island.inside.empty())
        return false;
    const Island& largest = island.inside.front();
    if (hasPaperSize(island.bounds.sizes() * scale) && (island.regionCount > 1 || !largest.inside.empty()))
        return true;
    const auto isBareHole = [](const Island& other) { return other.edges.size() == 1 && other.inside.empty(); };
    // Counterbores are holes with holes in them, and come in sets.
    const auto isLikeLargest = [&](const Island& other) {
        return other.edges.size() == largest.edges.size() &&
               other.bounds.sizes().isApprox(largest.bounds.sizes(), 1e-2);
    };
    return !largest.inside.empty() && std::count_if(island.inside.begin(), island.inside.end(), isBareHole) < 2 &&
           std::count_if(island.inside.begin(), island.inside.end(), isLikeLargest) == 1;
}

} // namespace

std::vector<int> Island::allEdges() const {
    std::vector<int> all(edges.begin(), edges.end());
    for (const Island& island : inside)
        for (const int edge : island.allEdges())
            all.push_back(edge);
    return all;
}

std::vector<Island> islandsOf(const Outline& outline) {
    DisjointSets groups(countOf(outline.skeleton.nodes));
    for (const Outline::Region& region : outline.regions)
        for (const layout::Loop& loop : region.loops)
            for (const layout::Side& side : loop)
                groups.join(side.from, side.to);
    // The deepest come first, so that an island is complete when the one around it takes it.
    std::multimap<int, const Outline::Region*, std::greater<>> byDepth;
    for (const Outline::Region& region : outline.regions)
        byDepth.emplace(region.depth, &region);
    std::map<int, Island> open;
    const auto finished = [&](Island island) {
        measureIsland(island, outline);
        sortLargestFirst(island.inside);
        return island;
    };
    for (const auto& [depth, region] : byDepth) {
        Island& island = open[groups.root(region->loops.front().front().from)];
        ++island.regionCount;
        for (const layout::Side& side : region->loops.front())
            island.edges.insert(side.track);
        for (std::size_t hole = 1; hole < region->loops.size(); ++hole)
            if (auto inner = open.extract(groups.root(region->loops[hole].front().from)))
                island.inside.push_back(finished(std::move(inner.mapped())));
    }
    std::vector<Island> outermost;
    for (auto& entry : open)
        outermost.push_back(finished(std::move(entry.second)));
    sortLargestFirst(outermost);
    return outermost;
}

std::vector<int> regionCountsAtNodes(const Outline& outline) {
    std::vector<int> counts(outline.skeleton.nodes.size(), 0);
    for (const Outline::Region& region : outline.regions)
        for (const layout::Side& side : region.loops.front())
            ++counts[side.from];
    return counts;
}

std::optional<std::vector<Island>> withoutFrame(const std::vector<Island>& islands, double scale) {
    if (islands.empty() || !looksLikeFrame(islands.front(), scale))
        return std::nullopt;
    const Island* frame = &islands.front();
    const Island& next = frame->inside.front();
    // A sheet often has a border a little inside its edge.
    const bool isBorder = next.isRectangle && !next.inside.empty() &&
                          (next.bounds.sizes().head<2>().array() > 0.8 * frame->bounds.sizes().head<2>().array()).all();
    if (isBorder && (next.inside.size() == 1 || next.regionCount > 1 || looksLikeFrame(next, scale)))
        frame = &next;
    std::vector<Island> content = frame->inside;
    content.insert(content.end(), islands.begin() + 1, islands.end());
    sortLargestFirst(content);
    const auto isTable = [](const Island& island) {
        return island.isRectangle && island.regionCount > 1 && island.inside.empty();
    };
    if (!std::all_of(content.begin(), content.end(), isTable))
        std::erase_if(content, isTable);
    return content;
}

} // namespace caspian::cad
