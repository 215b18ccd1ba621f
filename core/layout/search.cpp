#include "core/layout/search.h"

#include "core/base/parallel.h"
#include "core/layout/cell_view.h"
#include "core/layout/improvement.h"
#include "core/layout/moves.h"
#include "core/layout/preparation.h"

#include <algorithm>

namespace caspian::layout {
namespace {

constexpr int layoutsKept = 6;
constexpr int layoutsSimplified = 2;

/// Keeps the cheapest, dropping those that cost the same as another: they are mirror images of it.
void keepBest(std::vector<Layout>& layouts, int count) {
    std::vector<std::pair<double, int>> order;
    for (int i = 0; i < countOf(layouts); ++i)
        if (std::isfinite(layouts[i].cost()))
            order.emplace_back(layouts[i].cost(), i);
    std::sort(order.begin(), order.end());
    std::vector<Layout> kept;
    for (int i = 0; i < countOf(order) && countOf(kept) < count; ++i)
        if (i == 0 || order[i].first - order[i - 1].first > 1e-6)
            kept.push_back(std::move(layouts[order[i].second]));
    layouts = std::move(kept);
}

std::vector<Layout> beamSearch(const Layout& start, const Job& job) {
    const int nodes = countOf(start.nodes);
    const int width = std::clamp(120000 / (nodes * nodes), 3, 48);
    std::vector<Layout> finished;
    std::vector<Layout> beam{start};
    for (int depth = 0; depth < 40 + 3 * nodes && !beam.empty(); ++depth) {
        job.throwIfStopped();
        std::vector<Layout> next;
        for (Layout& layout : beam) {
            // A layout that costs more than a finished one, by more than the estimates can be too high, is dropped.
            if (layout.isFinished())
                finished.push_back(std::move(layout));
            else if (finished.empty() || layout.cost() < finished.front().cost() + 12 * layout.caution)
                for (Layout& successor : successorsOf(layout))
                    next.push_back(std::move(successor));
        }
        keepBest(finished, layoutsKept / 2);
        keepBest(next, width);
        beam = std::move(next);
    }
    return finished;
}

/// Cuts off the Delaunay triangle on a cell's first side, or its first half. False if no corner can be its apex.
bool cutTowardApex(Layout& layout, int cell) {
    const CellView view(layout, cell);
    const int count = countOf(layout.cells[cell]->loops.front());
    for (int side = 0; side < count; ++side) {
        const Corner a{0, side};
        const Corner b{0, (side + 1) % count};
        const Corner beforeA{0, (side + count - 1) % count};
        const Corner afterB{0, (side + 2) % count};
        std::optional<Corner> apex;
        double widest = 1e-6;
        for (const Corner& c : view.corners()) {
            const Vec2 toA = view.positionOf({a}) - view.positionOf({c});
            const Vec2 toB = view.positionOf({b}) - view.positionOf({c});
            const double angle = std::atan2(cross(toA, toB), toA.dot(toB));
            if (angle > widest && angle < 179 * degree && (c == beforeA || view.canCut({a}, {c}, 0.2 * degree)) &&
                (c == afterB || view.canCut({b}, {c}, 0.2 * degree)) && (c != beforeA || c != afterB)) {
                widest = angle;
                apex = c;
            }
        }
        if (apex) {
            layout.cut(cell, *apex == beforeA ? b : a, *apex);
            return true;
        }
    }
    return false;
}

} // namespace

std::vector<Layout> searchLayouts(const Layout& faces, const Job& job) {
    std::vector<Layout> starts;
    const auto addStart = [&](Layout start) {
        const auto isSame = [&](const Layout& known) {
            return std::equal(known.nodes.begin(), known.nodes.end(), start.nodes.begin(), start.nodes.end(),
                              [](const Node& a, const Node& b) { return a.position == b.position; });
        };
        if (std::none_of(starts.begin(), starts.end(), isSame))
            for (const double caution : {1.0, 0.4}) {
                start.caution = caution;
                for (int cell = 0; cell < countOf(start.cells); ++cell)
                    start.setCell(cell, start.cells[cell]->loops);
                starts.push_back(start);
            }
    };
    const Layout capped = withFilletsCutOff(faces);
    for (const Layout& prepared : {faces, capped, withCollars(faces), withCollars(capped)})
        for (int choice = 0; choice < 4; ++choice)
            addStart(seeded(prepared, {Seeding().widestTurn, choice % 2 == 1, choice / 2 == 1}));
    addStart(seeded(faces, {50 * degree}));
    std::vector<std::vector<Layout>> found(starts.size());
    parallelFor(countOf(starts), [&](int i) { found[i] = beamSearch(starts[i], job); });
    std::vector<Layout> layouts;
    for (const std::vector<Layout>& some : found)
        layouts.insert(layouts.end(), some.begin(), some.end());
    keepBest(layouts, layoutsKept);
    parallelFor(countOf(layouts), [&](int i) { relax(layouts[i], job); });
    keepBest(layouts, layoutsKept);
    parallelFor(std::min(countOf(layouts), layoutsSimplified), [&](int i) { simplify(layouts[i], job); });
    keepBest(layouts, layoutsKept);
    return layouts;
}

std::optional<Layout> triangulated(Layout faces, const Job& job) {
    for (int cell = 0; cell < countOf(faces.cells); ++cell) {
        while (faces.cells[cell]->loops.size() > 1 || faces.cells[cell]->loops.front().size() > 3) {
            job.throwIfStopped();
            if (!cutTowardApex(faces, cell))
                return std::nullopt;
        }
    }
    std::vector<std::vector<int>> triangles;
    for (const auto& cell : faces.cells) {
        const Loop& loop = cell->loops.front();
        if (loop.size() != 3)
            return std::nullopt;
        triangles.push_back({loop[0].from, loop[1].from, loop[2].from});
    }
    for (int cell = 0; cell < countOf(triangles); ++cell)
        makeStar(faces, cell, triangles[cell]);
    return faces;
}

} // namespace caspian::layout
