#include "ui/panels/accuracy_table.h"

#include "ui/common/text.h"

namespace caspian::ui {
namespace {

/// Below this, an estimate says more about round-off than about the mesh.
constexpr double negligible = 1e-5;

QString errorText(double error) {
    return std::abs(error) < negligible ? "under 0.001 %" : formatPercent(std::abs(error), 2);
}

/// A value with its error, unless the better value is so near zero beside `scale` that a share of it means nothing.
QString withError(double value, double better, double scale) {
    const double excess = value / better - 1;
    if (std::abs(better) <= 1e-3 * std::abs(scale))
        return formatNumber(std::abs(value) < 1e-9 * std::abs(scale) ? 0 : value);
    return formatNumber(value) +
           (std::abs(excess) < negligible
                ? QString()
                : QString(" (%1%2)").arg(excess < 0 ? "−" : "+", formatPercent(std::abs(excess), 2)));
}

/// The finer mesh's value, with its change from the mesh before if that is over 1 %.
QString withUncertainty(double value, double earlier, double scale) {
    const double change = std::abs(value - earlier);
    const bool isUnsettled = change > 0.01 * std::abs(value) && change > 1e-3 * std::abs(scale);
    return withError(value, value, scale) + (isUnsettled ? " ± " + formatNumber(change, 2) : QString());
}

} // namespace

std::vector<QStringList> accuracyTable(const AccuracyCheck& check, const Comparison& comparison, Field field) {
    const Problem& problem = check.problem;
    std::vector<QStringList> rows{{"Estimate"}};
    for (const PaneResult& pane : comparison.panes)
        rows[0] << (pane.formulation.quadrature == 3 ? labelOf(pane.formulation.element) : labelOf(pane.formulation));
    rows[0] << "Finer mesh";
    const auto addRow = [&](const QString& label, const QString& better, const auto& cell) {
        QStringList& row = rows.emplace_back(QStringList{label});
        for (const PaneResult& pane : comparison.panes) {
            const ErrorEstimate* estimate = pane.solution ? check.estimateOf(pane.formulation) : nullptr;
            row << (estimate != nullptr ? cell(pane, *estimate) : QString("not checked"));
        }
        row << better;
    };
    addRow("Error of all stresses", {},
           [](const PaneResult&, const ErrorEstimate& estimate) { return errorText(estimate.stress); });
    if (!check.fine.singularPoints.empty())
        addRow("The same, away from singular points", {},
               [](const PaneResult&, const ErrorEstimate& estimate) { return errorText(estimate.regularStress); });
    if (check.estimates.front().stiffness)
        addRow("Stiffness error", {}, [](const PaneResult&, const ErrorEstimate& estimate) {
            const double error = estimate.stiffness.value_or(0);
            return errorText(error) + (std::abs(error) < negligible ? "" : error > 0 ? " too stiff" : " too soft");
        });
    const auto betterPeakOf = [&](Field peaked) { return rowOf(check.estimates.front().peaks, peaked).better; };
    const auto nameOf = [&](Field named) {
        return withUnit(shortLabelOf(named).remove(" stress"), unitOf(named, problem.units));
    };
    addRow(QString(betterPeakOf(field) < 0 ? "Lowest" : "Highest") +
               (problem.dimension() == 3 ? " on the surface" : "") +
               (check.fine.singularPoints.empty() ? ": " : ", not singular: ") + nameOf(field),
           formatNumber(betterPeakOf(field)), [&](const PaneResult&, const ErrorEstimate& estimate) {
               const PeakEstimate& peak = rowOf(estimate.peaks, field);
               return withError(peak.value, peak.better, peak.better);
           });
    for (int i = 0; i < countOf(problem.probes); ++i) {
        for (const Field probed : {field, followsFromStress(field) ? Field::Displacement : Field::VonMises}) {
            const double better = fieldValue(probed, check.fine.probes[i]);
            const bool isSingular = followsFromStress(probed) && check.fine.isSingularAt(i);
            addRow(qs(problem.probes[i].name) + ": " + nameOf(probed),
                   isSingular ? "singular"
                              : withUncertainty(better, fieldValue(probed, check.fine.probesOnMiddleMesh[i]),
                                                betterPeakOf(probed)),
                   [&](const PaneResult& pane, const ErrorEstimate&) {
                       const double value = fieldValue(probed, pane.summary.probes[i]);
                       return withError(value, isSingular ? 0 : better, betterPeakOf(probed));
                   });
        }
    }
    return rows;
}

QString accuracyFindings(const AccuracyCheck& check) {
    constexpr int mostNamed = 4;
    const Solution& fine = *check.fine.solution;
    const Mesh& mesh = fine.mesh();
    const QString basis = QString("The panes are compared with a solution on %2 elements (%1). ")
                              .arg(labelOf(fine.formulation.element), formatCount(mesh.elementCount()));
    const std::vector<Vec3> positions = positionsOf(check.fine.singularPoints, mesh.topology.tolerance);
    if (positions.empty())
        return basis + "No singular point was found.";
    QStringList places;
    for (int i = 0; i < std::min(countOf(positions), mostNamed); ++i)
        places << formatVector(positions[i], mesh.dimension, mesh.topology.tolerance, 4);
    return basis + "The stress is singular at " + places.join(", ") +
           (countOf(positions) > mostNamed ? QString(" and %1 more").arg(countOf(positions) - mostNamed) : QString()) +
           ", marked red in the panes. " + qs(singularPointAdvice);
}

QString formatSubdivisions(const Index3& subdivisions, int dimension) {
    QStringList counts;
    for (int d = 0; d < dimension; ++d)
        counts << QString::number(subdivisions[d]);
    return counts.count(counts.front()) == dimension ? counts.front() : counts.join(" × ");
}

} // namespace caspian::ui
