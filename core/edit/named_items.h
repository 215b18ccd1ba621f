#pragma once

#include "core/model/problem.h"

namespace caspian {

// Probes, materials and parameters: the parts of a problem that go by a name.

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
