#include "core/edit/shared_sides.h"

#include "core/spline/refine.h"

#include <algorithm>

namespace caspian {
namespace {

/// One side of an interface as a NURBS whose directions are the links', each running from 0 to 1.
Nurbs traceOn(const Nurbs& before, const Nurbs& shape, const Interface& interface, int side) {
    Nurbs trace = shape.boundary(interface.sides[side].part);
    const std::vector<int> along = interface.sides[side].part.freeDirections(shape.dimension());
    if (interface.links[0].direction[side] != along[0])
        trace = transposed(trace, 0, 1);
    for (int k = 0; k < countOf(interface.links); ++k) {
        const Link& link = interface.links[k];
        const KnotVector& old = before.directions[link.direction[side]];
        const double from = trace.directions[k].at((link.from[side] - old.front()) / old.length());
        const double to = trace.directions[k].at((link.to[side] - old.front()) / old.length());
        trace = segment(trace, k, std::min(from, to), std::max(from, to));
        if (from > to)
            trace = reversed(trace, k);
        for (double& knot : trace.directions[k].knots)
            knot = (knot - std::min(from, to)) / std::abs(to - from);
    }
    return trace;
}

bool differ(const Nurbs& a, const Nurbs& b, double tolerance) {
    bool found = false;
    const int count = 3 + std::max({a.counts()[0], a.counts()[1], b.counts()[0], b.counts()[1]});
    forEachIndex(uniformCounts(a.dimension(), count), [&](const Index3& i) {
        found =
            found || (a.positionAt(toVec(i) / (count - 1)) - b.positionAt(toVec(i) / (count - 1))).norm() > tolerance;
    });
    return found;
}

/// Refines a patch until its side of an interface can hold `trace`, and gives it that shape.
void imprint(Nurbs trace, const Nurbs& before, const Interface& interface, int side, Nurbs& shape) {
    std::array<std::vector<int>, 2> rows{{{0}, {0}}};
    for (int k = 0; k < countOf(interface.links); ++k) {
        const Link& link = interface.links[k];
        const int d = link.direction[side];
        shape = elevated(shape, d, trace.directions[k].degree);
        const int degree = shape.directions[d].degree;
        const auto place = [&](double fraction) {
            const KnotVector& old = before.directions[d];
            return shape.directions[d].at((std::lerp(link.from[side], link.to[side], fraction) - old.front()) /
                                          old.length());
        };
        std::vector<Break> breaks = shape.directions[d].breaks();
        const double tolerance = 1e-6 * std::abs(place(1) - place(0));
        for (const Break& knot : elevated(trace, k, degree).directions[k].breaks())
            mergeBreak(breaks, {place(knot.value), std::min(knot.multiplicity, degree)}, tolerance);
        shape = inBasis(shape, d, KnotVector::fromBreaks(degree, breaks));

        std::vector<Break> shared;
        for (const Break& knot : breaks)
            if (const double t = (knot.value - place(0)) / (place(1) - place(0)); t > -1e-5 && t < 1 + 1e-5)
                mergeBreak(shared, {std::clamp(t, 0.0, 1.0), knot.multiplicity}, 0);
        trace = inBasis(trace, k, KnotVector::fromBreaks(degree, shared));
        const int start = shape.directions[d].functionNearest(place(0));
        rows[k].resize(trace.counts()[k]);
        for (int i = 0; i < countOf(rows[k]); ++i)
            rows[k][i] = place(1) > place(0) ? start + i : start - i;
    }
    const Index3 origin = gridIndex(shape.indicesOn(interface.sides[side].part).front(), shape.counts());
    std::vector<int> targets;
    forEachIndex(trace.counts(), [&](const Index3& i) {
        Index3 index = origin;
        for (int k = 0; k < countOf(interface.links); ++k)
            index[interface.links[k].direction[side]] = rows[k][i[k]];
        targets.push_back(flatIndex(index, shape.counts()));
    });
    // Weights need only be in proportion. Most of them were not edited, so the median ratio is the old one.
    std::vector<double> ratios;
    for (int i = 0; i < countOf(targets); ++i)
        ratios.push_back(shape.weights[targets[i]] / trace.weights[i]);
    std::sort(ratios.begin(), ratios.end());
    const bool staysEqual =
        std::any_of(ratios.begin(), ratios.end(), [](double ratio) { return std::abs(ratio - 1) < 1e-9; });
    for (int i = 0; i < countOf(targets); ++i) {
        shape.points[targets[i]] = trace.points[i];
        shape.weights[targets[i]] = trace.weights[i] * (staysEqual ? 1 : ratios[ratios.size() / 2]);
    }
}

} // namespace

void keepSidesShared(const std::vector<Patch>& before, const Topology& topology, std::vector<int> changed,
                     std::vector<Patch>& after) {
    const std::size_t mostVisits = changed.size() + 8 * topology.interfaces.size();
    for (std::size_t next = 0; next < std::min(changed.size(), mostVisits); ++next) {
        for (const Interface& interface : topology.interfaces) {
            for (int source = 0; source < 2; ++source) {
                const int from = interface.sides[source].patch;
                const int to = interface.sides[1 - source].patch;
                if (from != changed[next])
                    continue;
                const Nurbs trace = traceOn(before[from].shape, after[from].shape, interface, source);
                const double tolerance = 1e-3 * topology.tolerance;
                if (!differ(trace, traceOn(before[from].shape, before[from].shape, interface, source), tolerance) ||
                    !differ(trace, traceOn(before[to].shape, after[to].shape, interface, 1 - source), tolerance))
                    continue;
                imprint(trace, before[to].shape, interface, 1 - source, after[to].shape);
                changed.push_back(to);
            }
        }
    }
}

} // namespace caspian
