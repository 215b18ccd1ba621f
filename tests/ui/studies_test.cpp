#include "core/io/files.h"
#include "core/io/problem_file.h"
#include "tests/support/plots.h"
#include "tests/support/user.h"

#include <QtWidgets>

using namespace caspian;
using namespace caspian::test;

namespace {

/// Opens a bar of 40 by 4 mm in two patches, whose second support stretches it by the parameter "pull".
void openBar(User& user, const QTemporaryDir& folder) {
    Problem bar = problemOf({rectangle(0, 0, 10, 4), rectangle(10, 0, 40, 4)});
    bar.analysis = Analysis::PlaneStress;
    bar.units = Units::Millimetre;
    bar.parameters = {{"E", 100}, {"pull", 0.2}};
    bar.materials = {{"rubber", Formula::parse("E"), 0.3}};
    bar.supports = {{{{side(0, "u0")}}, {0.0}},
                    {{{side(1, "u1")}}, {Formula::parse("pull")}},
                    {{{side(0, "u0v0")}}, {std::nullopt, 0.0}}};
    bar.elementSizes = {1};
    writeFile(folder.filePath("bar.json").toStdString(), formatProblem(bar));
    user.window.files().open(folder.filePath("bar.json"));
    user.settle();
}

void clickPlotted(User& user, int series, int index) {
    auto* widget = qobject_cast<ui::PlotWidget*>(user.find("Plot"));
    const QPoint pixel = widget->pixelOf(widget->plot().series.at(series).points.at(index));
    QTest::mouseClick(widget->childAt(pixel), Qt::LeftButton, {}, pixel);
    user.settle();
}

} // namespace

class StudiesTest : public QObject {
    Q_OBJECT
private slots:
    void theAccuracyCheckFindsAWrongStressAndItsRemedy() {
        User user;
        user.window.files().open(problemPath("faults/pad-axis").c_str());
        const auto figures = [&] { return user.find("Figures of each pane")->accessibleDescription(); };
        // Nobody has asked yet.
        User::waitFor([&] { return figures().contains("stress about"); });
        VERIFY_CONTAINS(figures(), "singular place");
        user.click("Add Pane");
        user.choose("Element of pane 3", "CAS-V");
        user.click("Check Accuracy");
        const auto settle = [&] {
            user.settle();
            User::waitFor([&] { return !user.workbench().accuracy.isBusy(); });
            user.settle();
        };
        settle();
        keepPicture(user, "accuracy");
        VERIFY_CONTAINS(qobject_cast<QLabel*>(user.find("Findings"))->text(), "singular at (10, 0), (10, 2)");
        const auto* table = qobject_cast<QTableWidget*>(user.find("Estimated errors"));
        const int row = table->findItems("0: Hydrostatic", Qt::MatchStartsWith).at(0)->row();
        QVERIFY(table->item(row, 2)->text().contains(QRegularExpression(R"(\(−5\d)")));
        VERIFY_CONTAINS(table->item(row, 4)->text(), "−0.24");

        user.click("Show where the error lies");
        settle();
        VERIFY_CONTAINS(user.viewport().stage().legend.value().title, "estimated error");
        const Location centre = user.pane(1).solution->model->probes[0];
        VERIFY_NEAR(hydrostaticStressOf(user.workbench().results.comparison()->stateAt(user.pane(1), centre).state),
                    0.245 - 0.104, 0.01);

        user.choose("Tolerance", "0.1 %");
        user.click("Use That Mesh");
        settle();
        QVERIFY(user.problem().subdivisions[0] > 16);
        QVERIFY(user.workbench().accuracy.checkOf(user.problem()));
        VERIFY_CONTAINS(user.viewport().stage().legend.value().title, "estimated error");
    }

    void aStudyFlagsAStressThatCas1CannotGive() {
        User user;
        user.window.files().open(problemPath("faults/plate-hot-spot").c_str());
        user.selectInTree("Mesh");
        user.click("Study");
        user.click("CAS-V");
        user.choose("Up to", "8");
        user.click("Run");
        waitForPlots(user);
        user.choose("Show", "σxx at A");
        const std::vector<ui::Plot::Series> series = user.window.analysis().study->plots().at(0).series;
        VERIFY_CONTAINS(series.at(1).name, "unreliable");
        QVERIFY(series.at(2).name.startsWith("CAS-V") && !series.at(2).name.contains("unreliable"));
    }

    void aStudyRunsAndAClickShowsItsSolution() {
        const QTemporaryDir folder;
        User user;
        user.click("Cook's membrane");
        user.click("Study");
        user.click("CAS2");
        user.click("Run");
        waitForPlots(user);
        auto* widget = qobject_cast<ui::PlotWidget*>(user.find("Plot"));
        QCOMPARE(widget->plot().series.size(), 4);
        QCOMPARE(widget->plot().series[3].name, "Reference 8.075");
        QVERIFY((widget->plot().x.ticks == std::vector<double>{2, 4, 8, 16, 32}));
        VERIFY_NEAR(widget->plot().series[1].points[2].y(), 7.5129, 1e-4);
        const QPoint pixel = widget->pixelOf(widget->plot().series[0].points[1]);
        QTest::mouseClick(widget->childAt(pixel), Qt::LeftButton, {}, pixel);
        user.settle();
        QCOMPARE(user.pane(0).solution->mesh().elementCount(), 16);
        keepPicture(user, "study");
        for (const auto& [suffix, mark] :
             {std::pair("csv", "\"CAS1 · 3 points\",8,7.51"), std::pair("svg", "Subdivisions"),
              std::pair("pdf", "%PDF"), std::pair("png", "PNG")}) {
            user.onFileDialog(folder.filePath(QString("plot.") + suffix));
            user.click("Export");
            VERIFY_CONTAINS(readFile(folder.filePath(QString("plot.") + suffix).toStdString()), mark);
        }
    }

    void aParameterIsStudiedInFourClicks() {
        const QTemporaryDir folder;
        User user;
        openBar(user, folder);
        const ui::StudyPage& study = *user.window.analysis().study;
        user.click("Study");
        user.choose("Vary", "E");
        user.click("Run");
        waitForPlots(user);
        QCOMPARE(study.plots().at(0).y.label, "Stiffness of support 1 (N/mm per mm)");
        QCOMPARE(study.plots().at(0).x.label, "E (MPa)");
        const QList<QPointF> points = study.plots().at(0).series.at(0).points;
        QCOMPARE(points.size(), 5);
        for (int i = 0; i < 5; ++i) {
            QCOMPARE(points[i].x(), 50 + 25 * i);
            VERIFY_NEAR(points[i].y(), points[i].x() * 4 / 40, 1e-8);
        }
        clickPlotted(user, 0, 4);
        QCOMPARE(user.problem().parameters[0].value, 150);
        QVERIFY(study.isCurrent());
        user.selectInTree("Parameters");
        user.choose("Show", "Peak von Mises stress");
        VERIFY_NEAR(study.plots().at(0).series.at(0).points.at(0).y(), 50 * 0.2 / 40, 1e-8);

        user.type("From", "-50");
        user.type("To", "100");
        user.type("Values", "4");
        user.click("Run");
        waitForPlots(user);
        VERIFY_CONTAINS(qobject_cast<QLabel*>(user.find("Remark"))->text(),
                        "Not solved at E = −50; 0. At −50: Material “rubber”");
        user.click("As a table");
        const auto* table = qobject_cast<QTableWidget*>(user.find("Plotted values"));
        QCOMPARE(table->rowCount(), 4);
        QCOMPARE(table->item(1, 1)->text(), "not solved");
        QCOMPARE(table->item(3, 1)->text(), "0.5");
        keepPicture(user, "parameter-study");
    }

    void theElementSizeIsTypedDraggedAndStudied() {
        const QTemporaryDir folder;
        User user;
        openBar(user, folder);
        const auto elements = [&] {
            user.settle();
            return user.pane(0).solution->mesh().elementCount();
        };
        QCOMPARE(elements(), 40 * 4);
        user.type("Element size", "2");
        QCOMPARE(elements(), 20 * 2);

        user.selectInTree("Mesh");
        user.click("Add Local Size");
        user.clickAt({0, 2, 0});
        user.press(Qt::Key_Escape);
        QVERIFY(user.problem().elementSizes.local.at(0).site.regions == std::vector{side(0, "u0")});
        user.type("Local 0 (mm)", "0.25");
        user.selectInTree("Results");
        user.settle();
        QCOMPARE(user.pane(0).solution->mesh().patches[1].elementCounts()[1], 16);

        user.dragSlider("Mesh slider", 0.5);
        const ElementSizes dragged = user.problem().elementSizes;
        QVERIFY(dragged.target < 2);
        VERIFY_NEAR(dragged.local.at(0).size / dragged.target.value(), 0.125, 1e-3);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(user.problem().elementSizes.target, 2);

        user.click("Study");
        user.choose("Down to", "1 mm");
        user.click("Run");
        waitForPlots(user);
        const ui::StudyPage& study = *user.window.analysis().study;
        QVERIFY((study.plots().at(0).x.ticks == std::vector<double>{8, 4, 2, 1}));
        clickPlotted(user, 0, 1);
        QCOMPARE(user.problem().elementSizes.local.at(0).size, 0.5);
        QVERIFY(study.isCurrent());

        user.selectInTree("Mesh");
        user.choose("Mesh by", "Subdivisions");
        user.type("Subdivisions", "5");
        QCOMPARE(elements(), 2 * 25);
    }

    void theCheckAdvisesAnElementSize() {
        User user;
        user.click("Infinite plate with a circular hole");
        user.selectInTree("Mesh");
        user.choose("Mesh by", "Element size");
        user.type("Element size", "0.6");
        user.click("Check Accuracy");
        User::waitFor([&] { return user.find("Use That Mesh")->isEnabled(); });
        VERIFY_CONTAINS(qobject_cast<QLabel*>(user.find("Advice"))->text(), "with an element size of");
        user.click("Use That Mesh");
        user.settle();
        QVERIFY(user.problem().elementSizes.target < 0.6);
        QVERIFY(user.pane(1).summary.errors.stress.value() < 0.01);
    }

    void aStudyIsStoppedAndKeepsItsPoints() {
        User user;
        user.click("Infinite plate with a circular hole");
        user.click("Study");
        user.choose("Up to", "256");
        user.click("Run");
        const ui::StudyPage& study = *user.window.analysis().study;
        User::waitFor([&] { return study.points().size() >= 6; });
        user.click("Stop Study");
        const std::size_t count = study.points().size();
        QTest::qWait(500);
        QVERIFY(!study.isBusy() && count < 16);
        QCOMPARE(study.points().size(), count);
        VERIFY_CONTAINS(study.plots().at(0).series.at(1).name, "rate");
    }

    void aLinePlotIsDrawnAndGoesIntoTheReport() {
        const QTemporaryDir folder;
        User user;
        user.click("Infinite plate with a circular hole");
        user.click("Line Plot");
        user.click("Draw a Line");
        user.clickAt({0, 1, 0});
        user.clickAt({0, 4, 0});
        waitForPlots(user);
        const ui::Plot plot = user.window.analysis().linePlot->plots().at(0);
        QCOMPARE(plot.knots.size(), 15);
        VERIFY_NEAR(plot.series.at(2).points.at(1).y(), 30, 1e-6);
        QVERIFY(plot.y.range.value().high < 35);
        QVERIFY(plot.series.at(0).overflows && !plot.series.at(1).overflows);
        user.click("Pick a Side");
        user.clickAt({2.5, 0, 0});
        waitForPlots(user);
        VERIFY_NEAR(user.window.analysis().linePlot->plots().at(0).series.at(2).points.at(1).y(), 0, 1e-6);
        const QString report = qEnvironmentVariable("CASPIAN_PICTURES", folder.path()) + "/report.pdf";
        const QString text = reportText(user, report);
        for (const char* part : {"CS is the standard element, which locks", "The line of the next plot",
                                 "Line plot: Stress σxx against Distance along", "Error of all stresses"})
            VERIFY_CONTAINS(text, part);
    }

    void theReportSummarizesABarInItsUnits() {
        const QTemporaryDir folder;
        User user;
        openBar(user, folder);
        const QString text = reportText(user, folder.filePath("bar.pdf"), [&] {
            auto* list = static_cast<QListWidget*>(user.find("Fields"));
            list->setCurrentItem(list->findItems("Strain εxx", Qt::MatchExactly).at(0));
            QTest::keyClick(list, Qt::Key_Space);
        });
        // A strain of 0.005 at E = 100 MPa, over a section of 4 mm and a length of 40 mm.
        for (const char* part :
             {"Lengths are in mm", "ux = pull = 0.2 mm", "rubber Everywhere Linear elastic E = 100 MPa",
              "Largest von Mises stress (MPa) 0.5 at", "Peak principal strain 0.005 at",
              "Stiffness of support 1 (N/mm per mm) 10 ", "Reaction of support 1 (N/mm) (2, 0)", ". Strain εxx.",
              "not averaged between elements"})
            VERIFY_CONTAINS(text, part);
        QVERIFY(!text.contains("locks")); // Nothing does in plane stress.
    }

    void theInspectorFollowsAClick() {
        User user;
        user.click("Cook's membrane");
        user.click("Element");
        user.clickAt({9, 11, 0});
        VERIFY_CONTAINS(user.find("Element page")->accessibleDescription(), "Element (1, 0) of patch 0");
        VERIFY_CONTAINS(user.find("Element page")->accessibleDescription(),
                        "CS 3.2 with 3 points and 1.4 with 2  ·  CAS and CAS-V 0.45");
    }

    void modesAreListedAndSwing() {
        User user;
        user.click("Cook's membrane");
        user.click("Modes");
        user.settle();
        QCOMPARE(qobject_cast<QTableWidget*>(user.find("Frequencies"))->item(0, 2)->text(), "0.0361393");
        const Vec3 before = user.viewport().stage().panes[0].fills[0].points.back();
        QTRY_VERIFY((user.viewport().stage().panes[0].fills[0].points.back() - before).norm() > 1);
        user.click("Modes");
        user.settle();
        VERIFY_NEAR(user.pane(1).summary.probes.at(0).displacement.y(), 7.5129, 1e-4);
        QCOMPARE(user.workbench().view->field, Field::Hydrostatic);
    }
};

WINDOW_TEST_MAIN(StudiesTest)
#include "studies_test.moc"
