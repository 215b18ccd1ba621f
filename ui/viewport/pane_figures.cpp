#include "ui/viewport/pane_figures.h"

#include "core/results/reactions.h"
#include "ui/common/text.h"

namespace caspian::ui {
namespace {

constexpr int maxCaptionProbes = 3;

QString quantity(double value, Field field, const Problem& problem, const FieldExtremes& extremes) {
    const double noise = 1e-10 * std::max(std::abs(extremes.lowest.value), std::abs(extremes.highest.value));
    return formatQuantity(std::abs(value) < noise ? 0 : value, unitOf(field, problem.units));
}

QString probeText(const PaneResult& pane, int index, Field shown, std::span<const SingularPoint> singularPoints) {
    const Problem& problem = pane.solution->model->problem;
    const Probe& probe = problem.probes[index];
    const Field field = probe.reference ? probe.reference->field : shown;
    const double value = fieldValue(field, pane.summary.probes[index]);
    if (field == Field::YieldedZone)
        return value > 0 ? "yielded" : "elastic";
    QString text =
        shortLabelOf(field).remove(" stress") + " = " + quantity(value, field, problem, rowOf(pane.extremes, field));
    if (probe.reference && problem.holds(*probe.reference) && pane.solution->isFinal()) {
        const double reference = probe.reference->value;
        const double excess = (std::abs(value) - std::abs(reference)) / std::abs(reference);
        text += reference == 0 || value * reference < 0
                    ? ", reference " + formatNumber(reference, 6)
                    : QString(", %1 % %2 the reference %3")
                          .arg(formatNumber(100 * std::abs(excess), 2), excess < 0 ? "short of" : "over",
                               formatNumber(reference, 6));
    }
    if (followsFromStress(field) &&
        isSingularAt(pane.solution->mesh(), pane.solution->model->probes[index], singularPoints))
        return text + "\u00a0◯";
    return text + (followsFromStress(field) && pane.summary.weakSpots[index] ? "\u00a0*" : "");
}

void addContactLines(std::vector<CaptionLine>& caption, const PaneResult& pane) {
    constexpr int mostObstacles = 3;
    const Solution& solution = *pane.solution;
    const Problem& problem = solution.model->problem;
    const std::string_view stress = rowOf(unitSystems, problem.units).stress;
    for (int i = 0; i < std::min(countOf(solution.contacts), mostObstacles); ++i) {
        const ContactResult& contact = solution.contacts[i];
        const QString text = formatVector(contact.force, problem.dimension(), reactionNoise(solution)) + " " +
                             qs(forceUnit(problem)) + ", peak " + formatQuantity(contact.maxPressure, stress, 3);
        caption.push_back({qs(problem.obstacles[i].name).simplified().leftJustified(1),
                           contact.maxPressure > 0 ? text.simplified().replace(" ,", ",") : "no contact"});
    }
    if (solution.fluidPressure)
        caption.push_back({"Fluid", fluidText(solution)});
    if (!solution.contacts.empty() && problem.isLarge())
        caption.push_back({"Strain", "at most " + formatNumber(largestStrainOf(pane.extremes), 3) + ", logarithmic"});
}

QString yieldingText(const PaneResult& pane) {
    const Solution& solution = *pane.solution;
    if (!solution.hasYielded())
        return "none so far";
    const FieldExtremes& moves = rowOf(pane.extremes, Field::Displacement);
    return "plastic strain up to " + formatPercent(pane.summary.plasticPeak.strain) +
           (solution.hasPermanentSet() ? "\npermanent set " + quantity(moves.highest.value, Field::Displacement,
                                                                       solution.model->problem, moves)
                                       : "");
}

} // namespace

QString fluidText(const Solution& solution) {
    const double pressure = solution.fluidPressure.value_or(0);
    return formatQuantity(pressure, rowOf(unitSystems, solution.model->problem.units).stress, 3) +
           (solution.leaks ? ", leaks"
            : pressure > 0 ? ", sealed"
                           : "");
}

std::vector<CaptionLine> captionOf(const PaneResult& pane, Field field, const Subject& subject,
                                   const AccuracyMarks& accuracy) {
    const Solution& solution = *pane.solution;
    const Problem& problem = solution.model->problem;
    if (pane.modes) {
        const int mode = std::min(subject.index, countOf(pane.modes->frequencies) - 1);
        return {{QString("Mode %1").arg(mode + 1), "frequency " + formatNumber(pane.modes->frequencies[mode], 5) +
                                                       (problem.units == Units::None ? "" : " Hz")}};
    }
    const FieldExtremes& extremes = rowOf(pane.extremes, field);
    const double noise = 1e-9 * problem.bounds().diagonal().norm();
    const SingularZones zones(solution.mesh(), accuracy.singularPoints);
    const auto place = [&](const Extreme& extreme) {
        return quantity(extreme.value, field, problem, extremes) + " at " +
               formatVector(extreme.position, problem.dimension(), noise, 3) +
               (followsFromStress(field) && zones.contains(extreme.location)         ? "\u00a0◯"
                : followsFromStress(field) && weakSpotAt(solution, extreme.location) ? "\u00a0*"
                                                                                     : "");
    };
    std::vector<CaptionLine> caption;
    if (field != Field::YieldedZone)
        caption = {{"Max", place(extremes.highest)}, {"Min", place(extremes.lowest)}};
    for (int i = 0; i < std::min(countOf(problem.probes), subject.isDifference() ? 0 : maxCaptionProbes); ++i)
        caption.push_back({qs(problem.probes[i].name).simplified().leftJustified(1),
                           probeText(pane, i, field, accuracy.singularPoints)});
    if (subject == Subject())
        addContactLines(caption, pane);
    if (subject == Subject() && problem.canYield())
        caption.push_back({"Yielding", yieldingText(pane)});
    QStringList errors;
    if (pane.summary.errors.displacement)
        errors << "displacement " + formatPercent(*pane.summary.errors.displacement);
    if (pane.summary.errors.stress)
        errors << "stress " + formatPercent(*pane.summary.errors.stress);
    if (!errors.isEmpty())
        caption.push_back({"L² error", errors.join(", ")});
    const ErrorEstimate* estimate = accuracy.check ? accuracy.check->estimateOf(pane.formulation) : nullptr;
    if (errors.isEmpty() && (accuracy.check || accuracy.isExpected))
        caption.push_back({"L² error", estimate != nullptr ? "stress about " + formatPercent(estimate->stress, 2)
                                       : accuracy.check && !accuracy.check->lacks(pane) ? "not known at this step"
                                                                                        : "being estimated…"});
    caption.push_back({"Oscillation", formatOscillation(pane.summary.oscillation) + " of the stress"});
    caption.push_back({"Solve", formatCount(solution.model->dofs.freeCount()) + " unknowns, " +
                                    formatSeconds(solution.seconds.total())});
    if (std::any_of(caption.begin(), caption.end(), [](const CaptionLine& line) { return line.value.endsWith('*'); }))
        caption.push_back({{}, "* From a corner, edge or axis element, where CAS1 and CAS2 can be far off."});
    if (followsFromStress(field) && !accuracy.singularPoints.empty())
        caption.push_back({{},
                           "◯ At or beside a singular place, marked red, where the stress grows with every refinement. "
                           "See Check Accuracy."});
    if (!pane.summary.plasticPeak.isSmall())
        caption.push_back({{},
                           "⚠ The plastic strain has left the range of small strains. Where it is above 5 %, take the "
                           "results as rough."});
    else if (largeDisplacementRatio(solution))
        caption.push_back(
            {{},
             QString(
                 "⚠ The displacements are too large for the theory of small strains. Check the loads and the units") +
                 (problem.canYield() ? "." : ", or tick Large deformation.")});
    return caption;
}

} // namespace caspian::ui
