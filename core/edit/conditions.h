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

} // namespace caspian
