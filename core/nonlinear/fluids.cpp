#include "core/nonlinear/fluids.h"

#include "core/model/places.h"

#include <utility>

namespace caspian {

Fluids::Fluids(const DiscreteModel& model) : problem_(model.problem), neighbours_(model.mesh.nodes.size()) {
    const Mesh& mesh = model.mesh;
    for (int i = 0; i < countOf(problem_.loads); ++i)
        if (problem_.loads[i].kind == LoadKind::FluidPressure)
            fluids_.push_back({i});
    if (fluids_.empty())
        return;
    for (const Facet& facet : freeFacetsOf(mesh, problem_.supports, 1)) {
        for (std::size_t a = 0; a < facet.nodes.size(); ++a)
            for (std::size_t b = 0; b < facet.nodes.size(); ++b)
                if ((toVec(gridIndex(facet.locals[a], {3, 3, 3})) - toVec(gridIndex(facet.locals[b], {3, 3, 3})))
                        .norm() == 1)
                    neighbours_[facet.nodes[a]].push_back(facet.nodes[b]);
    }
    for (Fluid& fluid : fluids_) {
        const Load& load = problem_.loads[fluid.load];
        const Place place = placeOfLoad(problem_, fluid.load);
        for (const Region& side : load.site.regions) {
            const MeshPatch& patch = mesh.patches[side.patch];
            std::vector<int>& nodes = fluid.sources.emplace_back();
            for (const int point : patch.shape.indicesOn(side.part))
                if (!neighbours_[patch.nodes[point]].empty())
                    nodes.push_back(patch.nodes[point]);
            if (nodes.size() < 3)
                throw badInputAt(place, "It starts on a side that is bonded or supported. Pick a free one.");
            const Vec3 middle = patch.shape.boundary(side.part).positionAt(Vec3::Constant(0.5));
            std::ranges::stable_sort(nodes, {}, [&](int node) { return (mesh.nodes[node] - middle).norm(); });
        }
        fluid.boundary = flood({fluid.sources.front().front()}, [](int) { return false; });
        Expression pressure(load.values.front(), problem_.parameters, Dependence::Position, place);
        for (int node = 0; node < countOf(mesh.nodes); ++node)
            fluid.pressures.push_back(neighbours_[node].empty() ? 0 : pressure(mesh.nodes[node]));
    }
}

std::vector<bool> Fluids::flood(const std::vector<int>& sources, const std::function<bool(int)>& stops) const {
    std::vector<bool> isReached(neighbours_.size(), false);
    for (std::vector<int> front = sources; !front.empty();) {
        const int node = front.back();
        front.pop_back();
        if (isReached[node])
            continue;
        isReached[node] = true;
        if (!stops(node))
            front.insert(front.end(), neighbours_[node].begin(), neighbours_[node].end());
    }
    return isReached;
}

Wetness Fluids::spread(double time, const std::vector<double>& contact, const Wetness& before) const {
    Wetness wetness(problem_.loads.size());
    for (const Fluid& fluid : fluids_) {
        const auto wasWet = [&](int node) { return !before.empty() && before[fluid.load][node]; };
        // Under a wet node the fluid's pressure adds to that of the contact, so one that still touches is tight.
        const auto stops = [&](int node) {
            return contact[node] >= 0 &&
                   (wasWet(node) || contact[node] >= factorOf(fluid, time) * fluid.pressures[node]);
        };
        std::vector<int> sources;
        for (const std::vector<int>& nodes : fluid.sources)
            if (const auto open = std::ranges::find_if_not(nodes, stops); open != nodes.end())
                sources.push_back(*open);
        std::vector<bool>& isWet = wetness[fluid.load] = flood(sources, stops);
        for (int node = 0; node < countOf(isWet); ++node)
            isWet[node] = isWet[node] && (!stops(node) || wasWet(node));
    }
    return wetness;
}

std::vector<double> Fluids::pressuresOf(double time, const Wetness& wetness) const {
    std::vector<double> pressures(neighbours_.size(), 0);
    for (const Fluid& fluid : fluids_)
        for (std::size_t node = 0; node < pressures.size(); ++node)
            pressures[node] += wetness[fluid.load][node] ? factorOf(fluid, time) * fluid.pressures[node] : 0;
    return pressures;
}

std::vector<bool> Fluids::dryGapsOf(const Fluid& fluid, const std::vector<double>& contact,
                                    const Wetness& wetness) const {
    std::vector<bool> gaps = fluid.boundary;
    for (std::size_t node = 0; node < gaps.size(); ++node)
        gaps[node] = gaps[node] && contact[node] < 0 && !wetness[fluid.load][node];
    return gaps;
}

Wetness Fluids::drySidesAt(double time, const std::vector<double>& contact, const Wetness& wetness,
                           Wetness before) const {
    before.resize(wetness.size());
    for (const Fluid& fluid : fluids_) {
        std::vector<bool>& side = before[fluid.load];
        std::vector<bool> gaps = dryGapsOf(fluid, contact, wetness);
        // A gap that opens under pressure may be a mere ripple in the contact, just ahead of the fluid.
        if (presses(fluid, time) && contains(side, true))
            for (std::size_t node = 0; node < gaps.size(); ++node)
                gaps[node] = gaps[node] && side[node];
        if (contains(gaps, true))
            side = std::move(gaps);
    }
    return before;
}

bool Fluids::leak(double time, const std::vector<double>& contact, const Wetness& wetness,
                  const Wetness& drySides) const {
    return std::ranges::any_of(fluids_, [&](const Fluid& fluid) {
        if (!presses(fluid, time) || contains(dryGapsOf(fluid, contact, wetness), true))
            return false;
        const std::vector<bool>& side = drySides[fluid.load];
        for (std::size_t node = 0; node < side.size(); ++node)
            if (side[node] && wetness[fluid.load][node])
                return true;
        return side.empty(); // It has never had a dry side.
    });
}

bool FluidFront::advance(Wetness& wetness, const std::vector<double>& contact) {
    constexpr int mostAdvances = 12;
    if (!fluids_.exist() || advances_ == mostAdvances)
        return false;
    const Wetness next = fluids_.spread(time_, contact, wetness);
    if (std::exchange(wetness, next) == next)
        return false;
    ++advances_;
    hasLeaked_ = hasLeaked_ || fluids_.leak(time_, contact, wetness, from_.drySides);
    return true;
}

void FluidFront::report(const std::vector<double>& contact, Solution& solution) const {
    if (!fluids_.exist())
        return;
    solution.fluidPressure = std::ranges::max(fluids_.pressuresOf(time_, solution.wetness));
    const bool goesOnLeaking = from_.leaks && solution.fluidPressure >= from_.fluidPressure;
    solution.drySides = fluids_.drySidesAt(time_, contact, solution.wetness, from_.drySides);
    solution.leaks = hasLeaked_ || goesOnLeaking || fluids_.leak(time_, contact, solution.wetness, solution.drySides);
}

} // namespace caspian
