#include "core/edit/conditions.h"

#include "core/model/presets.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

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

void addProbe(Problem& problem, const Vec3& at) {
    for (int i = 0;; ++i) {
        const std::string name = static_cast<char>('A' + i % 26) + (i < 26 ? "" : std::to_string(i / 26 + 1));
        if (std::none_of(problem.probes.begin(), problem.probes.end(),
                         [&](const Probe& probe) { return probe.name == name; }))
            return problem.probes.push_back({name, at});
    }
}

void addMaterial(Problem& problem, Material material) {
    const std::string stem = material.name;
    for (int i = 2; problem.materialIndex(material.name) >= 0; ++i)
        material.name = fmt::format("{} {}", stem, i);
    problem.materials.push_back(std::move(material));
}

void renameMaterial(Problem& problem, int material, const std::string& name) {
    for (Patch& patch : problem.patches)
        if (patch.material == problem.materials[material].name)
            patch.material = name;
    problem.materials[material].name = name;
}

void deleteMaterial(Problem& problem, int material) {
    for (int i = 0; i < countOf(problem.patches); ++i)
        if (problem.materialIndex(problem.patches[i].material) == material)
            throw badInput(fmt::format("Patch {} is made of this material. Give it another first.", i),
                           {Topic::Patch, i});
    problem.materials.erase(problem.materials.begin() + material);
}

void renameParameter(Problem& problem, int parameter, const std::string& name) {
    const std::string old = std::exchange(problem.parameters[parameter].name, name);
    const auto rename = [&](Formula& formula) { formula = formula.withNameReplaced(old, name); };
    const auto renameIfGiven = [&](std::optional<Formula>& formula) { formula ? rename(*formula) : void(); };
    for (Material& material : problem.materials) {
        rename(material.youngsModulus);
        rename(material.poissonsRatio);
        renameIfGiven(material.density);
    }
    for (Support& support : problem.supports) {
        std::for_each(support.displacement.begin(), support.displacement.end(), renameIfGiven);
        renameIfGiven(support.normal);
    }
    for (Load& load : problem.loads)
        std::for_each(load.values.begin(), load.values.end(), rename);
    for (std::vector<Formula>* values : {&problem.exact.displacement, &problem.exact.stress})
        std::for_each(values->begin(), values->end(), rename);
    for (Probe& probe : problem.probes)
        for (std::size_t i = 0; probe.reference && i < probe.reference->validFor.size(); ++i)
            if (probe.reference->validFor[i].name == old)
                probe.reference->validFor[i].name = name;
}

void setUnits(Problem& problem, Units units) {
    for (Material& material : problem.materials)
        for (const MaterialPreset& preset : materialPresets)
            if (material == preset.in(problem.units))
                material = preset.in(units);
    problem.units = units;
}

} // namespace caspian
