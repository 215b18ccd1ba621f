#include "core/analysis/ripple_check.h"

#include "core/element/element_types.h"

#include <fmt/core.h>

#include <map>

namespace caspian {

std::optional<std::string> rippleWarningOf(const Comparison& comparison) {
    if (comparison.subject != Subject() || !comparison.model->problem.isLarge())
        return std::nullopt;
    std::map<double, ElementType> byStrain;
    for (const PaneResult& pane : comparison.panes)
        if (pane.solution && pane.solution->time == comparison.time() && !traitsOf(pane.formulation.element).locks())
            byStrain[largestStrainOf(pane.extremes)] = pane.formulation.element;
    if (byStrain.empty())
        return std::nullopt;
    const auto [least, smooth] = *byStrain.begin();
    const auto [most, rippled] = *byStrain.rbegin();
    constexpr double noticeableStrain = 0.01;
    if (most <= std::max(2 * least, noticeableStrain))
        return std::nullopt;
    return fmt::format("The largest strain is {0:.3g} under {1}, but only {2:.3g} under {3}. The larger one may belong "
                       "to a false ripple, so do not rely on the peaks of {1}. Try another mesh.",
                       most, traitsOf(rippled).label, least, traitsOf(smooth).label);
}

} // namespace caspian
