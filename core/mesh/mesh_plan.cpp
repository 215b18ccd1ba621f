#include "core/mesh/mesh_plan.h"

#include "core/mesh/element_spacing.h"

#include <fmt/core.h>

#include <algorithm>

namespace caspian {
namespace {

/// Gives the side opposite `source` the knots and subdivisions that `source` has along a link.
bool carryKnots(std::vector<PatchPlan>& plan, const Interface& interface, const Link& link, int source) {
    const int target = 1 - source;
    const PatchPlan& from = plan[interface.sides[source].patch];
    PatchPlan& to = plan[interface.sides[target].patch];
    std::vector<Break>& breaks = to.breaks[link.direction[target]];
    const double tolerance = 2e-6 * std::abs(link.to[target] - link.from[target]);
    // An interface that ends inside a side needs a node of its own there: a C⁰ knot.
    bool changed = mergeBreak(breaks, {link.from[target], 2}, tolerance);
    changed = mergeBreak(breaks, {link.to[target], 2}, tolerance) || changed;
    const std::vector<Break> offered = from.breaks[link.direction[source]];
    for (const Break& knot : offered)
        if ((knot.value - link.from[source]) * (knot.value - link.to[source]) < 0)
            changed = mergeBreak(breaks, {link.carry(source, knot.value), std::min(knot.multiplicity, 2)}, tolerance) ||
                      changed;
    int& parts = to.subdivisions[link.direction[target]];
    changed = changed || parts < from.subdivisions[link.direction[source]];
    parts = std::max(parts, from.subdivisions[link.direction[source]]);
    return changed;
}

std::vector<PatchPlan> conformingPlan(const Problem& problem, const Topology& topology, const Index3& subdivisions) {
    std::vector<PatchPlan> plan(problem.patches.size());
    for (int patch = 0; patch < countOf(plan); ++patch) {
        for (int d = 0; d < problem.dimension(); ++d) {
            const KnotVector& knots = problem.patches[patch].shape.directions[d];
            plan[patch].subdivisions[d] = subdivisions[d];
            for (const Break& knot : knots.breaks())
                plan[patch].breaks[d].push_back({knot.value, std::max(1, knot.multiplicity + 2 - knots.degree)});
        }
    }
    // A knot crosses each interface once, unless offset T-junctions form a loop that it circles for ever.
    const int maxSweeps = 20 + 2 * countOf(topology.interfaces);
    for (int sweep = 0;; ++sweep) {
        const Interface* unsettled = nullptr;
        for (const Interface& interface : topology.interfaces)
            for (const Link& link : interface.links)
                for (int source = 0; source < 2; ++source)
                    if (carryKnots(plan, interface, link, source))
                        unsettled = &interface;
        if (unsettled == nullptr)
            return plan;
        const Region& side = unsettled->sides[0];
        if (sweep > maxSweeps || plan[side.patch].breaks[unsettled->links[0].direction[0]].size() > 20000)
            throw badInput(
                fmt::format(
                    "The mesh along the {} cannot be made to agree with its neighbours', since T-junctions form a "
                    "loop there. Divide the model so that its pieces meet corner to corner.",
                    describe(problem, side)),
                {Topic::Patch, side.patch});
    }
}

/// Follows nested dissection down a grid: a separator of s unknowns, enclosed by b, fills s²/2 + sb entries.
void addFactorCost(MeshCost& cost, Vec3 size, int dimension, double exposure) {
    Vec3 cuts = Vec3::Ones();
    for (double boxes = 1;; boxes *= 2) {
        int longest = 0;
        const bool isLeaf = size.maxCoeff(&longest) <= 4;
        Vec3 padded = size;
        for (int d = 0; d < dimension; ++d)
            padded[d] += 4 * (1 - 1 / cuts[d]) + exposure / cuts[d];
        const double enclosing = dimension * (padded.prod() - size.prod());
        const double separator = dimension * size.prod() * (isLeaf ? 1 : 2 / size[longest]);
        cost.factorEntries += boxes * separator * (separator / 2 + enclosing);
        cost.factorFlops += boxes * separator * (separator * separator / 3 + (separator + enclosing) * enclosing);
        if (isLeaf)
            return;
        size[longest] = (size[longest] - 2) / 2;
        cuts[longest] *= 2;
    }
}

} // namespace

double interpolated(const std::vector<double>& xs, const std::vector<double>& ys, double x) {
    const auto i = std::upper_bound(xs.begin() + 1, xs.end() - 1, x) - xs.begin();
    return std::lerp(ys[i - 1], ys[i], (x - xs[i - 1]) / (xs[i] - xs[i - 1]));
}

KnotVector PatchPlan::knots(int direction) const {
    const std::vector<Break>& coarse = breaks[direction];
    std::vector<Break> fine{coarse.front()};
    for (std::size_t i = 1; i < coarse.size(); ++i) {
        const SpanSpacing* spacing = spacings[direction].empty() ? nullptr : &spacings[direction][i - 1];
        const int parts = subdivisions[direction] * (spacing ? static_cast<int>(spacing->parts) : 1);
        const double length = coarse[i].value - coarse[i - 1].value;
        for (int part = 1; part < parts; ++part) {
            const double offset = spacing
                                      ? length * interpolated(spacing->shares, spacing->fractions, 1.0 * part / parts)
                                      : length * part / parts;
            fine.push_back({coarse[i - 1].value + offset, 1});
        }
        fine.push_back(coarse[i]);
    }
    return KnotVector::fromBreaks(2, fine);
}

double PatchPlan::elementCount(int direction) const {
    double parts = spacings[direction].empty() ? countOf(breaks[direction]) - 1.0 : 0;
    for (const SpanSpacing& spacing : spacings[direction])
        parts += spacing.parts;
    return parts * subdivisions[direction];
}

double PatchPlan::functionCount(int direction) const {
    const auto isRepeated = [](const Break& knot) { return knot.multiplicity > 1; };
    return elementCount(direction) +
           static_cast<double>(std::count_if(breaks[direction].begin(), breaks[direction].end(), isRepeated));
}

std::vector<PatchPlan> planMesh(const Problem& problem, const Topology& topology) {
    const ElementSizes& sizes = problem.elementSizes;
    if (!sizes.target)
        return conformingPlan(problem, topology, problem.subdivisions);
    // Neighbours hand their counts on, so an estimate that ignored them would be far too low.
    const Topology& bonds = topology.tolerance > 0 ? topology : findWholeInterfaces(problem.patches);
    std::vector<PatchPlan> plan = conformingPlan(problem, bonds, {sizes.splits, sizes.splits, sizes.splits});
    spaceElements(plan, problem, bonds);
    return plan;
}

MeshCost estimateCost(const std::vector<PatchPlan>& plan, int dimension) {
    MeshCost cost;
    for (const PatchPlan& patch : plan) {
        Vec3 size = Vec3::Ones();
        double elements = 1;
        for (int d = 0; d < dimension; ++d) {
            size[d] = patch.functionCount(d);
            elements *= patch.elementCount(d);
            cost.hasLoneElement = cost.hasLoneElement || patch.elementCount(d) == 1;
        }
        cost.elements += elements;
        cost.unknowns += dimension * size.prod();
        cost.gaussPoints += elements * std::pow(3, dimension);
        cost.lineEntries += size.squaredNorm();
        cost.lineSetupFlops += 100 * size.array().cube().sum();
        cost.lineStepFlops += 4 * (dimension + 1) * size.prod() * size.sum();
        addFactorCost(cost, size, dimension, plan.size() > 1 ? 1.5 : 0);
    }
    cost.matrixEntries = cost.unknowns * dimension * std::pow(5, dimension) / 2;
    return cost;
}

} // namespace caspian
