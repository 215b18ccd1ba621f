#include "core/io/files.h"
#include "core/spline/measure.h"
#include "tests/support/measures.h"
#include "tests/support/user.h"

#include <QApplication>
#include <QDir>
#include <QLabel>
#include <QMimeData>
#include <QStandardPaths>
#include <QTableView>
#include <QTemporaryDir>
#include <QThread>

#include <numbers>

using namespace caspian;
using namespace caspian::test;
using std::numbers::pi;

namespace {

void drawRectangle(User& user) {
    user.click("New Sketch");
    user.press(Qt::Key_R);
    user.clickAt({0, 0, 0});
    user.clickAt({60, 30, 0});
    user.press(Qt::Key_Escape);
}

void drawCircle(User& user, const QString& centre, const QString& radius) {
    user.press(Qt::Key_C);
    user.typeInViewport(centre);
    user.typeInViewport(radius);
    user.press(Qt::Key_Escape);
}

void addAt(User& user, const Vec3& place, const QString& condition) {
    user.clickAt(place);
    user.click(condition);
}

Vec3 reactionAfterSolve(User& user) {
    user.click("Solve");
    user.settle();
    if (!user.workbench().results.isCurrent())
        throw std::runtime_error(user.window.workspace().banner().text().toStdString());
    return totalReaction(*user.pane(1).solution);
}

} // namespace

class ModellingTest : public QObject {
    Q_OBJECT
private slots:
    void aNewModelHasTheMixedElementWhileThatIsDefined() {
        User user;
        drawRectangle(user);
        QVERIFY((user.workbench().view->panes ==
                 std::vector<Formulation>{{ElementType::Cs}, {ElementType::CasV}, {ElementType::Mixed}}));
        QCOMPARE(user.problem().formulation.element, ElementType::Mixed);
        user.type("Poisson's ratio", "0");
        QCOMPARE(user.problem().formulation.element, ElementType::Cs);
    }

    void theWindowGoesOnDuringALongEditWhichCanBeStopped() {
        User user;
        drawRectangle(user);
        const Problem before = user.problem();
        QTimer stopper;
        connect(&stopper, &QTimer::timeout, [&] {
            if (QApplication::activeModalWidget() != nullptr) {
                stopper.stop();
                user.click("Stop");
            }
        });
        stopper.start(50);
        // This change ends only if the window's thread is free to click Stop.
        QVERIFY(!user.workbench().edit("Endless", [](Problem& problem, const Job& job) -> std::vector<Notice> {
            for (problem.patches.clear();; QThread::msleep(2))
                job.report("Dividing", 0.5);
        }));
        QVERIFY(user.problem() == before);
        user.settle();
        VERIFY_CONTAINS(user.window.workspace().banner().text(), "You stopped the change");
    }

    void cooksMembraneFromAnEmptySketch() {
        User user;
        user.click("New Sketch");
        user.press(Qt::Key_L);
        for (const char* corner : {"0,0", "48, 44", "@0 16", "0;44"})
            user.typeInViewport(corner);
        user.clickAt({0, 0, 0});
        user.press(Qt::Key_Escape);
        QCOMPARE(user.problem().patches.size(), 1);
        addAt(user, {0, 20, 0}, "Fixed");
        addAt(user, {48, 52, 0}, "Total force");
        user.type("Along y (N/mm)", "2*50");
        user.type("Young's modulus", "240.565");
        user.type("Poisson's ratio", "0.4999");
        user.press(Qt::Key_P);
        user.clickAt({48, 60, 0});
        VERIFY_NEAR(reactionAfterSolve(user).y(), -100, 1e-7);
        VERIFY_NEAR(user.pane(1).summary.probes.at(0).displacement.y(), 7.899, 5e-4);
    }

    void aRedrawnRegionKeepsItsMaterialAndAMergeIsAnnounced() {
        User user;
        drawRectangle(user);
        const auto drawBorder = [&] {
            user.press(Qt::Key_L);
            user.typeInViewport("20,0");
            user.typeInViewport("20,30");
            user.press(Qt::Key_Escape);
            user.press(Qt::Key_Escape);
        };
        const auto steelArea = [&] {
            double area = 0;
            for (const Patch& patch : user.problem().patches)
                area += patch.material == "steel" ? measure(patch.shape) : 0;
            return area;
        };
        drawBorder();
        user.workbench().edit("Make the left part steel", [](Problem& problem) {
            problem.materials.push_back({"steel", 210000.0, 0.3});
            for (Patch& patch : problem.patches)
                patch.material = patch.shape.bounds().center().x() < 20 ? "steel" : patch.material;
        });
        user.clickAt({20, 12, 0});
        user.press(Qt::Key_Delete);
        user.settle();
        QCOMPARE(steelArea(), 0);
        VERIFY_CONTAINS(user.window.workspace().banner().text(), "steel");
        drawBorder();
        VERIFY_NEAR(steelArea(), 600, 1e-9);
    }

    void aPlateWithTwoHolesIsSketchedLoadedAndSolved() {
        User user;
        drawRectangle(user);
        addAt(user, {0, 14, 0}, "Fixed");
        drawCircle(user, "15,15", "5");
        drawCircle(user, "45,15", "6");
        VERIFY_NEAR(measureOf(user.problem()), 1800 - 61 * pi, 1e-6);
        addAt(user, {51, 15, 0}, "Traction");
        user.type("Along x (MPa)", "0.01");
        VERIFY_NEAR(reactionAfterSolve(user).x(), -0.12 * pi, 1e-7);
    }

    void aSketchIsExtrudedAndSolved() {
        User user;
        drawRectangle(user);
        addAt(user, {0, 14, 0}, "Fixed");
        user.onDialog([&](QDialog&) {
            user.type("Depth along z (mm)", "10");
            user.click("Extrude");
        });
        user.click("Extrude");
        addAt(user, {35, 12, 10}, "Pressure");
        user.type("Element size", "10");
        VERIFY_NEAR((reactionAfterSolve(user) - Vec3(0, 0, 1800)).norm(), 0, 1e-3);
    }

    void aBondedBushShowsItsStiffness() {
        User user;
        user.click("New Sketch");
        drawCircle(user, "0,0", "20");
        drawCircle(user, "0,0", "10");
        addAt(user, {20 * std::cos(0.4), 20 * std::sin(0.4), 0}, "Fixed");
        addAt(user, {10 * std::cos(0.4), 10 * std::sin(0.4), 0}, "Displacement");
        user.type("ux (mm)", "0.1");
        user.type("Element size", "0.5");
        user.settle();
        // Stevenson's radial stiffness of a long bush, with κ = 3 − 4ν.
        const double kappa = 3 - 4 * 0.4998;
        const double exact = 2 * pi * (3 / 2.9996) * (kappa + 1) / (kappa * std::log(2) - 0.6 / kappa);
        const QString shown = qobject_cast<QLabel*>(user.find("Stiffness"))->text();
        VERIFY_NEAR(shown.section("Mixed:", 1).toDouble() / exact, 1, 0.03);
    }

    void aDraggedControlPointLightsAFoldAndIsOneUndoStep() {
        User user;
        drawRectangle(user);
        const Problem before = user.problem();
        user.clickAt({30, 14, 0});
        user.click("Open Patch");
        user.drag({60, 30, 0}, {10, 10, 0});
        QVERIFY(!user.workbench().preview()->folds.empty());
        VERIFY_CONTAINS(user.window.workspace().banner().text(), "folds over");
        user.drag({10, 10, 0}, {50, 40, 0});
        QVERIFY(user.workbench().preview()->folds.empty());
        QCOMPARE(user.window.workspace().banner().text(), "");
        user.press(Qt::Key_Z, Qt::ControlModifier);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.problem() == before);
    }

    void anySequenceOfEditsUndoneRestoresTheDocument() {
        User user;
        drawRectangle(user);
        Random random(61);
        const auto pickPatch = [&] { user.selectInTree("Patch 0"); };
        const auto accept = [&](const QString& button) {
            pickPatch();
            user.onDialog([](QDialog& dialog) { QTest::keyClick(&dialog, Qt::Key_Return), dialog.close(); });
            user.click(button);
        };
        const auto sidePoint = [&] { return user.problem().patches[0].shape.positionAt({0.43, 0, 0}); };
        const std::vector<std::function<void()>> edits{
            [&] { user.dragSlider("Poisson's ratio slider", random.real()); },
            [&] { user.type("Subdivisions", QString::number(random.integer(1, 4))); },
            [&] { user.selectInTree("Materials"), user.click("Steel"), user.type("Bulk (MPa)", "1e5"); },
            [&] { user.selectInTree("Parameters"), user.click("Add Parameter"); },
            [&] { user.selectInTree("Exact"), user.type("σxy (MPa)", "x*y"); },
            [&] { user.selectInTree("Plane s"), user.choose("Analysis", "Plane stress"); },
            [&] { pickPatch(), user.click("Gravity"); },
            [&] { accept("Insert Knot"); },
            [&] { accept("Rotate"); },
            [&] { pickPatch(), user.press(Qt::Key_F), user.clickAt(sidePoint()), user.click("Slide, Symmetry"); },
            [&] { pickPatch(), user.press(Qt::Key_F), user.clickAt(sidePoint()), user.click("Grade Mesh"); },
        };
        QUndoStack& stack = user.workbench().document.undoStack();
        QMap<int, Problem> history{{stack.index(), user.problem()}};
        for (int step = 0; step < 30; ++step) {
            edits[step < countOf(edits) ? step : random.integer(0, countOf(edits) - 2)]();
            history[stack.index()] = user.problem();
        }
        QVERIFY(history.size() > 20);
        const Problem last = user.problem();
        while (stack.index() > history.firstKey()) {
            user.click("Undo");
            QVERIFY(!history.contains(stack.index()) || user.problem() == history[stack.index()]);
        }
        while (stack.canRedo())
            user.click("Redo");
        QVERIFY(user.problem() == last);
    }

    void anOpenOutlineShowsItsEnds() {
        User user;
        user.click("New Sketch");
        user.press(Qt::Key_L);
        for (const char* point : {"0,0", "40,0", "40,20", "0,0.01"})
            user.typeInViewport(point);
        user.settle();
        const std::vector<ui::Marker>& markers = user.viewport().stage().panes.at(0).markers;
        QCOMPARE(markers.size(), 2);
        QVERIFY(markers[0].at == Vec3(0, 0, 0) && markers[1].at == Vec3(0, 0.01, 0));
        user.click("Solve");
        user.settle();
        VERIFY_CONTAINS(user.window.workspace().banner().text(), "Close its outline");
    }

    void anExpressionIsCheckedAsItIsTyped() {
        User user;
        drawRectangle(user);
        addAt(user, {60, 14, 0}, "Pressure");
        user.type("Pressure (MPa)", "2*sinn(y)");
        VERIFY_CONTAINS(user.find("Pressure (MPa)")->accessibleDescription(), "Did you mean \"sin\"?");
        QVERIFY(user.problem().loads[0].values[0] == Formula(1));
    }

    void aSupportThatLosesItsSideSaysSoAndIsPickedAgain() {
        User user;
        drawRectangle(user);
        drawCircle(user, "30,15", "5");
        // The middle of a side on the hole, since a click near its end would pick a corner.
        Vec3 onHole;
        for (const Patch& patch : user.problem().patches)
            for (const Part& part : Part::all(2, 1))
                if (const Vec3 middle = patch.shape.boundary(part).positionAt(Vec3::Constant(0.5));
                    (middle - Vec3(30, 15, 0)).norm() < 5.001)
                    onHole = middle;
        addAt(user, onHole, "Fixed");
        user.clickAt(onHole);
        user.press(Qt::Key_Delete);
        user.selectInTree("0: Fixed, side lost");
        user.click("Pick Again");
        user.clickAt({0, 14, 0});
        QVERIFY(user.problem().supports[0].site == (Site{{side(0, "u0")}, false}));
    }

    void aWeightIsTypedIntoTheTable() {
        User user;
        user.click("Infinite plate with a circular hole");
        user.selectInTree("Patch 0");
        auto* table = qobject_cast<QTableView*>(user.find("Control points"));
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {},
                          table->visualRect(table->model()->index(2, 2)).center());
        QTest::keyClick(table, Qt::Key_2);
        QTest::keyClick(table->viewport()->focusWidget(), Qt::Key_Return);
        QTRY_COMPARE(user.problem().patches[0].shape.weights[2], 2);
    }

    void anUnfinishedSketchIsSavedAndReopensEditable() {
        const QTemporaryDir folder;
        User user;
        user.click("New Sketch");
        user.press(Qt::Key_L);
        for (const char* corner : {"0,0", "40,0", "40,30"})
            user.typeInViewport(corner);
        QVERIFY(user.window.isWindowModified());
        user.onMessage("Cancel");
        QVERIFY(!user.window.close());
        user.onFileDialog(folder.filePath("Größe & more"));
        user.click("Save");
        QVERIFY(!user.window.isWindowModified());
        user.click("New Sketch");
        user.click("Start Page");
        user.click("Größe  more.caspian");
        user.press(Qt::Key_A);
        for (const char* point : {"0,0", "40,30", "10,20"})
            user.typeInViewport(point);
        QCOMPARE(user.problem().patches.size(), 1);
    }

    void aDroppedFileOpens() {
        User user;
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(problemPath("wedge").c_str())});
        QDragEnterEvent enter({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&user.window, &enter);
        QApplication::sendEvent(&user.window, &drop);
        QTRY_COMPARE(user.problem().title, problemNamed("wedge").title);
    }

    void unsavedWorkIsOfferedBackAfterACrash() {
        const QDir folder(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/caspian/recovery");
        Problem lost;
        {
            User crashing;
            drawRectangle(crashing);
            lost = crashing.problem();
            QTRY_COMPARE(folder.entryList({"*.json"}).size(), 1);
            // A crash leaves these two behind; an orderly end removes them.
            for (const char* suffix : {".json", ".json.origin"})
                QFile::copy(folder.filePath(folder.entryList({QString("*") + suffix}).front()),
                            folder.filePath(QString("left") + suffix));
        }
        User user;
        user.onMessage("Open");
        user.window.files().offerRecovery();
        QVERIFY(user.problem() == lost);
        QVERIFY(user.window.isWindowModified());
        QVERIFY(!folder.exists("left.json"));
    }
};

WINDOW_TEST_MAIN(ModellingTest)
#include "modelling_test.moc"
