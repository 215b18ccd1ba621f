#include "core/results/summary.h"

#include "core/base/stopwatch.h"
#include "core/results/crossing_sides.h"
#include "core/results/distortion.h"
#include "core/results/locking.h"

#include <fmt/core.h>

namespace caspian {

namespace {

void addLargeDeformationWarnings(const Solution& solution, Summary& summary, const Job& job) {
    const Problem& problem = solution.model->problem;
    const Distortion distortion = distortionOf(solution, job);
    summary.hasInvertedCorner = distortion.leastVolumeRatio <= 0;
    if (summary.hasInvertedCorner)
        summary.warnings.push_back(
            fmt::format("Under {}, the corner of an element has turned inside out at {}, so the stresses there mean "
                        "nothing. {}",
                        traitsOf(solution.formulation.element).label,
                        formatPoint(distortion.mostSquashed, problem.dimension()), inversionAdvice));
    if (distortion.overstrain)
        summary.warnings.push_back(describe(problem, *distortion.overstrain));
    if (summary.errors.displacement || summary.errors.stress)
        summary.warnings.emplace_back("The errors are against the exact solution as it is written. If that is one of "
                                      "small strains, it does not hold under large deformation.");
}

PlasticPeak plasticPeakOf(const Solution& solution) {
    const Mesh& mesh = solution.mesh();
    const QuadratureRule rule = gaussRule(mesh.dimension, solution.formulation.quadrature);
    PlasticPeak peak;
    for (int patch = 0; patch < countOf(mesh.patches) && solution.plasticStates; ++patch) {
        forEachIndex(mesh.patches[patch].elementCounts(), [&](const Index3& element) {
            const std::span<const PlasticState> states = solution.plasticStates->on(patch, element);
            const auto most = std::ranges::max_element(states, {}, &PlasticState::equivalentStrain);
            if (most->equivalentStrain > peak.strain)
                peak = {most->equivalentStrain,
                        ElementBasis(mesh, patch, element).at(rule[most - states.begin()].at).position};
        });
    }
    return peak;
}

} // namespace

std::optional<double> largeDisplacementRatio(const Solution& solution) {
    // Cook's membrane, which is meant as a linear benchmark, reaches 0.13.
    const double ratio = solution.largestDisplacement() / solution.mesh().bounds().diagonal().norm();
    return ratio > 0.2 && !solution.model->problem.isLarge() ? std::optional(ratio) : std::nullopt;
}

Summary summarize(const Solution& solution, const Job& job) {
    Stopwatch watch;
    const DiscreteModel& model = *solution.model;
    Summary summary{{},
                    solution.isFinal() ? errorNorms(solution, job) : ErrorNorms(),
                    solution.warnings,
                    oscillationOf(solution, job)};
    for (int i = 0; i < countOf(model.probes); ++i) {
        summary.probes.push_back(stateAt(solution, model.probes[i]).state);
        if (const auto spot = summary.weakSpots.emplace_back(weakSpotAt(solution, model.probes[i])))
            summary.warnings.push_back(
                fmt::format("The probe \"{}\" lies {}, where CAS1 and CAS2 stresses can be far off on "
                            "every mesh. Its displacement is reliable. For its stress, use CAS-V or the mixed element.",
                            model.problem.probes[i].name, rowOf(weakSpots, *spot).label));
    }
    if (const auto ratio = largeDisplacementRatio(solution))
        summary.warnings.push_back(
            fmt::format("The displacement is {:.3g} times the model's size, and the theory of small "
                        "strains holds only far below that. Check the loads and the units{}.",
                        *ratio, model.problem.canYield() ? "" : ", or use large deformation"));
    summary.plasticPeak = plasticPeakOf(solution);
    if (const PlasticPeak& peak = summary.plasticPeak; !peak.isSmall())
        summary.warnings.push_back(fmt::format(
            "Under {}, the plastic strain reaches {:g} % near {}, which is beyond the range of small strains. "
            "Plasticity is solved without the change of shape, so necking and thinning are not seen there. Lower the "
            "load, or take that place's results as rough.",
            traitsOf(solution.formulation.element).label, roundedTo(100 * peak.strain, 2),
            formatPoint(peak.position, model.problem.dimension(), 3)));
    if (model.problem.isLarge())
        addLargeDeformationWarnings(solution, summary, job);
    if (const auto crossing = model.problem.isNonlinear() ? crossingOfSides(solution, job) : std::nullopt) {
        summary.passesThroughItself = true;
        summary.warnings.push_back(fmt::format(
            "Under {}, the body passes through itself near {}. Caspian does not model contact between the sides of a "
            "body, so this result does not hold. Use an earlier load step, or lower the load.",
            traitsOf(solution.formulation.element).label, formatPoint(*crossing, model.problem.dimension())));
    }
    summary.seconds = watch.lap();
    return summary;
}

} // namespace caspian
