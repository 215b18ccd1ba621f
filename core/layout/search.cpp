#include "core/layout/search.h"

#include "core/base/parallel.h"
#include "core/layout/cell_view.h"
#include "core/layout/moves.h"

#include <algorithm>

namespace caspian::layout {
namespace {

constexpr int layoutsKept = 6;

/// Every side once, though two cells may share it.
std::vector<Side> distinctSides(const Layout& layout) {
    std::vector<Side> sides;
    for (const auto& cell : layout.cells)
        for (const Loop& loop : cell->loops)
            for (const Side& side : loop)
                if (std::find(sides.begin(), sides.end(), side.reversed()) == sides.end())
                    sides.push_back(side);
    for (Side& side : sides)
        if (side.fromPlace > side.toPlace)
            side = side.reversed();
    return sides;
}

/// The direction of the longest straight side, which the nodes on holes line up with.
Vec2 mainDirection(const Layout& layout, const std::vector<Side>& sides) {
    Vec2 direction = Vec2::UnitX();
    double longest = 0;
    for (const Side& side : sides) {
        if (layout.isStraight(side) && layout.lengthOf(side) > longest) {
            longest = layout.lengthOf(side);
            direction = layout.tangentOn(side, 0);
        }
    }
    return direction;
}

/// Turns the one node of a closed side to where the tangent runs along a direction. Returns the side as it then is.
Side turnedTo(Layout& layout, Side side, const Vec2& direction) {
    const Track& track = layout.track(side.track);
    double place = 0;
    for (int i = 1; i < 720; ++i)
        if (track.tangent(i / 720.0).dot(direction) > track.tangent(place).dot(direction))
            place = i / 720.0;
    layout.nodes[side.from] = {track.position(place), Node::Freedom::AlongTrack};
    for (int cell = 0; cell < countOf(layout.cells); ++cell) {
        std::vector<Loop> loops = layout.cells[cell]->loops;
        for (Loop& loop : loops) {
            if (loop.front().track == side.track) {
                loop.front().fromPlace += place;
                loop.front().toPlace += place;
            }
        }
        layout.setCell(cell, std::move(loops));
    }
    return {side.from, side.to, side.track, side.fromPlace + place, side.toPlace + place};
}

/// The last piece of a side that was just split at `node`.
Side remainderOf(const Layout& layout, const Side& whole, int node) {
    for (const Side& side : distinctSides(layout))
        if (side.track == whole.track && side.from == node)
            return side;
    return whole;
}

/// Cuts off every small convex fillet with some of its neighbours, so that the rest of the face sees a chamfer and no
/// cut has to run from the fillet across it.
Layout withFilletsCutOff(Layout layout) {
    const int faces = countOf(layout.cells);
    for (int cell = 0; cell < faces; ++cell) {
        for (int i = 0; i < countOf(layout.cells[cell]->loops.front()); ++i) {
            const Loop loop = layout.cells[cell]->loops.front();
            const int count = countOf(loop);
            const Side& before = loop[(i + count - 1) % count];
            const Side& after = loop[(i + 1) % count];
            const auto isSmooth = [&](int side) {
                return std::abs(layout.angleAt(loop, side % count) - 180 * degree) < 180 * degree - widestCorner;
            };
            const double reach = std::min(0.4 * std::min(layout.lengthOf(before), layout.lengthOf(after)),
                                          2.5 * layout.lengthOf(loop[i]));
            const bool isConvex = cross(layout.tangentOn(loop[i], 0), layout.tangentOn(loop[i], 1)) > 0.5;
            if (count < 4 || !isConvex || !isSmooth(i) || !isSmooth(i + 1) || reach < 0.7 * layout.lengthOf(loop[i]))
                continue;
            Layout trial = layout;
            const int first = trial.splitSide(before, 1 - reach / layout.lengthOf(before));
            const int last = trial.splitSide(after, reach / layout.lengthOf(after));
            const Corner from = cornerAt(*trial.cells[cell], last);
            const Corner to = cornerAt(*trial.cells[cell], first);
            if (!CellView(trial, cell).canCut({from}, {to}, 15 * degree))
                continue;
            trial.cut(cell, from, to);
            if (auto capped =
                    trial.cells.back()->loops.size() == 1 ? withInset(trial, countOf(trial.cells) - 1) : std::nullopt) {
                layout = std::move(*capped);
                i = 0;
            }
        }
    }
    return layout;
}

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

/// Tries one step in each direction that a node can go, and keeps the first that lowers the cost.
bool nudge(Layout& layout, int node, double fraction) {
    double shortest = std::numeric_limits<double>::infinity();
    std::optional<Side> rail;
    for (const auto& cell : layout.cells) {
        for (const Side& side : cell->loops.front()) {
            if (side.from == node || side.to == node)
                shortest = std::min(shortest, layout.lengthOf(side));
            if (side.from == node && side.track != noTrack)
                rail = side;
        }
    }
    const double step = fraction * shortest;
    const double cost = layout.cost();
    for (int direction = 0; direction < (rail ? 2 : 8); ++direction) {
        Layout trial = layout;
        if (rail) {
            const double shift = (direction == 0 ? step : -step) / layout.track(rail->track).length();
            trial.moveNode(node, layout.track(rail->track).position(rail->fromPlace + shift), shift);
        } else {
            trial.moveNode(
                node, layout.nodes[node].position + Eigen::Rotation2Dd(direction * 45 * degree) * Vec2(step, 0), 0);
        }
        bool spoilsACell = false;
        for (std::size_t i = 0; i < layout.cells.size(); ++i)
            spoilsACell = spoilsACell || (layout.cells[i]->isFinished && !trial.cells[i]->isFinished);
        if (!spoilsACell && trial.cost() < cost - 1e-4) {
            layout = std::move(trial);
            return true;
        }
    }
    return false;
}

} // namespace

Layout seeded(Layout faces, const Seeding& seeding) {
    const std::vector<Side> sides = distinctSides(faces);
    const Vec2 direction = Eigen::Rotation2Dd(seeding.staggersClosed ? 45 * degree : 0) * mainDirection(faces, sides);
    for (Side side : sides) {
        if (side.track == noTrack)
            continue;
        const Track& track = faces.track(side.track);
        if (track.isClosed())
            side = turnedTo(faces, side, direction);
        const double turning = faces.turningOf(side);
        const int pieces = static_cast<int>(std::ceil(turning / seeding.widestTurn));
        const bool staggers = seeding.staggersOpen && !track.isClosed() && turning > 150 * degree;
        const double start = track.turning(side.fromPlace);
        for (int i = 1; i < pieces + (staggers ? 1 : 0); ++i) {
            const double place = track.placeOfTurning(start + turning * (i - (staggers ? 0.5 : 0)) / pieces);
            const double fraction = std::clamp((place - side.fromPlace) / (side.toPlace - side.fromPlace), 0.01, 0.99);
            side = remainderOf(faces, side, faces.splitSide(side, fraction));
        }
    }
    return faces;
}

void relax(Layout& layout, const Job& job) {
    for (const double fraction : {0.2, 0.08, 0.03}) {
        bool hasMoved = true;
        for (int sweep = 0; sweep < 12 && hasMoved; ++sweep) {
            job.throwIfStopped();
            hasMoved = false;
            for (int node = 0; node < countOf(layout.nodes); ++node)
                if (layout.nodes[node].freedom != Node::Freedom::Fixed)
                    hasMoved = nudge(layout, node, fraction) || hasMoved;
        }
    }
}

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
    for (const Layout& prepared : {faces, withFilletsCutOff(faces)})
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
