#include "ui/panels/results_table.h"

#include "core/analysis/ripple_check.h"
#include "ui/common/text.h"
#include "ui/viewport/pane_figures.h"

namespace caspian::ui {

PaneTable::PaneTable(const Comparison& comparison, int digits)
    : comparison_(comparison), problem_(comparison.model->problem), digits_(digits) {
    for (const PaneResult& pane : comparison.panes)
        rows[0] << labelOf(pane.formulation);
}

void PaneTable::add(const QString& label, const std::function<QString(const PaneResult&)>& cell) {
    QStringList& row = rows.emplace_back(QStringList{label});
    for (const PaneResult& pane : comparison_.panes)
        row << (pane.solution ? cell(pane) : "not solved");
}

void PaneTable::addFrequencies() {
    rows[0][0] = "Mode";
    for (int column = 1; column < countOf(rows[0]); ++column)
        rows[0][column] = withUnit("Frequency", problem_.units == Units::None ? "" : "Hz") + "\n" + rows[0][column];
    for (int i = 0; i < countOf(comparison_.leadingPane().modes->frequencies); ++i)
        add(QString::number(i + 1),
            [&](const PaneResult& pane) { return formatNumber(pane.modes->frequencies.at(i), digits_); });
}

void PaneTable::addOverallFigures() {
    if (hasLoadSteps(problem_))
        add("Load step", [&](const PaneResult& pane) { return qs(describeTime(problem_, pane.solution->time)); });
    add("Oscillation", [](const PaneResult& pane) { return formatOscillation(pane.summary.oscillation); });
    add("Unknowns", [&](const PaneResult&) { return formatCount(comparison_.model->dofs.freeCount()); });
    add(withUnit("Strain energy", momentUnit(problem_)),
        [&](const PaneResult& pane) { return formatNumber(pane.solution->strainEnergy, digits_); });
    for (const auto& norm : {std::pair("Displacement error, L²", &ErrorNorms::displacement),
                             std::pair("Stress error, L²", &ErrorNorms::stress)})
        if (comparison_.leadingPane().summary.errors.*norm.second)
            add(norm.first,
                [&](const PaneResult& pane) { return formatPercent((pane.summary.errors.*norm.second).value_or(0)); });
}

void PaneTable::addReactions() {
    const std::string force = forceUnit(problem_);
    for (int i = 0; i < countOf(problem_.supports); ++i) {
        add(withUnit(QString(problem_.analysis == Analysis::Axisymmetric ? "Radial and axial reaction of support %1"
                                                                         : "Reaction of support %1")
                         .arg(i),
                     force),
            [&](const PaneResult& pane) {
                return formatVector(pane.solution->reactions[i], problem_.dimension(), reactionNoise(*pane.solution),
                                    digits_);
            });
        if (problem_.analysis != Analysis::Axisymmetric)
            add(withUnit("Its moment about the origin", momentUnit(problem_)), [&](const PaneResult& pane) {
                return formatMoment(pane.solution->moments[i], problem_.dimension(), momentNoise(*pane.solution),
                                    digits_);
            });
        const auto addOfTurn = [&](const QString& label, const auto& figure) {
            if (figure(*comparison_.leadingPane().solution, i))
                add(label, [&](const PaneResult& pane) {
                    return formatNumber(figure(*pane.solution, i).value_or(0), digits_);
                });
        };
        addOfTurn(withUnit("Its torque", momentUnit(problem_)), torqueOf);
        addOfTurn(withUnit("Its torsional stiffness", torsionalStiffnessUnit(problem_)), torsionalStiffnessOf);
    }
}

void PaneTable::addContacts() {
    const std::string force = forceUnit(problem_);
    for (int i = 0; i < countOf(problem_.obstacles); ++i) {
        const QString name = qs(problem_.obstacles[i].name) + ": ";
        add(withUnit(name + (problem_.analysis == Analysis::Axisymmetric ? "Radial and axial force" : "Force"), force),
            [&](const PaneResult& pane) {
                return formatVector(pane.solution->contacts[i].force, problem_.dimension(),
                                    reactionNoise(*pane.solution), digits_);
            });
        add(withUnit(name + "Peak pressure", unitOf(Field::ContactPressure, problem_.units)),
            [&](const PaneResult& pane) { return formatNumber(pane.solution->contacts[i].maxPressure, digits_); });
        add(withUnit(name + extentLabel(problem_), extentUnit(problem_)),
            [&](const PaneResult& pane) { return formatNumber(pane.solution->contacts[i].extent, 3); });
    }
    if (comparison_.leadingPane().solution->fluidPressure)
        add("Fluid", [](const PaneResult& pane) { return fluidText(*pane.solution); });
}

void PaneTable::addProbes(std::span<const Field> shown) {
    for (int i = 0; i < countOf(problem_.probes); ++i)
        for (const auto& field : fields)
            if (problem_.has(field.value) && contains(shown, field.value))
                add(withUnit(qs(problem_.probes[i].name) + ": " + qs(field.label), unitOf(field.value, problem_.units)),
                    [&](const PaneResult& pane) {
                        const double value = fieldValue(field.value, pane.summary.probes[i]);
                        const bool isRoundOff = !followsFromStress(field.value) &&
                                                std::abs(value) < 1e-12 * pane.solution->largestDisplacement();
                        return formatNumber(isRoundOff ? 0 : value, digits_) +
                               (followsFromStress(field.value) && pane.summary.weakSpots[i] ? " *" : "");
                    });
}

std::vector<QStringList> resultsTable(const Comparison& comparison, int digits) {
    PaneTable table(comparison, digits);
    if (comparison.leadingPane().modes) {
        table.addFrequencies();
        return table.rows;
    }
    std::vector<Field> all;
    std::ranges::transform(fields, std::back_inserter(all), &FieldTraits::value);
    table.addOverallFigures();
    table.addReactions();
    table.addContacts();
    table.addProbes(all);
    return table.rows;
}

QStringList warningsOf(const Comparison& comparison) {
    QStringList warnings;
    for (const PaneResult& pane : comparison.panes)
        for (const std::string& warning : pane.summary.warnings)
            warnings << qs(warning);
    if (const auto ripple = rippleWarningOf(comparison))
        warnings << qs(*ripple);
    warnings.removeDuplicates();
    return warnings;
}

} // namespace caspian::ui
