#pragma once

#include "core/model/problem.h"

namespace caspian {

enum class SupportKind { Fixed, Sliding, Displacement };

inline constexpr std::array<Named<SupportKind>, 3> supportKinds{{
    {SupportKind::Fixed, "fixed", "Fixed"},
    {SupportKind::Sliding, "sliding", "Sliding"},
    {SupportKind::Displacement, "displacement", "Displacement"},
}};

SupportKind kindOf(const Support& support, int dimension);

/// The regions that a support or load takes from picked ones: a body load takes their patches. Throws an Error if
/// they are of a kind that it cannot act on.
std::vector<Region> regionsFor(const Support& support, const std::vector<Region>& picked);
std::vector<Region> regionsFor(LoadKind kind, const std::vector<Region>& picked);
std::vector<int> patchesOf(const std::vector<Region>& regions);

void addSupport(Problem& problem, SupportKind kind, const std::vector<Region>& picked);
void addLoad(Problem& problem, LoadKind kind, const std::vector<Region>& picked);
/// With the first name from A to Z that is free.
void addProbe(Problem& problem, const Vec3& at);

/// Under a name that is still free.
void addMaterial(Problem& problem, Material material);
void renameMaterial(Problem& problem, int material, const std::string& name);
/// Throws an Error while a patch is made of it.
void deleteMaterial(Problem& problem, int material);
/// Renames a parameter, in every expression too.
void renameParameter(Problem& problem, int parameter, const std::string& name);
/// Relabels the numbers. Only materials that are still exactly a preset are converted.
void setUnits(Problem& problem, Units units);

} // namespace caspian
