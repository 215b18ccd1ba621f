#include "core/edit/conditions.h"

#include "core/model/presets.h"

#include <algorithm>
#include <set>

namespace caspian {

SupportKind kindOf(const Support& support, int dimension) {
    const auto count = [&](const std::optional<Formula>& value) {
        return std::count(support.displacement.begin(), support.displacement.begin() + dimension, value);
    };
    if (count(Formula(0)) == dimension)
        return SupportKind::Fixed;
    const bool isStill =
        count(Formula(0)) + count(std::nullopt) == dimension && support.normal.value_or(0) == Formula(0);
    return isStill ? SupportKind::Sliding : SupportKind::Displacement;
}

std::vector<int> patchesOf(const std::vector<Region>& regions) {
    std::set<int> patches;
    for (const Region& region : regions)
        patches.insert(region.patch);
    return {patches.begin(), patches.end()};
}

std::vector<Region> regionsFor(const Support& support, const std::vector<Region>& picked) {
    for (const Region& region : picked)
        if (region.part == Part() || (support.normal && !region.part.isSide()))
            throw badInput(support.normal ? "Sliding needs a normal. Pick sides only."
                                          : "A support cannot hold a whole patch. Pick sides, edges or corners.");
    return picked;
}

std::vector<Region> regionsFor(LoadKind kind, const std::vector<Region>& picked) {
    if (actsOnVolume(kind)) {
        std::vector<Region> patches;
        for (const int patch : patchesOf(picked))
            patches.push_back({patch});
        return patches;
    }
    for (const Region& region : picked)
        if (region.part == Part() || (kind != LoadKind::Force && !region.part.isSide()))
            throw badInput(kind == LoadKind::Force
                               ? "A total force cannot act on a whole patch. Pick sides, edges or corners."
                               : "This load acts per area. Pick sides only.");
    return picked;
}

void addSupport(Problem& problem, SupportKind kind, const std::vector<Region>& picked) {
    Support support;
    if (kind == SupportKind::Sliding)
        support.normal = 0.0;
    else
        std::fill_n(support.displacement.begin(), problem.dimension(), 0.0);
    if (kind == SupportKind::Displacement) // A round hundredth of the model, to be typed over.
        support.displacement[0] =
            std::pow(10, std::round(std::log10(
                             std::max(problem.patches.empty() ? 1 : problem.bounds().diagonal().norm(), 1e-30) / 100)));
    support.site.regions = regionsFor(support, picked);
    problem.supports.push_back(support);
}

void addLoad(Problem& problem, LoadKind kind, const std::vector<Region>& picked) {
    Load load{{regionsFor(kind, picked)}, kind, std::vector<Formula>(valueCount(kind, problem.dimension()))};
    if (kind == LoadKind::Pressure)
        load.values.front() = 1.0;
    if (kind == LoadKind::Gravity)
        load.values.back() = -gravityIn(problem.units);
    problem.loads.push_back(load);
}

} // namespace caspian
