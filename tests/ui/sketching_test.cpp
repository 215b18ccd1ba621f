#include "core/io/files.h"
#include "core/io/problem_file.h"
#include "core/spline/measure.h"
#include "tests/support/measures.h"
#include "tests/support/user.h"
#include "ui/plots/study_page.h"
#include "ui/sketch/region_picking.h"

#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QTemporaryDir>

#include <numbers>

using namespace caspian;
using namespace caspian::test;
using std::numbers::pi;

namespace {

int countOfKind(const Problem& problem, ConstraintKind kind) {
    const std::vector<Constraint>& constraints = problem.sketch.constraints;
    return static_cast<int>(std::count_if(constraints.begin(), constraints.end(),
                                          [kind](const Constraint& constraint) { return constraint.kind == kind; }));
}

void drawRectangles(User& user, const QStringList& corners) {
    user.click("New Sketch");
    user.press(Qt::Key_R);
    for (const QString& corner : corners)
        user.typeInViewport(corner);
    user.press(Qt::Key_Escape);
    user.press(Qt::Key_F);
}

/// Types into the field that is open on the sketch, over what is selected there.
void enterDimension(User& user, const QString& text) {
    QWidget* field = user.find("Dimension value");
    QTest::keyClicks(field, text);
    QTest::keyClick(field, Qt::Key_Return);
    user.settle();
}

void addDimension(User& user, const std::vector<Vec3>& picks, const Vec3& label, const QString& value) {
    user.press(Qt::Key_D);
    for (const Vec3& pick : picks)
        user.clickAt(pick);
    user.clickAt(label);
    enterDimension(user, value);
    user.press(Qt::Key_Escape);
}

void addAt(User& user, const Vec3& place, const QString& button) {
    user.clickAt(place);
    user.click(button);
}

QList<QPointF> sweep(User& user, const QString& parameter, const QStringList& range, const QString& shown) {
    user.click("Study");
    user.choose("Vary", parameter);
    user.type("From", range[0]);
    user.type("To", range[1]);
    user.type("Values", range[2]);
    user.click("Run");
    const ui::StudyPage& study = *user.window.analysis().study;
    user.settle();
    User::waitFor([&] { return !study.isBusy(); });
    user.choose("Show", shown);
    return study.plots().at(0).series.at(2).points; // That of the mixed element.
}

} // namespace

class SketchingTest : public QObject {
    Q_OBJECT
private slots:
    void aCentredHoleIsSweptThroughTheHandbooksStressConcentrations() {
        User user;
        drawRectangles(user, {"0,0", "130,42"});
        user.press(Qt::Key_C);
        user.clickAt({65.4, 20.7, 0});
        user.typeInViewport("5");
        QCOMPARE(countOfKind(user.problem(), ConstraintKind::Midpoint), 1);
        addDimension(user, {{68, 25, 0}}, {75, 32, 0}, "d");
        addDimension(user, {{130, 10, 0}}, {120, 28, 0}, "40");
        addDimension(user, {{20, 0, 0}}, {30, 6, 0}, "120");
        QCOMPARE(user.problem().sketch.curves[4].points[0], Vec3(60, 20, 0));

        addAt(user, {0, 13, 0}, "Pressure");
        user.type("Pressure (MPa)", "-0.01");
        addAt(user, {120, 13, 0}, "Pressure");
        user.type("Pressure (MPa)", "-0.01");
        user.selectInTree("Supports");
        user.click("Hold rigid motion");
        user.selectInTree("Plane strain");
        user.choose("Analysis", "Plane stress");
        const QList<QPointF> peaks = sweep(user, "d", {"4", "20", "5"}, "Peak σxx");
        QCOMPARE(peaks.size(), 5);
        for (const QPointF& peak : peaks) {
            // Peterson's fit to Howland's solution, on the net section.
            const double net = 1 - peak.x() / 40;
            const double factor = 2 + 0.284 * net - 0.6 * net * net + 1.32 * net * net * net;
            VERIFY_NEAR(peak.y() * net / 0.01 / factor, 1, 0.02);
        }
    }

    void aBondedMountIsDrawnSolvedAndSweptOverItsWaist() {
        User user;
        drawRectangles(user, {"0,0", "30,3", "0,3", "20,23", "0,23", "30,26"});
        user.press(Qt::Key_A);
        for (const char* point : {"20,8", "20,18", "17,13"})
            user.typeInViewport(point);
        user.press(Qt::Key_T);
        user.clickAt({20, 12, 0});
        user.press(Qt::Key_O);
        user.typeInViewport("2");
        user.clickAt({20.4, 3.4, 0});
        user.clickAt({20.4, 22.6, 0});
        addDimension(user, {{0, 10, 0}, {17, 13, 0}}, {8, 15, 0}, "waist = 15");
        addAt(user, {26, 1.5, 0}, "Steel");
        addAt(user, {26, 24.5, 0}, "steel");
        VERIFY_NEAR(measureOf(user.problem(), "steel"), 180, 1e-7);
        VERIFY_NEAR(measureOf(user.problem(), "rubber"), 400 - 12.5 * pi + 8 * (1 - pi / 4), 1e-7);

        user.selectInTree("Plane strain");
        user.choose("Analysis", "Axisymmetric");
        user.selectInTree("Geometry");
        addAt(user, {7, 0, 0}, "Fixed");
        addAt(user, {7, 26, 0}, "Displacement");
        user.type("uy (mm)", "-0.1");
        const QList<QPointF> stiffness = sweep(user, "waist", {"15", "19", "3"}, "Stiffness of support 1");
        QCOMPARE(stiffness.size(), 3);
        // Less material is never stiffer. Gent and Lindley's bonded disc of height h has E A (1 + a²/2h²) / h; the
        // mount lies between the disc at its waist and the one that holds its fillets.
        const auto disc = [](double a) { return 3 * pi * a * a * (1 + a * a / 800) / 20; };
        for (int i = 0; i < 3; ++i) {
            QVERIFY(i == 0 || stiffness[i].y() > stiffness[i - 1].y());
            QVERIFY(stiffness[i].y() > disc(stiffness[i].x()) && stiffness[i].y() < disc(22));
        }
    }

    void aDimensionIsEditedByAClickAndAConflictIsShownBesideTheModel() {
        User user;
        drawRectangles(user, {"0,0", "60,30"});
        addDimension(user, {{20, 30, 0}}, {30, 24, 0}, "w");
        user.clickAt({30, 24, 0});
        enterDimension(user, "45");
        QVERIFY((user.problem().parameters == std::vector<Parameter>{{"w", 45}}));
        VERIFY_NEAR(measureOf(user.problem()), 45 * 30, 1e-8);
        user.selectInTree("Parameters");
        user.type("Value 1 (mm)", "50");
        VERIFY_NEAR(measureOf(user.problem()), 50 * 30, 1e-8);

        const Problem before = user.problem();
        addDimension(user, {{20, 0, 0}}, {30, 6, 0}, "70");
        QVERIFY(user.problem() == before);
        const ui::Banner& banner = user.window.workspace().banner();
        VERIFY_CONTAINS(banner.text(), "follows from the length w");
        QVERIFY(!banner.geometry().intersects(user.viewport().geometry()));

        user.drag({50, 30, 0}, {40, 20, 0});
        VERIFY_NEAR(measureOf(user.problem()), 50 * 20, 1e-8);
    }

    void constraintsAreInferredAddedAndDeleted() {
        User user;
        user.click("New Sketch");
        user.press(Qt::Key_L);
        user.typeInViewport("1.3,2.7");
        user.clickAt({40, 3, 0});
        user.typeInViewport("@0,20");
        user.clickAt({10, 40, 0});
        user.clickAt({1.3, 2.7, 0});
        QCOMPARE(countOfKind(user.problem(), ConstraintKind::Horizontal), 1);
        QCOMPARE(countOfKind(user.problem(), ConstraintKind::Coincident), 4);

        user.menu({"Geometry", "Constrain", "Horizontal"});
        user.clickAt({20, 40 - 17.3 / 3, 0});
        const std::vector<Vec3> top = user.problem().sketch.curves[2].points;
        QCOMPARE(top[0].y(), top[1].y());
        user.press(Qt::Key_Escape);
        addAt(user, {30, top[0].y(), 0}, "Edit Curve");
        user.click("Horizontal");
        user.press(Qt::Key_Delete);
        QCOMPARE(countOfKind(user.problem(), ConstraintKind::Horizontal), 1);
    }

    void anArcSnapsToBeTangent() {
        User user;
        drawRectangles(user, {"0,0", "40,21"});
        user.press(Qt::Key_PageDown);
        user.press(Qt::Key_PageDown);
        user.press(Qt::Key_A);
        user.clickAt({40, 0, 0});
        user.clickAt({40, 21, 0});
        user.clickAt({40 + 10.5 * std::cos(0.5), 10.6 + 10.5 * std::sin(0.5), 0});
        QCOMPARE(countOfKind(user.problem(), ConstraintKind::Tangent), 2);
        VERIFY_NEAR(measureOf(user.problem()), 840 + 55.125 * pi, 1e-7);
    }

    void aRevolvedPartStandsUprightAndKeepsItsSketch() {
        User user;
        drawRectangles(user, {"10,0", "20,30"});
        user.onDialog([&](QDialog&) { user.click("Revolve"); });
        user.click("Revolve");
        user.settle();
        const QPointF axis = user.viewport().projector().onScreen(Vec3::UnitY());
        QVERIFY(std::abs(axis.x()) < 1e-9 && axis.y() < -0.5);
        user.type("Angle (°)", "180");
        user.press(Qt::Key_K);
        user.press(Qt::Key_B);
        user.typeInViewport("3");
        user.clickAt({19.6, 29.6, 0});
        user.press(Qt::Key_K);
        user.settle();
        QCOMPARE(user.viewport().stage().dimension, 3);
        // By Pappus's theorem, with the chamfer's centroid at a radius of 19.
        VERIFY_NEAR(measureOf(user.problem()), pi * (300 * 15 - 4.5 * 19), 1e-6);
    }

    void aPresetGoesToWhatIsPickedAndTheToolbarShowsAMaterialInUse() {
        User user;
        drawRectangles(user, {"0,0", "60,30"});
        user.clickAt({20, 12, 0});
        user.selectInTree("Materials");
        user.click("Steel");
        QCOMPARE(user.problem().patches[0].material, "steel");
        user.clickAt({20, 12, 0});
        user.click("rubber");
        QCOMPARE(qobject_cast<QLineEdit*>(user.find("Young's modulus"))->text(), "3");
        user.click("steel");
        QCOMPARE(qobject_cast<QLineEdit*>(user.find("Young's modulus"))->text(), "210000");
    }

    void escapeEndsAToolWhereverTheFocusIs() {
        User user;
        drawRectangles(user, {"0,0", "60,30"});
        for (const QString tool : {"Line", "Dimension", "Fillet", "Trim"}) {
            user.menu({"Geometry", tool});
            user.clickAt({20, 12, 0});
            QWidget* focused = tool == "Line" ? &user.viewport() : user.find("Model tree");
            focused->setFocus();
            QTest::keyClick(focused, Qt::Key_Escape);
            VERIFY_CONTAINS(user.viewport().tool()->hint(), "Click to pick");
        }
    }

    void aParameterThatWasChangedInTheFileRebuildsThePart() {
        const QTemporaryDir folder;
        User user;
        drawRectangles(user, {"0,0", "60,30"});
        addDimension(user, {{20, 30, 0}}, {30, 24, 0}, "w");
        Problem edited = user.problem();
        edited.parameters[0].value = 10;
        writeFile(folder.filePath("plate.json").toStdString(), formatProblem(edited));
        user.onMessage("Discard");
        user.window.files().open(folder.filePath("plate.json"));
        VERIFY_NEAR(measureOf(user.problem()), 300, 1e-8);
    }

    void aPlaceIsNamedInASentence() {
        User user;
        drawRectangles(user, {"0, 0", "60, 30"});
        user.press(Qt::Key_C);
        user.typeInViewport("30, 15");
        user.typeInViewport("35, 15");
        user.press(Qt::Key_Escape);
        user.settle();
        const Preview& preview = *user.workbench().preview();
        const std::vector<Region> hole =
            sidesWhere(user.problem(), [](const Vec3& at) { return (at - Vec3(30, 15, 0)).norm() < 5.001; }).regions;
        QCOMPARE(ui::nameOf(hole, preview), "circle about (30, 15)");
        QCOMPARE(ui::definiteNameOf(hole, preview), "the circle about (30, 15)");
        QCOMPARE(ui::definiteNameOf({hole[0]}, preview), "part of the circle about (30, 15)");
        QCOMPARE(ui::definiteNameOf({hole[0], hole[1]}, preview), "2 sides");
        QCOMPARE(ui::definiteNameOf({side(0, "u0")}, previewOf(problemNamed("cook"))), "side u0 of patch 0");
    }
};

WINDOW_TEST_MAIN(SketchingTest)
#include "sketching_test.moc"
