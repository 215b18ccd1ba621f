#include "core/analysis/halt.h"

#include "core/element/element_types.h"
#include "core/results/distortion.h"

#include <fmt/core.h>

namespace caspian {
namespace {

/// How fast the node that moves most does so between two states.
struct Pace {
    double speed = 0;
    int node = 0;
    /// The mean over all nodes.
    double meanSpeed = 0;
};

Pace paceBetween(const Solution& from, const Solution& to) {
    Pace pace;
    for (int node = 0; node < countOf(to.displacements); ++node) {
        const double speed = (to.displacements[node] - from.displacements[node]).norm() / (to.time - from.time);
        pace.meanSpeed += speed / countOf(to.displacements);
        if (speed > pace.speed)
            pace = {speed, node, pace.meanSpeed};
    }
    return pace;
}

/// Toward a limit load the whole body speeds up without bound.
std::optional<Pace> paceAtLimitLoad(const Halting& halting) {
    if (halting.earlier == nullptr || halting.last.time <= halting.stageStart.time)
        return std::nullopt;
    const Pace pace = paceBetween(*halting.earlier, halting.last);
    return pace.meanSpeed > 3 * paceBetween(halting.stageStart, halting.last).meanSpeed ? std::optional(pace)
                                                                                        : std::nullopt;
}

Error haltAt(const Solution& last, const std::string& reason, const Culprit& culprit) {
    return unsolvable(fmt::format("The solve with {} stopped at {}. {}", traitsOf(last.formulation.element).label,
                                  describeTime(last.model->problem, last.time), reason),
                      culprit);
}

/// "192.1 MPa" if one load of one size acts, and otherwise "96 % of the load".
std::string describeLoadAt(const Problem& problem, double time) {
    std::vector<Load> acting;
    std::ranges::copy_if(problem.loads, std::back_inserter(acting),
                         [&](const Load& load) { return factorAt(load.factors, time) != 0; });
    if (acting.size() != 1 || acting.front().kind == LoadKind::StressField)
        return describeTime(problem, time);
    const Load& load = acting.front();
    const std::optional<double> size = uniformSizeOf(load.values, problem.parameters);
    if (!size)
        return describeTime(problem, time);
    const std::string unit = loadUnit(load.kind, problem);
    return fmt::format("{:.4g}{} ({})", *size * std::abs(factorAt(load.factors, time)), unit.empty() ? "" : " " + unit,
                       lowercase(rowOf(loadKinds, load.kind).label));
}

} // namespace

std::shared_ptr<const Solution> mechanismOf(const Halting& halting) {
    const Solution& last = halting.last;
    const Problem& problem = last.model->problem;
    if (!problem.canYield() || problem.loads.empty() || last.time == 0)
        return nullptr;
    Solution mechanism{last.model, {ElementType::Cs}, halting.setback.mechanism};
    if (halting.setback.cause != Setback::Cause::Collapse) {
        if (!last.hasYielded() || !paceAtLimitLoad(halting))
            return nullptr;
        std::ranges::transform(last.displacements, halting.earlier->displacements,
                               std::back_inserter(mechanism.displacements), std::minus());
    }
    const double largest = mechanism.largestDisplacement();
    for (Vec3& displacement : mechanism.displacements)
        displacement /= largest;
    return std::make_shared<const Solution>(std::move(mechanism));
}

Error explainCollapse(const Solution& last, const Solution& mechanism) {
    const Problem& problem = last.model->problem;
    const auto most =
        std::ranges::max_element(mechanism.displacements, {}, [](const Vec3& move) { return move.norm(); });
    const Vec3& place = last.mesh().nodes[most - mechanism.displacements.begin()];
    const bool locks = traitsOf(last.formulation.element).locksIn(problem.analysis);
    return haltAt(
        last,
        fmt::format("The body collapses by plastic flow: the limit load is about {}. It moves most near {}. "
                    "Lower the load, strengthen the part, or prescribe a displacement in place of the load.{}",
                    describeLoadAt(problem, last.time), formatPoint(place, problem.dimension(), 3),
                    locks ? " CS locks, and overestimates a limit load: compare the mixed element." : ""),
        {.at = place});
}

// The attempts that failed say little, since Newton's method turns elements inside out wherever it goes astray. The
// last equilibrium shows what was coming.
Error explainHalt(const Halting& halting) {
    const Solution& last = halting.last;
    const Setback& setback = halting.setback;
    const Problem& problem = last.model->problem;
    const auto halt = [&](const std::string& reason, const Culprit& culprit) { return haltAt(last, reason, culprit); };
    const auto at = [&](const Vec3& position) { return formatPoint(position, problem.dimension()); };
    const auto materialAt = [&](int patch, const Vec3& position) {
        return Culprit{Topic::Material, problem.materialIndex(problem.patches[patch].material), position};
    };
    if (setback.cause == Setback::Cause::Unheld)
        return halt(
            fmt::format("Nothing holds the body at {} against its loads: it would slide, roll or lift off. Add a "
                        "support, an obstacle or friction, or prescribe a displacement in place of a load.",
                        at(setback.position)),
            {.at = setback.position});
    if (last.time == 0)
        return halt(fmt::format("Even a ten-millionth of the load deforms the body too far near {}. Check the loads, "
                                "the moduli and their units, and that the supports hold the body firmly.",
                                at(setback.position)),
                    {.at = setback.position});
    const Distortion distortion = problem.isLarge() ? distortionOf(last) : Distortion();
    if (const auto& overstrain = distortion.overstrain)
        return halt(describe(problem, *overstrain), materialAt(overstrain->patch, overstrain->position));
    if (const auto pace = paceAtLimitLoad(halting))
        return halt(fmt::format("That is a limit load: the body gives way, most of all near {}, as when it buckles, "
                                "snaps through or bursts. Lower the load, or prescribe a displacement in its place.",
                                at(last.mesh().nodes[pace->node])),
                    {.at = last.mesh().nodes[pace->node]});
    if (setback.cause == Setback::Cause::MaterialLimit)
        return halt(
            fmt::format("The material \"{}\" is beyond its range near {}: it can stretch no further. Round that "
                        "place if it is a corner, choose another model, or lower the load.",
                        problem.patches[setback.patch].material, at(setback.position)),
            materialAt(setback.patch, setback.position));
    if (const bool isSquashed = distortion.leastVolumeRatio < 0.3;
        isSquashed || setback.cause == Setback::Cause::Inversion) {
        const Vec3& place = isSquashed ? distortion.mostSquashed : setback.position;
        return halt(fmt::format("An element turns inside out near {}. {}", at(place), inversionAdvice), {.at = place});
    }
    return halt(fmt::format("No equilibrium was found beyond that. The body is least settled near {}, where it may "
                            "crease or buckle. Lower the load, round that place, or try {}.",
                            at(setback.position),
                            last.formulation.element == ElementType::Mixed ? "another mesh" : "the mixed element"),
                {.at = setback.position});
}

} // namespace caspian
