#include "core/edit/named_items.h"
#include "core/edit/parameters.h"
#include "core/sketcher/trimming.h"
#include "tests/support/models.h"
#include "tests/support/sketches.h"

#include <numbers>

using namespace caspian;
using namespace caspian::test;
using std::numbers::pi;

class CornerEditsTest : public QObject {
    Q_OBJECT
private slots:
    void filletsAndChamfersKeepDimensionsAndConditions() {
        Problem problem = drawn({box(0, 0, 60, 30)});
        addDimension(problem, lengthOf(2), named("w"));
        problem.loads.push_back({sidesWhere(problem, [](const Vec3& at) { return at.x() > 59 || at.y() > 29; }),
                                 LoadKind::Pressure,
                                 {1.0}});
        problem.supports.push_back({sidesAt(problem, 0, 0), {0.0, 0.0}});
        addProbe(problem, {60, 30, 0});
        blend(problem, 59.9, 29.9, BlendKind::Fillet, 5);
        blend(problem, 59.9, 0.1, BlendKind::Fillet, 5);
        blend(problem, 0.1, 29.9, BlendKind::Chamfer, 4);
        VERIFY_NEAR(measureOf(problem), 1800 - 50 * spandrel - 8, 1e-7);
        VERIFY_NEAR((problem.probes[0].at - Vec3(55, 25, 0)).norm(), 5, 1e-7);

        setDimension(problem, lastOfKind(problem, ConstraintKind::Radius), {10.0});
        setDimension(problem, lastOfKind(problem, ConstraintKind::Distance), {6.0});
        setParameters(problem, {{"w", 50}});
        VERIFY_NEAR(measureOf(problem), 1500 - 200 * spandrel - 18, 1e-7);
        VERIFY_NEAR(measureOfSides(problem, problem.loads[0].site), 34 + 5 * pi + 10, 1e-7);
        VERIFY_NEAR(measureOfSides(problem, problem.supports[0].site), 24, 1e-7);
        QVERIFY(!problem.loads[0].site.lostRegion && !problem.supports[0].site.lostRegion);
    }

    void aTinyFilletSurvivesALargeChange() {
        Problem problem = drawn({box(0, 0, 500, 300)});
        blend(problem, 499.9, 299.9, BlendKind::Fillet, 1);
        addDimension(problem, {ConstraintKind::HorizontalDistance, {{}, {EntityKind::Start, 1}}}, {40.0});
        moveSketchPoint(problem, 3, 0, {0, 20, 0});
        VERIFY_NEAR(measureOf(problem), 800 - spandrel, 1e-7);
    }

    void twoFilletsMayUseUpASide() {
        Problem problem = drawn({box(0, 0, 60, 30)});
        blend(problem, 59.9, 29.9, BlendKind::Fillet, 15);
        blend(problem, 59.9, 0.1, BlendKind::Fillet, 15);
        VERIFY_NEAR(measureOf(problem), 1350 + 112.5 * pi, 1e-7);
        setDimension(problem, lastOfKind(problem, ConstraintKind::Radius), {10.0});
        QVERIFY(meetsItsConstraints(problem.sketch));
        VERIFY_NEAR(problem.bounds().sizes().y(), 20, 1e-7);
    }

    void aFilletBetweenALineAndAnArcIsTangentToBoth() {
        Problem problem = drawn(
            {{{CurveKind::Arc, {{20, 0, 0}, {0, 20, 0}, {-20, 0, 0}}}, {CurveKind::Line, {{-20, 0, 0}, {20, 0, 0}}}}});
        blend(problem, 19.9, 0.1, BlendKind::Fillet, 5);
        // Its centre is 5 above the line and 15 from the arc's.
        VERIFY_NEAR((positionOf(problem.sketch, {EntityKind::Centre, 2}) - Vec3(std::sqrt(200), 5, 0)).norm(), 0, 1e-9);
        const double angle = std::asin(1.0 / 3);
        VERIFY_NEAR(measureOf(problem), 200 * (pi - angle) + 2.5 * std::sqrt(200) + 12.5 * (pi / 2 + angle), 1e-7);
    }

    void aFilletAtABondAddsToTheNarrowPart() {
        Problem problem = drawn({box(0, 0, 30, 3), box(0, 3, 20, 23), box(0, 23, 30, 26)});
        problem.materials.push_back({"steel", 210000.0, 0.3});
        for (Patch& patch : problem.patches)
            if (std::abs(patch.shape.bounds().center().y() - 13) > 10)
                patch.material = "steel";
        addDimension(problem, lengthOf(4), named("waist"));
        blend(problem, 20.1, 3.1, BlendKind::Fillet, 4);
        blend(problem, 20.1, 22.9, BlendKind::Fillet, 4);
        setParameters(problem, {{"waist", 12}});
        VERIFY_NEAR(measureOf(problem, "rubber"), 240 + 32 * spandrel, 1e-7);
        VERIFY_NEAR(measureOf(problem, "steel"), 180, 1e-7);
    }

    void aWaistBetweenFilletsStaysSymmetricAndOnItsFeet() {
        Problem problem = drawn({box(0, 0, 30, 3),
                                 box(0, 23, 30, 26),
                                 {{CurveKind::Line, {{0, 3, 0}, {0, 23, 0}}}},
                                 {{CurveKind::Arc, {{22, 3, 0}, {17, 13, 0}, {22, 23, 0}}}}});
        blend(problem, 22.1, 3.1, BlendKind::Fillet, 2);
        blend(problem, 22.1, 22.9, BlendKind::Fillet, 2);
        const auto footAt = [&](double height) {
            double foot = 0;
            for (const int fillet : {10, 11})
                for (const Vec3& point : problem.sketch.curves[fillet].points)
                    foot = std::abs(point.y() - height) < 1e-9 ? point.x() : foot;
            return foot;
        };
        const double foot = footAt(3);
        addDimension(problem, {ConstraintKind::Distance, {{EntityKind::Middle, 9}, curveAt(8)}}, named("waist"));
        for (const double waist : {14, 20}) {
            setParameters(problem, {{"waist", waist}});
            VERIFY_NEAR((positionOf(problem.sketch, {EntityKind::Middle, 9}) - Vec3(waist, 13, 0)).norm(), 0, 1e-7);
            VERIFY_NEAR(footAt(3), foot, 1e-9);
            VERIFY_NEAR(footAt(23), foot, 1e-9);
        }
        const int waist = lastOfKind(problem, ConstraintKind::Distance);
        VERIFY_CONTAINS(errorOf([&] { setDimension(problem, waist, named("wiast")); }).text(),
                        "Did you mean \"waist\"?");
        VERIFY_CONTAINS(errorOf([&] { addDimension(problem, lengthOf(0), {10.0}); }).text(), "opens the outline");
    }

    void trimmingCutsBackToTheNearestCurves() {
        Problem problem = drawn({box(0, 0, 20, 26), {circle({20, 13, 0}, 8)}});
        addDimension(problem, lengthOf(1), named("h"));
        trimCurve(problem, 4, {28, 13, 0});
        trimCurve(problem, 1, {20, 13, 0});
        VERIFY_NEAR(measureOf(problem), 520 - 32 * pi, 1e-7);
        addDimension(problem, {ConstraintKind::HorizontalDistance, {{}, {EntityKind::Middle, 4}}}, {12.0});
        setParameters(problem, {{"h", 40}});
        QVERIFY(problem.bounds().sizes().isApprox(Vec3(20, 40, 0), 1e-9) && problem.sketch.curves.size() == 6);
        addDimension(problem, lengthOf(2), {20.0});
        VERIFY_CONTAINS(trimCurve(problem, 2, {10, 40, 0}).at(0).text, "A dimension of the part that is gone");
        QVERIFY(problem.patches.empty());
    }

    void ellipsesAndSplinesAreTrimmedToo() {
        Problem problem = drawn({{{CurveKind::EllipseArc, {{0, 0, 0}, {20, 0, 0}, {0, 10, 0}, {20, 0, 0}, {20, 0, 0}}}},
                                 {{CurveKind::Spline, {{0, -15, 0}, {0, 2, 0}, {0, 15, 0}}}}});
        trimCurve(problem, 0, {-20, 0, 0});
        trimCurve(problem, 1, {0, 14, 0});
        trimCurve(problem, 1, {0, -14, 0});
        VERIFY_NEAR(measureOf(problem), 100 * pi, 1e-6);
    }
};

QTEST_APPLESS_MAIN(CornerEditsTest)
#include "corner_edits_test.moc"
