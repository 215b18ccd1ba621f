#include "core/layout/improvement.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace caspian::layout {
namespace {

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
    if (std::isinf(shortest)) // Merging has left the node out of every cell.
        return false;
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

void relaxNodes(Layout& layout, const std::vector<int>& nodes, int sweeps, const Job& job) {
    for (const double fraction : {0.2, 0.08, 0.03}) {
        bool hasMoved = true;
        for (int sweep = 0; sweep < sweeps && hasMoved; ++sweep) {
            job.throwIfStopped();
            hasMoved = false;
            for (const int node : nodes)
                if (layout.nodes[node].freedom != Node::Freedom::Fixed)
                    hasMoved = nudge(layout, node, fraction) || hasMoved;
        }
    }
}

const Loop& quadOf(const Layout& layout, int cell) {
    return layout.cells[cell]->loops.front();
}

/// The side and all that lie across from it, patch by patch.
std::vector<Side> rungsThrough(const Layout& layout, const Side& first) {
    std::vector<Side> rungs{first};
    for (std::size_t next = 0; next < rungs.size(); ++next) {
        for (int cell = 0; cell < countOf(layout.cells); ++cell) {
            for (int i = 0; i < 4; ++i) {
                const Side& side = quadOf(layout, cell)[i];
                const Side& across = quadOf(layout, cell)[(i + 2) % 4];
                if ((side == rungs[next] || side == rungs[next].reversed()) && !contains(rungs, across) &&
                    !contains(rungs, across.reversed()))
                    rungs.push_back(across);
            }
        }
    }
    return rungs;
}

/// Brings the two ends of a side together and returns the one that stays, or nothing if neither may give way.
std::optional<int> joinEnds(Layout& layout, const Side& side) {
    const Node a = layout.nodes[side.from];
    const Node b = layout.nodes[side.to];
    const Node::Freedom looser = std::max(a.freedom, b.freedom);
    if (looser == Node::Freedom::Fixed || (looser == Node::Freedom::AlongTrack && side.track == noTrack))
        return std::nullopt;
    const double meeting = a.freedom == b.freedom ? 0.5 : a.freedom == looser ? 1 : 0;
    const Vec2 position = layout.pointOn(side, meeting);
    const double run = side.track == noTrack ? 0 : side.toPlace - side.fromPlace;
    layout.moveNode(side.from, position, meeting * run);
    layout.moveNode(side.to, position, (meeting - 1) * run);
    return meeting == 1 ? side.to : side.from;
}

/// The layout with the ends of each pair made one node, less the patches that this flattens.
std::optional<Layout> withJoined(Layout layout, const std::vector<Side>& pairs) {
    std::vector<int> survivor(layout.nodes.size(), -1);
    for (const Side& pair : pairs) {
        const auto kept = survivor[pair.from] < 0 && survivor[pair.to] < 0 ? joinEnds(layout, pair) : std::nullopt;
        if (!kept)
            return std::nullopt;
        survivor[pair.from] = survivor[pair.to] = *kept;
    }
    std::vector<Loop> remaining;
    std::vector<Side> uncovered;
    for (int cell = 0; cell < countOf(layout.cells); ++cell) {
        Loop quad = quadOf(layout, cell);
        std::set<int> corners;
        for (Side& side : quad) {
            for (int* node : {&side.from, &side.to})
                *node = survivor[*node] < 0 ? *node : survivor[*node];
            corners.insert(side.from);
        }
        if (corners.size() == 4)
            remaining.push_back(quad);
        else
            std::copy_if(quad.begin(), quad.end(), std::back_inserter(uncovered),
                         [](const Side& side) { return side.track != noTrack && side.from != side.to; });
    }
    // A piece of a curve passes from the flattened patch to the neighbour that has moved up to it.
    for (const Side& piece : uncovered) {
        const auto heir = std::find_if(remaining.begin(), remaining.end(), [&](const Loop& quad) {
            return contains(quad, Side{piece.from, piece.to});
        });
        if (heir == remaining.end())
            return std::nullopt;
        std::replace(heir->begin(), heir->end(), Side{piece.from, piece.to}, piece);
    }
    layout.cells.clear();
    for (const Loop& quad : remaining)
        layout.setCell(countOf(layout.cells), {quad});
    return layout;
}

/// The layouts in which a cut joins other corners of the hexagon that its two patches make.
std::vector<Layout> withTurned(const Layout& layout, const Side& cut) {
    Loop hexagon;
    std::vector<int> cells;
    for (const Side& bank : {cut, cut.reversed()}) {
        for (int cell = 0; cell < countOf(layout.cells); ++cell) {
            const Loop& quad = quadOf(layout, cell);
            if (const auto at = std::find(quad.begin(), quad.end(), bank) - quad.begin(); at < 4) {
                cells.push_back(cell);
                hexagon.insert(hexagon.end(), {quad[(at + 1) % 4], quad[(at + 2) % 4], quad[(at + 3) % 4]});
            }
        }
    }
    std::vector<Layout> turned(cells.size() == 2 ? 2 : 0, layout);
    for (Layout& next : turned) {
        std::rotate(hexagon.begin(), hexagon.begin() + 1, hexagon.end());
        const Side across{hexagon[3].from, hexagon[0].from};
        next.setCell(cells[0], {{hexagon[0], hexagon[1], hexagon[2], across}});
        next.setCell(cells[1], {{hexagon[3], hexagon[4], hexagon[5], across.reversed()}});
    }
    return turned;
}

std::vector<Layout> variationsOf(const Layout& layout) {
    std::vector<Layout> variations;
    const auto addJoined = [&](const std::vector<Side>& pairs) {
        if (auto joined = withJoined(layout, pairs))
            variations.push_back(std::move(*joined));
    };
    std::vector<Side> seen;
    for (const Side& side : distinctSides(layout)) {
        if (!contains(seen, side) && !contains(seen, side.reversed())) {
            const std::vector<Side> rungs = rungsThrough(layout, side);
            seen.insert(seen.end(), rungs.begin(), rungs.end());
            addJoined(rungs);
        }
        if (side.track == noTrack)
            for (Layout& turned : withTurned(layout, side))
                variations.push_back(std::move(turned));
    }
    for (int cell = 0; cell < countOf(layout.cells); ++cell)
        for (int i = 0; i < 2; ++i)
            addJoined({{quadOf(layout, cell)[i].from, quadOf(layout, cell)[i + 2].from}});
    return variations;
}

/// The corners of the patches that `changed` has and `original` has not.
std::vector<int> nodesOfNewCells(const Layout& changed, const Layout& original) {
    std::set<int> nodes;
    for (const auto& cell : changed.cells) {
        const auto isSame = [&](const auto& old) { return old->loops == cell->loops && old->cost == cell->cost; };
        if (std::none_of(original.cells.begin(), original.cells.end(), isSame))
            for (const Side& side : cell->loops.front())
                nodes.insert(side.from);
    }
    return {nodes.begin(), nodes.end()};
}

/// Moves the free corners of patches that have folded to the middle of their neighbours.
void untangle(Layout& layout) {
    for (int cell = 0; cell < countOf(layout.cells); ++cell) {
        for (int i = 0; i < 4 && !layout.cells[cell]->isFinished; ++i) {
            const int node = quadOf(layout, cell)[i].from;
            if (layout.nodes[node].freedom != Node::Freedom::Free)
                continue;
            Vec3 sum = Vec3::Zero();
            for (const auto& other : layout.cells)
                for (const Side& side : other->loops.front())
                    if (side.from == node)
                        sum += layout.nodes[side.to].position.homogeneous();
            layout.moveNode(node, sum.hnormalized(), 0);
        }
    }
}

/// Smoothing is the dear part, so only the variations that start cheapest get it.
std::optional<Layout> cheaperVariation(const Layout& layout, const Job& job) {
    constexpr int variationsSmoothed = 12;
    std::vector<Layout> variations = variationsOf(layout);
    for (Layout& variation : variations)
        untangle(variation);
    std::erase_if(variations, [](const Layout& other) { return !other.isFinished() || !std::isfinite(other.cost()); });
    std::stable_sort(variations.begin(), variations.end(),
                     [](const Layout& a, const Layout& b) { return a.cost() < b.cost(); });
    for (int i = 0; i < std::min(countOf(variations), variationsSmoothed); ++i) {
        relaxNodes(variations[i], nodesOfNewCells(variations[i], layout), 4, job);
        if (variations[i].cost() < layout.cost() - 0.1)
            return variations[i];
    }
    return std::nullopt;
}

} // namespace

void relax(Layout& layout, const Job& job) {
    std::vector<int> nodes(layout.nodes.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    relaxNodes(layout, nodes, 12, job);
}

void simplify(Layout& layout, const Job& job) {
    while (auto cheaper = cheaperVariation(layout, job))
        layout = std::move(*cheaper);
    relax(layout, job);
}

} // namespace caspian::layout
