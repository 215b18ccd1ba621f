#include "ui/report/report.h"

#include "core/io/files.h"
#include "ui/common/text.h"
#include "ui/panels/accuracy_table.h"
#include "ui/panels/results_table.h"
#include "ui/plots/study_quantities.h"
#include "ui/report/model_pictures.h"
#include "ui/report/model_section.h"
#include "ui/viewport/image_export.h"
#include "ui/viewport/result_stage.h"

#include <QDate>
#include <QEventLoop>
#include <map>

namespace caspian::ui {
namespace {

/// Returns why there is no check, if there is none.
QString completeAccuracy(AccuracyMarks& accuracy, const ReportContents& contents, const Job& job) {
    const Comparison& comparison = *contents.comparison;
    if (comparison.showsMode() || comparison.isUnloaded() || !(contents.checksAccuracy || accuracy.check))
        return "The accuracy was not checked.";
    try {
        accuracy.check =
            std::make_shared<const AccuracyCheck>(checkPanes(comparison, accuracy.check.get(), usualCheckSeconds, job));
        accuracy.singularPoints = accuracy.check->fine.singularPoints;
        return {};
    } catch (const Error& error) {
        return "The accuracy could not be checked. " + messageOf(error);
    }
}

/// Returns what a reader must know about them.
QStringList addPeaks(PaneTable& table, const Comparison& comparison, const AccuracyMarks& accuracy, const Job& job) {
    const Problem& problem = comparison.model->problem;
    std::map<const PaneResult*, std::vector<Peak>> peaks;
    for (const PaneResult& pane : comparison.panes)
        if (pane.solution)
            peaks[&pane] =
                findPeaks(*pane.solution, accuracy.check ? std::optional(accuracy.singularPoints) : std::nullopt, job);
    QStringList remarks("A peak is the value that is furthest from zero.");
    if (problem.dimension() == 3)
        remarks << QString("These values are sought on the surface") +
                       (hasSearchedInterior(comparison.model->mesh)
                            ? ", whereas those under the pictures include the interior."
                            : ".");
    const auto add = [&](const QString& label, Field field, Field other) {
        table.add(withUnit(label, unitOf(field, problem.units)), [&](const PaneResult& pane) {
            const Peak peak = std::ranges::max(rowOf(peaks[&pane], field), rowOf(peaks[&pane], other), {},
                                               [](const Peak& one) { return std::abs(one.value); });
            remarks << qs(rowOf(singularities, peak.singularity).label)
                    << (peak.isAtWeakSpot ? "* " + qs(weakSpotNote) : "");
            return formatNumber(peak.value) + (peak.isAtWeakSpot ? " *" : "") + " at\u00a0" +
                   formatVector(peak.position, problem.dimension(), 1e-9 * problem.bounds().diagonal().norm(), 3)
                       .replace(' ', "\u00a0");
        });
    };
    add("Largest displacement", Field::Displacement, Field::Displacement);
    add("Largest von Mises stress", Field::VonMises, Field::VonMises);
    add("Peak principal stress", Field::S1, Field::S3);
    add("Peak principal strain", Field::E1, Field::E3);
    if (problem.canYield())
        table.add("Largest plastic strain",
                  [](const PaneResult& pane) { return formatNumber(pane.summary.plasticPeak.strain); });
    remarks.removeDuplicates();
    return remarks;
}

QString explainColumns(const Comparison& comparison) {
    const auto locking = std::ranges::count_if(comparison.panes, [&](const PaneResult& pane) {
        return traitsOf(pane.formulation.element).locksIn(comparison.model->problem.analysis);
    });
    return QString("Each column is one element type with its number of Gauss points.") +
           (locking > 0 ? " CS is the standard element, which locks in nearly incompressible materials." : "") +
           (locking > 0 && locking < countOf(comparison.panes) ? " Where the columns differ, rely on the others." : "");
}

void addSummary(ReportPages& pages, const Comparison& comparison, const AccuracyMarks& accuracy, const Job& job) {
    const Problem& problem = comparison.model->problem;
    PaneTable table(comparison, 5);
    if (comparison.showsMode()) {
        table.addFrequencies();
        return pages.addTable(table.rows);
    }
    QStringList remarks = addPeaks(table, comparison, accuracy, job);
    for (const StudyQuantity& quantity : quantitiesOf(problem)) {
        const StudyQuantity::Curve& curve = quantity.curves.front();
        if (curve.reading && curve.reading->isStiffness() && curve.reading->kind != Reading::Kind::TorsionalStiffness)
            table.add(curve.axis.label, [&](const PaneResult& pane) {
                const double value = curve.valueOf(studyPointOf({pane.formulation}, *pane.solution, pane.summary));
                return std::isfinite(value) ? formatNumber(value, 5) : "—";
            });
    }
    table.addReactions();
    table.addContacts();
    table.addOverallFigures();
    pages.addTable(table.rows);
    if (problem.analysis == Analysis::Axisymmetric)
        remarks << "Forces: " + qs(radialReactionNote);
    pages.addNote(remarks.join(' ').simplified());
    for (const PaneResult& pane : comparison.panes)
        if (const auto& failure = pane.history ? pane.history->halt : pane.failure)
            pages.addParagraph("Warning: " + messageOf(*failure));
    for (const QString& warning : warningsOf(comparison))
        pages.addParagraph("Warning: " + warning);
}

void addField(ReportPages& pages, const ReportContents& contents, Field field, const AccuracyMarks& accuracy) {
    constexpr double zoom = 2.5;
    const View view =
        field == contents.view.field ? contents.view : View{contents.view.panes, field, Scale::WithoutPeaks, {}};
    Stage stage = resultStage(*contents.comparison, view, contents.display, Theme::paper(), contents.preview, accuracy);
    for (Picture& pane : stage.panes) // The summary has the other figures.
        std::erase_if(pane.caption, [&](const CaptionLine& line) {
            return !line.label.isEmpty() && &line - pane.caption.data() >= 2;
        });
    pages.addFigure(composeImage(stage, contents.camera.value_or(openingCamera(stage)), zoom * QSize(860, 390),
                                 contents.canvas, {zoom}),
                    titleOf(*contents.comparison, field) + ".");
}

void addPlots(ReportPages& pages, const ReportContents& contents) {
    if (!contents.plots.empty())
        pages.addHeading("Plots");
    for (const ReportFigure& plot : contents.plots) {
        if (!plot.line.empty())
            pages.addFigure(lineImage(contents.preview, plot.line, contents.canvas), "The line of the next plot.", 360);
        pages.addFigure(plot.image, plot.caption, 560);
    }
}

} // namespace

void writeReport(const ReportContents& contents, const QString& fileName, const Job& job) {
    const Comparison& comparison = *contents.comparison;
    AccuracyMarks accuracy = contents.accuracy;
    accuracy.isExpected = false;
    const QString whyUnchecked = completeAccuracy(accuracy, contents, job.part(0, 0.6));

    job.report("Writing the report", 0.6);
    // A text document starts timers, and this gives a worker thread the means for them.
    const QEventLoop dispatcher;
    ReportPages pages;
    pages.addTitle(contents.title);
    pages.addNote("Caspian " CASPIAN_VERSION " · " + QDate::currentDate().toString(Qt::ISODate));
    pages.addParagraph(qs(comparison.model->problem.description));
    pages.addHeading("Model");
    addModelSection(pages, *comparison.model, contents.preview, contents.canvas);

    pages.addHeading("Summary", ReportPages::Start::OnNewPage);
    pages.addParagraph(explainColumns(comparison));
    addSummary(pages, comparison, accuracy, job);
    pages.addHeading("Accuracy");
    pages.addParagraph(accuracy.check ? accuracyFindings(*accuracy.check) : whyUnchecked);
    if (accuracy.check)
        pages.addTable(accuracyTable(*accuracy.check, comparison, contents.view.field));

    if (!contents.fields.empty())
        pages.addHeading("Fields");
    for (const Field field : contents.fields) {
        job.throwIfStopped();
        addField(pages, contents, field, accuracy);
    }
    if (!comparison.showsMode()) {
        std::vector<Field> probed = contents.fields;
        probed.insert(probed.end(), {Field::Ux, Field::Uy, Field::Uz});
        PaneTable probes(comparison, 5);
        probes.rows[0][0] = "At the probes";
        probes.addProbes(probed);
        pages.addTable(probes.rows);
    }
    addPlots(pages, contents);
    pages.addNote("CS, CAS1 and CAS2 follow H. Casquero and M. Golestanian, doi:10.1007/s00466-023-02409-5. CAS-V, the "
                  "mixed element, large deformation, contact, plasticity, the accuracy check, the oscillation and "
                  "natural frequencies are not from that paper. Stresses are not averaged between elements.");
    const QByteArray pdf = pages.pdf(contents.title);
    job.throwIfStopped();
    writeFile(toPath(fileName), pdf.toStdString());
}

} // namespace caspian::ui
