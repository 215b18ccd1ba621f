#include "core/analysis/peaks.h"

#include "core/results/extremes.h"
#include "core/results/weak_spots.h"

namespace caspian {
namespace {

/// Where both extremes are about equal in size, as in bending, the sign must not flip from one solve to the next.
const Extreme& steadyPeakOf(const FieldExtremes& extremes) {
    return -extremes.lowest.value > 1.01 * extremes.highest.value ? extremes.lowest : extremes.highest;
}

} // namespace

std::vector<Peak> findPeaks(const Solution& solution, const std::optional<std::vector<SingularPoint>>& singularPoints,
                            const Job& job) {
    const Surface surface = tessellate(solution.mesh(), std::nullopt, usualSurfaceCells, job);
    const std::vector<State> states = sample(solution, surface, job);
    const Extremes overall = findExtremes(surface, states);
    Extremes regular = overall;
    std::optional<SingularZones> zones;
    if (singularPoints && !singularPoints->empty())
        regular = findExtremes(surface, states, &zones.emplace(solution.mesh(), *singularPoints));
    std::vector<Peak> peaks;
    for (const auto& field : fields) {
        const Extreme& highest = steadyPeakOf(rowOf(overall, field.value));
        if (!followsFromStress(field.value)) {
            peaks.push_back({highest.value, highest.position});
            continue;
        }
        const Extreme& kept = steadyPeakOf(rowOf(regular, field.value));
        // On a very coarse mesh the zones can cover everything, and then nothing could be left out.
        const bool isUnknown = !singularPoints || (zones && zones->contains(kept.location));
        const bool isLeftOut = std::abs(highest.value) > 1.001 * std::abs(kept.value);
        peaks.push_back({kept.value, kept.position,
                         isUnknown   ? Singularity::Unknown
                         : isLeftOut ? Singularity::LeftOut
                                     : Singularity::None,
                         weakSpotAt(solution, kept.location).has_value()});
    }
    return peaks;
}

} // namespace caspian
