#include "core/results/summary.h"

#include "core/base/stopwatch.h"
#include "core/results/locking.h"

#include <fmt/core.h>

namespace caspian {

double reactionNoise(const Solution& solution) {
    double largest = solution.model->loads.lpNorm<1>();
    for (const Vec3& reaction : solution.reactions)
        largest = std::max(largest, reaction.norm());
    return 2e-7 * largest;
}

bool isInCasCorner(const Solution& solution, const Location& location) {
    const ElementType element = solution.formulation.element;
    const Index3 counts = solution.mesh().patches[location.patch].elementCounts();
    for (int d = 0; d < 3; ++d)
        if (location.element[d] != 0 && location.element[d] != counts[d] - 1)
            return false;
    return element == ElementType::Cas1 || element == ElementType::Cas2;
}

std::optional<double> excessiveReach(const Solution& solution) {
    // Cook's membrane, which is meant as a linear benchmark, reaches 0.13.
    const double reach = solution.largestDisplacement() / solution.mesh().bounds().diagonal().norm();
    return reach > 0.2 ? std::optional(reach) : std::nullopt;
}

Summary summarize(const Solution& solution, const Job& job) {
    Stopwatch watch;
    Summary summary{{}, errorNorms(solution, job), solution.warnings, oscillationOf(solution, job)};
    const DiscreteModel& model = *solution.model;
    for (int i = 0; i < countOf(model.probes); ++i) {
        summary.probes.push_back(stateAt(solution, model.probes[i]).state);
        if (isInCasCorner(solution, model.probes[i]))
            summary.warnings.push_back(fmt::format("The probe \"{}\" lies in a corner element of its patch, where CAS "
                                                   "stresses are least accurate. Its displacement is reliable.",
                                                   model.problem.probes[i].name));
    }
    if (const auto reach = excessiveReach(solution))
        summary.warnings.push_back(
            fmt::format("The displacement is {:.3g} times the model's size, and the theory of small "
                        "strains holds only far below that. Check the loads and the units.",
                        *reach));
    summary.seconds = watch.lap();
    return summary;
}

} // namespace caspian
