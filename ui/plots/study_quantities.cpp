#include "ui/plots/study_quantities.h"

#include "ui/common/text.h"

namespace caspian::ui {
namespace {

struct ReadingName {
    QString label;
    std::string unit;
};

ReadingName nameOfReading(const Reading& reading, const Problem& problem) {
    using Kind = Reading::Kind;
    const std::string fieldUnit(unitOf(reading.field, problem.units));
    const QString support = QString(" of support %1").arg(reading.index);
    const QString stiffness = stiffnessLabel(problem);
    const QString axis = qs(axisNames[reading.axis]);
    const auto obstacle = [&] { return qs(problem.obstacles[reading.index].name).simplified(); };
    QString field = shortLabelOf(reading.field);
    switch (reading.kind) {
    case Kind::Probe:
        return {field + " at " + qs(problem.probes[reading.index].name).simplified(), fieldUnit};
    case Kind::Peak:
        return {"Peak " + field.replace(0, 1, field.at(0).toLower()), fieldUnit};
    case Kind::Reaction:
        return {"Reaction F" + axis + support, forceUnit(problem)};
    case Kind::Moment:
        return {"Moment M" + axis + support, momentUnit(problem)};
    case Kind::Stiffness:
        return {stiffness + support, stiffnessUnit(problem)};
    case Kind::LoadStiffness:
        return {stiffness + " under the load", stiffnessUnit(problem)};
    case Kind::Torque:
        return {"Torque" + support, momentUnit(problem)};
    case Kind::TorsionalStiffness:
        return {"Torsional stiffness" + support, torsionalStiffnessUnit(problem)};
    case Kind::ObstacleForce:
        return {"Force F" + axis + " of " + obstacle(), forceUnit(problem)};
    case Kind::ContactPressure:
        return {"Peak pressure on " + obstacle(), std::string(unitOf(Field::ContactPressure, problem.units))};
    case Kind::ContactExtent:
        return {extentLabel(problem) + " on " + obstacle(), extentUnit(problem)};
    }
    return {};
}

StudyQuantity quantityOf(const Reading& reading, const Problem& problem) {
    const ReadingName name = nameOfReading(reading, problem);
    StudyQuantity::Curve curve{.axis = {withUnit(name.label, name.unit)},
                               .valueOf = [reading](const StudyPoint& point) { return reading.valueAt(point); },
                               .reading = reading};
    if (reading.kind == Reading::Kind::Probe)
        if (const auto& reference = problem.probes[reading.index].reference;
            reference && reference->field == reading.field)
            curve.reference = reference;
    return {qs(reading.key(problem)), name.label, {curve}};
}

std::vector<StudyQuantity> errorQuantitiesOf(const Problem& problem) {
    std::vector<StudyQuantity> quantities;
    const auto errorCurve = [](const QString& label, std::optional<double> ErrorNorms::*norm) -> StudyQuantity::Curve {
        return {{label, true},
                [norm](const StudyPoint& point) { return (point.summary.errors.*norm).value_or(std::nan("")); },
                true};
    };
    if (!problem.exact.stress.empty())
        quantities.push_back(
            {"stress_l2", "L² stress error", {errorCurve("Stress error (relative)", &ErrorNorms::stress)}});
    if (!problem.exact.displacement.empty())
        quantities.push_back({"displacement_l2",
                              "L² displacement error",
                              {errorCurve("Displacement error (relative)", &ErrorNorms::displacement)}});
    if (quantities.size() == 2)
        quantities.push_back({"errors", "Both L² errors", {quantities[1].curves[0], quantities[0].curves[0]}});
    return quantities;
}

std::vector<StudyQuantity> overallQuantitiesOf(const Problem& problem) {
    return {{"energy",
             "Strain energy",
             {{{withUnit("Strain energy", momentUnit(problem))},
               [](const StudyPoint& point) { return point.strainEnergy; }}}},
            {"oscillation", "Oscillation", {{{"Oscillation (relative)", true}, [](const StudyPoint& point) {
                                                 return point.summary.oscillation;
                                             }}}}};
}

} // namespace

std::vector<StudyQuantity> quantitiesOf(const Problem& problem) {
    std::vector<StudyQuantity> quantities = errorQuantitiesOf(problem);
    for (const Reading& reading : readingsOf(problem)) {
        if (reading.kind == Reading::Kind::Peak)
            continue;
        const StudyQuantity quantity = quantityOf(reading, problem);
        quantities.insert(quantity.curves[0].reference ? quantities.begin() : quantities.end(), quantity);
    }
    const bool hasLead = !quantities.empty() && (quantities[0].curves[0].hasRate || quantities[0].curves[0].reference);
    const std::vector<StudyQuantity> overall = overallQuantitiesOf(problem);
    quantities.insert(quantities.begin() + (hasLead ? 1 : 0), overall.begin(), overall.end());
    return quantities;
}

std::vector<StudyQuantity> parameterQuantitiesOf(const Problem& problem) {
    std::vector<Reading> readings = readingsOf(problem);
    // The long lists of fields come last, behind what a designer asks for first.
    const auto rankOf = [](const Reading& reading) {
        const bool isPeak = reading.kind == Reading::Kind::Peak;
        const bool isUsual =
            reading.field == Field::VonMises || reading.field == Field::S1 || reading.field == Field::E1;
        return reading.isStiffness() ? 0 : isPeak ? (isUsual ? 1 : 3) : reading.kind == Reading::Kind::Probe ? 4 : 2;
    };
    std::stable_sort(readings.begin(), readings.end(),
                     [&](const Reading& a, const Reading& b) { return rankOf(a) < rankOf(b); });
    std::vector<StudyQuantity> quantities;
    for (const Reading& reading : readings)
        quantities.push_back(quantityOf(reading, problem));
    for (const std::vector<StudyQuantity>& more : {overallQuantitiesOf(problem), errorQuantitiesOf(problem)})
        quantities.insert(quantities.end(), more.begin(), more.end());
    return quantities;
}

} // namespace caspian::ui
