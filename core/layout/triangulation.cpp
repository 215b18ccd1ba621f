#include "core/layout/triangulation.h"

#include "core/layout/cell_view.h"
#include "core/layout/moves.h"

namespace caspian::layout {
namespace {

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
