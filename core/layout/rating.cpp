#include "core/layout/rating.h"

#include <algorithm>
#include <cmath>

namespace caspian::layout {
namespace {

double excess(double ratio, double harmless) {
    const double beyond = std::max(0.0, std::abs(std::log(ratio)) - std::log(harmless));
    return beyond * beyond;
}

/// The sine of the sharpest angle inside the Coons patch of four sides; not positive if it folds.
double worstSine(const Layout& layout, const Loop& loop) {
    constexpr int n = 6;
    std::array<std::array<Vec2, n + 1>, 4> edges;
    for (int side = 0; side < 4; ++side)
        for (int i = 0; i <= n; ++i)
            edges[side][i] = layout.pointOn(loop[side], 1.0 * i / n);
    std::array<std::array<Vec2, n + 1>, n + 1> grid;
    for (int i = 0; i <= n; ++i) {
        for (int j = 0; j <= n; ++j) {
            const double u = 1.0 * i / n;
            const double v = 1.0 * j / n;
            grid[i][j] = (1 - v) * (edges[0][i] - (1 - u) * edges[0][0] - u * edges[1][0]) + u * edges[1][j] +
                         v * (edges[2][n - i] - u * edges[2][0] - (1 - u) * edges[3][0]) + (1 - u) * edges[3][n - j];
        }
    }
    double worst = 1;
    for (int i = 0; i < n; ++i) {
        for (int j = 0; j < n; ++j) {
            for (int k = 0; k < 2; ++k) {
                const Vec2 alongU = grid[i + 1][j + k] - grid[i][j + k];
                for (int l = 0; l < 2; ++l) {
                    const Vec2 alongV = grid[i + l][j + 1] - grid[i + l][j];
                    worst =
                        std::min(worst, cross(alongU, alongV) / std::sqrt(alongU.squaredNorm() * alongV.squaredNorm()));
                }
            }
        }
    }
    return worst;
}

/// What a quadrilateral costs beyond its corners, or nothing if it folds.
std::optional<double> shapeCost(const Layout& layout, const Loop& loop, double sharpestSine) {
    std::array<double, 4> lengths{};
    double cost = 0;
    for (int i = 0; i < 4; ++i) {
        lengths[i] = layout.lengthOf(loop[i]);
        cost += 2 * std::pow(std::max(0.0, layout.turningOf(loop[i]) - 95 * degree), 2);
    }
    cost += 0.3 * excess((lengths[0] + lengths[2]) / (lengths[1] + lengths[3]), 2.5);
    cost += 0.4 * (excess(lengths[0] / lengths[2], 2) + excess(lengths[1] / lengths[3], 2));
    const auto [shortest, longest] = std::minmax_element(lengths.begin(), lengths.end());
    cost += 0.5 * excess(*longest / *shortest, 5);
    if (std::all_of(loop.begin(), loop.end(), [&](const Side& side) { return layout.isStraight(side); }))
        return cost;
    const double sine = worstSine(layout, loop);
    if (!(sine > std::min(0.12, 0.5 * sharpestSine)))
        return std::nullopt;
    return cost + std::max(0.0, 1 / sine - 1 / std::max(sharpestSine, 1e-3));
}

} // namespace

double angleCost(double angle) {
    if (angle > widestCorner)
        return angle < 225 * degree ? 0.5 : 0.9;
    return 0.75 * (1 / std::max(std::sin(angle), 0.02) - 1);
}

Cell rated(const Layout& layout, std::vector<Loop> loops) {
    Cell cell{std::move(loops)};
    int sides = 0;
    int corners = 0;
    bool isConvex = cell.loops.size() == 1;
    double sharpestSine = 1;
    for (const Loop& loop : cell.loops) {
        for (int i = 0; i < countOf(loop); ++i) {
            const double angle = layout.angleAt(loop, i);
            cell.cost += angleCost(angle);
            // A node left hanging on a cut sends another cut on through the face.
            cell.cost += angle > widestCorner && layout.nodes[loop[i].from].freedom == Node::Freedom::Free
                             ? 6 * layout.caution
                             : 0;
            ++sides;
            corners += angle <= widestCorner ? 1 : 0;
            isConvex = isConvex && angle < 200 * degree;
            sharpestSine = std::min(sharpestSine, std::sin(angle));
        }
    }
    if (isConvex && sides == 4 && corners == 4) {
        const auto shape = shapeCost(layout, cell.loops.front(), sharpestSine);
        cell.isFinished = shape.has_value();
        cell.cost += shape ? 1 + *shape : 5;
        return cell;
    }
    // A polygon of n sides and h holes takes (n + 2h − 2) / 2 quadrilaterals; too few corners need a node inside.
    const double patches = (sides + 2.0 * (countOf(cell.loops) - 1) - 2) / 2;
    cell.cost += isConvex && corners < 4
                     ? std::max(patches, 3.0) + 0.8 * std::max(6 - sides, 0) + (corners < 3 ? 7 : 4 * layout.caution)
                     : 1.15 * patches + 0.3 * (sides % 2);
    // A side much shorter than both of its neighbours will end up in a sliver.
    for (const Loop& loop : cell.loops) {
        for (std::size_t i = 0; i < loop.size(); ++i) {
            const double beside = std::min(layout.lengthOf(loop[(i + 1) % loop.size()]),
                                           layout.lengthOf(loop[(i + loop.size() - 1) % loop.size()]));
            cell.cost += 0.3 * excess(std::max(1.0, beside / layout.lengthOf(loop[i])), 3);
        }
    }
    return cell;
}

} // namespace caspian::layout
