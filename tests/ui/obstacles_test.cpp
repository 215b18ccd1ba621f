#include "tests/support/user.h"
#include "ui/panels/results_table.h"
#include "ui/viewport/captions.h"

#include <QLabel>

using namespace caspian;
using namespace caspian::test;

namespace {

/// Types the inputs of the drawing tool in use, and puts the tool away.
void finishDrawing(User& user, const QStringList& inputs) {
    for (const QString& input : inputs)
        user.typeInViewport(input);
    user.press(Qt::Key_Escape);
    user.settle();
}

void sketchCircle(User& user, const QStringList& inputs) {
    user.click("New Sketch");
    user.press(Qt::Key_C);
    finishDrawing(user, inputs);
}

/// Leaves the page of the lid open.
void addGrooveAndLid(User& user, const QStringList& corners, const QString& lidMove) {
    user.selectInTree("Obstacles");
    user.click("Profile");
    user.click("Line");
    finishDrawing(user, corners);
    user.selectInTree("Obstacles");
    user.click("Wall");
    user.type("Move y (mm)", lidMove);
}

} // namespace

class ObstaclesTest : public QObject {
    Q_OBJECT

private slots:
    void aDrawnRingIsSqueezedInADrawnGroove() {
        User user;
        sketchCircle(user, {"0,2", "0,4"});
        addGrooveAndLid(user, {"-3,2", "-3,0", "3,0", "3,2"}, "-1");
        user.click("Large deformation");
        user.selectInTree("Results");
        user.settle();
        // The roller of Sussman and Bathe takes 253 N/mm at this squeeze, with μ = 0.94 MPa and a diameter of 400.
        const double force = 253 * (1.0 / 0.94) * (4.0 / 400);
        VERIFY_NEAR(user.pane(2).solution->contacts[1].force.y(), -force, 0.02 * force);
        VERIFY_NEAR(user.pane(2).solution->contacts[0].force.y(), force, 0.02 * force);
        VERIFY_CONTAINS(ui::captionText(user.viewport().stage().panes[2]), "wall: (0, −2.");
        user.click("Contact");
        user.choose("Obstacle", "wall");
        QCOMPARE(user.window.analysis().contact->plots().at(0).series.size(), 3U);
        user.selectInTree("wall");
        VERIFY_CONTAINS(static_cast<QLabel*>(user.find("Force on the body (N/mm)"))->text(), "Mixed:  (0, −2.");
        user.click("Delete");
        QCOMPARE(user.problem().obstacles.size(), 1U);
    }

    /// The steps of docs/tutorial-o-ring.md, on a coarser mesh.
    void aFluidStartsAtTheClickedSideOfADrawnRing() {
        User user;
        sketchCircle(user, {"20,2", "2"});
        user.selectInTree("Plane strain");
        user.choose("Analysis", "Axisymmetric");
        user.click("Large deformation");
        user.type("Element size", "0.4");
        addGrooveAndLid(user, {"17,2.5", "17,0", "22.4,0", "22.4,2.5"}, "-0.8");
        user.type("Friction", "0.1");
        user.menu({"View", "Fit"});
        user.settle();
        user.clickAt({20 - 1.6, 2 + 1.2, 0});
        user.click("Fluid pressure");
        QCOMPARE(user.window.focusWidget(), user.find("Pressure (MPa)"));
        user.click("Solve");
        user.settle();
        VERIFY_CONTAINS(ui::captionText(user.viewport().stage().panes[2]), "1 MPa, sealed");
        VERIFY_CONTAINS(ui::resultsTable(*user.workbench().results.comparison(), 3).back().join(" "),
                        "Fluid 1 MPa, sealed");

        Comparison rippled = *user.workbench().results.comparison();
        QVERIFY(!ui::warningsOf(rippled).join(" ").contains("ripple"));
        rippled.panes[2].extremes.at(static_cast<int>(Field::E1)).highest.value = 2;
        VERIFY_CONTAINS(ui::warningsOf(rippled).join(" "), "The largest strain is 2 under Mixed");
    }

    void theStepsOfAStoppedSolveCanBeCut() {
        Problem block = problemNamed("nonlinear/block-large", ElementType::Mixed, 2);
        block.loadSteps = maxLoadSteps;
        User user;
        user.window.files().adopt({block, {}}, {});
        const ui::Results& results = user.workbench().results;
        user.click("Solve");
        User::waitFor([&] { return results.isRunning() && results.isUsable(); });
        user.click("Stop");
        user.choose("Across", "z");
        user.settle();
        QVERIFY(results.isUsable() && !results.isCurrent());
        const Surface& surface = results.comparison()->surface;
        double top = 0;
        for (const Index3& triangle : surface.triangles)
            for (const int vertex : triangle)
                top = std::max(top, surface.positions[vertex].z());
        VERIFY_NEAR(top, block.bounds().center().z(), 1e-6);
    }
};

WINDOW_TEST_MAIN(ObstaclesTest)
#include "obstacles_test.moc"
