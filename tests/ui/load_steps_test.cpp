#include "core/io/files.h"
#include "core/io/problem_file.h"
#include "tests/support/user.h"
#include "ui/fitting/fit_dialog.h"
#include "ui/plots/study_page.h"

#include <QApplication>
#include <QImageReader>
#include <QLabel>
#include <QLineEdit>
#include <QTemporaryDir>

using namespace caspian;
using namespace caspian::test;

namespace {

QString textOf(User& user, const QString& name) {
    return static_cast<QLabel*>(user.find(name))->text();
}

ui::Plot historyPlot(User& user) {
    const ui::HistoryPage& page = *user.window.analysis().history;
    user.settle();
    User::waitFor([&] { return !page.isBusy(); });
    return page.plots().at(0);
}

void open(User& user, const QTemporaryDir& folder, const Problem& problem) {
    writeFile(folder.filePath("model.json").toStdString(), formatProblem(problem));
    user.onFileDialog(folder.filePath("model.json"));
    user.click("Open");
    user.settle();
}

const ui::Results& startALongSolve(User& user) {
    Problem problem = problemNamed("large-cook", ElementType::CasV, 48);
    problem.loadSteps = maxLoadSteps;
    open(user, QTemporaryDir(), problem);
    user.click("Solve");
    return user.workbench().results;
}

/// A strip of 20 × 5 whose end is pulled by 30.
Problem pulledStrip() {
    Problem strip = problemOf({rectangle(0, 0, 20, 5)});
    strip.analysis = Analysis::PlaneStress;
    strip.materials[0].poissonsRatio = 0.49999;
    strip.units = Units::Millimetre;
    strip.subdivisions.fill(2);
    strip.supports = {
        {{{side(0, "u1")}}, {30.0}}, {{{side(0, "u0")}}, {0.0}}, {{{side(0, "v0")}}, {std::nullopt, 0.0}}};
    return strip;
}

/// Of Yeoh's law with C10 = 0.3, C20 = −0.004 and C30 = 0.0005 MPa.
double uniaxialStress(double stretch) {
    const double x = stretch * stretch + 2 / stretch - 3;
    return 2 * (0.3 - 0.008 * x + 0.0015 * x * x) * (stretch - 1 / (stretch * stretch));
}

} // namespace

class LoadStepsTest : public QObject {
    Q_OBJECT
private slots:
    void oneTickMakesTheBenchmarkLargeAndAnotherBringsItBack() {
        User user;
        user.click("Cook's membrane");
        user.settle();
        user.click("Large deformation");
        user.settle();
        QCOMPARE(user.pane(1).formulation.element, ElementType::CasV);
        VERIFY_CONTAINS(user.window.workspace().banner().text(), "small deformation only");
        VERIFY_NEAR(user.pane(1).summary.probes[0].displacement.y(), 6.815080438, 1e-6);
        const ui::Legend legend = user.viewport().stage().legend.value();
        VERIFY_CONTAINS(legend.footnote, "True scale");
        QVERIFY(!user.viewport().stage().panes[1].caption[2].value.contains("reference"));

        const Box bounds = user.viewport().stage().bounds;
        user.dragSlider("Load step", 0.3);
        user.settle();
        VERIFY_CONTAINS(textOf(user, "Shown step"), "Step 3 of 10: 30 %");
        for (const int pane : {0, 1})
            VERIFY_NEAR(user.pane(pane).solution->reactions[0].y(), -30, 1e-6);
        QVERIFY(user.viewport().stage().legend.value().scale.range == legend.scale.range);
        QVERIFY(user.viewport().stage().bounds.isApprox(bounds, 1e-3));
        user.click("Play");
        User::waitFor([&] { return user.workbench().results.comparison()->step == 10; });

        user.click("Modes");
        user.settle();
        VERIFY_CONTAINS(user.window.workspace().banner().text(), "modes of a deformed body");
        user.click("Modes");
        user.settle();
        user.click("Large deformation");
        user.settle();
        QCOMPARE(user.pane(1).formulation.element, ElementType::Cas1);
        VERIFY_CONTAINS(user.viewport().stage().panes[1].caption[2].value, "reference 8.075");
    }

    void fromADataFileToAForceDeflectionCurve() {
        const QTemporaryDir folder;
        QString data = "Zugversuch 12\nZeit;Weg;Kraft\ns;mm;N\n";
        for (int i = 0; i <= 40; ++i)
            data += QString("%1;%2;%3\n")
                        .arg(i)
                        .arg(2 * i)
                        .arg(QString::number(12 * uniaxialStress(1 + 2 * i / 25.0), 'f', 6).replace('.', ','));
        writeFile(folder.filePath("pull.csv").toStdString(), (data + "41;82;0,01\n").toStdString());

        User user;
        open(user, folder, pulledStrip());
        VERIFY_CONTAINS(user.window.workspace().banner().text(), "too large");
        user.click("Use Large Deformation");
        user.settle();
        user.selectInTree("Materials");
        user.onDialog([&](QDialog& dialog) {
            user.onFileDialog(folder.filePath("pull.csv"));
            user.click("Open…");
            VERIFY_CONTAINS(textOf(user, "Question"), "gauge length");
            user.type("Gauge length (mm)", "25");
            QTest::keyClick(user.find("Gauge length (mm)"), Qt::Key_Return);
            user.type("Area (mm²)", "3*4");
            QTest::keyClick(user.find("Area (mm²)"), Qt::Key_Return);
            User::waitFor([&] { return !static_cast<ui::FitDialog&>(dialog).isBusy(); });
            VERIFY_CONTAINS(textOf(user, "Reading"), "had broken");
            VERIFY_CONTAINS(textOf(user, "Constants"), "C30");
            user.click("Use This Material");
        });
        user.click("Fit to Test Data…");
        user.settle();
        user.onDialog([&](QDialog&) { // It still has the data.
            VERIFY_CONTAINS(textOf(user, "Constants"), "C30");
            user.click("Cancel");
        });
        user.click("Fit to Test Data…");
        user.click("History");
        const ui::Plot plot = historyPlot(user);
        QCOMPARE(plot.y.label, "Force on support 0 (N/mm)");
        QCOMPARE(plot.series.at(1).points.size(), 11);
        for (const QPointF& point : plot.series.at(1).points)
            VERIFY_NEAR(point.y(), 5 * uniaxialStress(1 + point.x() / 20), 0.01);
        VERIFY_NEAR(plot.series.at(2).points.back().y(), 5 * 1.8 * 1.5, 0.01); // E ε times the section.

        user.choose("Plot", "Peak λ1");
        VERIFY_NEAR(historyPlot(user).series.at(0).points.back().y(), 2.5, 1e-6);
    }

    void theCurvesFollowConstantsAsTheyAreTyped() {
        User user;
        user.click("Bonded rubber mount");
        user.settle();
        user.selectInTree("rubber");
        user.choose("Model", "Neo-Hookean");
        const auto stressAtThree = [&] {
            return static_cast<ui::PlotWidget*>(user.find("Test curves"))->plot().series.at(0).points.back().y();
        };
        VERIFY_NEAR(stressAtThree(), 3 - 1.0 / 9, 1e-9);
        auto* field = static_cast<QLineEdit*>(user.find("μ (MPa)"));
        field->selectAll();
        QTest::keyClicks(field, "2");
        VERIFY_NEAR(stressAtThree(), 2 * (3 - 1.0 / 9), 1e-9);
        QTest::keyClick(field, Qt::Key_Return);
        user.choose("Model", "Ogden");
        user.click("Add Term");
        QCOMPARE(user.problem().materials[0].law.value().constants.size(), 4U);
        user.onDialog([&](QDialog&) {
            user.type("Hardness (Shore A)", "70");
            user.click("Add");
        });
        user.click("Rubber by Hardness…");
        VERIFY_NEAR(user.problem().materials.back().youngsModulus.number().value_or(0), 5.52, 0.01);
    }

    void stagesStudiesAndExportsTakeTheStepShown() {
        const QTemporaryDir folder;
        User user;
        user.click("Cook's membrane, large deformation");
        user.settle();
        user.selectInTree("0: Total force");
        user.type("Stages", "1; 0");
        user.selectInTree("Results");
        user.settle();
        QCOMPARE(rowOf(user.pane(1).extremes, Field::VonMises).highest.value, 0.0);
        QVERIFY(!user.workbench().accuracy.isBusy() && !user.workbench().accuracy.checkOf(user.problem()));
        user.dragSlider("Load step", 0.75);
        user.settle();
        VERIFY_CONTAINS(textOf(user, "Shown step"), "50 % of stage 2");
        const double shown = user.pane(1).summary.probes[0].displacement.y();

        user.selectInTree("Mesh");
        user.click("Study");
        user.choose("Up to", "8");
        user.click("Run");
        const ui::StudyPage& study = *user.window.analysis().study;
        User::waitFor([&] { return !study.isBusy(); });
        user.choose("Show", "uy at A");
        VERIFY_NEAR(study.plots().at(0).series.at(1).points.back().y(), shown, 1e-6);
        User::waitFor([&] { return user.workbench().accuracy.checkOf(user.problem()) != nullptr; });
        VERIFY_NEAR(user.workbench().accuracy.checkOf(user.problem())->fine.solution->reactions[0].y(), -50, 1e-6);

        user.onDialog([&](QDialog&) {
            user.type("Width (pixels)", "400");
            user.type("Height (pixels)", "240");
            user.onFileDialog(folder.filePath("film.gif"));
            user.click("Choose File");
        });
        user.menu({"File", "Export", "Animation"});
        User::waitFor(
            [&] { return QFile::exists(folder.filePath("film.gif")) && QApplication::activeModalWidget() == nullptr; });
        QImageReader film(folder.filePath("film.gif"));
        QCOMPARE(film.imageCount(), 21);
        const QImage first = film.read();
        QCOMPARE(first.size(), QSize(400, 240));
        QVERIFY(first != film.read());

        user.onDialog([&](QDialog&) {
            user.onFileDialog(folder.filePath("series.pvd"));
            user.click("Choose File");
        });
        user.menu({"File", "Export", "Results for ParaView"});
        User::waitFor([&] { return QFile::exists(folder.filePath("series.pvd")); });
        QVERIFY(QFile::exists(folder.filePath("series_020.vtu")));
    }

    void stopKeepsTheStepsThatAreSolved() {
        User user;
        const ui::Results& results = startALongSolve(user);
        User::waitFor(
            [&] { return results.isRunning() && results.comparison() && results.comparison()->lastStep() >= 4; });
        user.click("Stop");
        user.settle();
        VERIFY_CONTAINS(user.window.workspace().banner().text(), "are kept");
        const int kept = results.comparison()->lastStep();
        QVERIFY(kept < maxLoadSteps);
        user.dragSlider("Load step", 0.5);
        user.settle();
        QVERIFY(results.comparison()->step < kept && !results.isRunning());
        VERIFY_NEAR(user.pane(1).solution->reactions[0].y(), -0.1 * results.comparison()->step, 1e-6);
    }

    void aProbeIsPlacedWhileTheStepsAreSolved() {
        User user;
        const ui::Results& results = startALongSolve(user);
        User::waitFor([&] { return results.isRunning() && results.isUsable() && user.viewport().stage().legend; });
        const std::size_t probes = user.problem().probes.size();
        user.press(Qt::Key_P);
        // Sent directly, since clickAt waits for the solve to end.
        QTest::mouseClick(&user.viewport(), Qt::LeftButton, {},
                          user.viewport().projector().toScreen({10, 30, 0}).toPoint());
        QCOMPARE(user.problem().probes.size(), probes + 1);
        VERIFY_CONTAINS(qobject_cast<QLabel*>(user.find("Probe displacement"))->text(), "Solving…");
    }

    void aHaltIsExplainedAndMarked() {
        const QTemporaryDir folder;
        Problem disc = problemNamed("nonlinear/bonded-disc", ElementType::Mixed, 8);
        disc.supports[2].displacement[1] = -3;
        User user;
        open(user, folder, disc);
        VERIFY_CONTAINS(user.window.workspace().banner().text(), "turns inside out near");
        QVERIFY(user.pane(2).solution->time > 0.2);
        VERIFY_CONTAINS(user.viewport().stage().panes[2].caution, "Stopped at");
        QVERIFY(std::ranges::any_of(user.viewport().stage().panes[2].markers,
                                    [](const ui::Marker& marker) { return marker.kind == ui::Marker::Kind::Culprit; }));
    }
};

WINDOW_TEST_MAIN(LoadStepsTest)
#include "load_steps_test.moc"
