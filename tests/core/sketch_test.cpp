#include "core/cad/curves.h"
#include "core/cad/sketch_faces.h"
#include "core/edit/conditions.h"
#include "core/edit/mesh_edits.h"
#include "core/edit/named_items.h"
#include "core/edit/patch_edits.h"
#include "core/edit/shapes.h"
#include "core/edit/sketch_edits.h"
#include "core/edit/sweeps.h"
#include "core/io/problem_file.h"
#include "core/model/presets.h"
#include "core/sketcher/constraint_solver.h"
#include "core/spline/measure.h"
#include "core/spline/refine.h"
#include "tests/support/measures.h"
#include "tests/support/models.h"

#include <numbers>
#include <numeric>

using namespace caspian;
using namespace caspian::test;
using std::numbers::pi;

namespace {

std::vector<Curve> operator+(std::vector<Curve> curves, const Curve& added) {
    curves.push_back(added);
    return curves;
}

Curve line(double x0, double y0, double x1, double y1) {
    return {CurveKind::Line, {{x0, y0, 0}, {x1, y1, 0}}};
}

std::vector<Curve> plate(double width, double height) {
    return polygon({{0, 0, 0}, {width, 0, 0}, {width, height, 0}, {0, height, 0}});
}

/// A plate about the origin with rounded corners.
std::vector<Curve> roundedPlate(double width, double height, double radius) {
    const double x = width / 2 - radius;
    const double y = height / 2 - radius;
    return {line(-x, -y - radius, x, -y - radius), arcAbout({x, -y, 0}, {x, -y - radius, 0}, {width, -y, 0}),
            line(x + radius, -y, x + radius, y),   arcAbout({x, y, 0}, {x + radius, y, 0}, {x, height, 0}),
            line(x, y + radius, -x, y + radius),   arcAbout({-x, y, 0}, {-x, y + radius, 0}, {-width, y, 0}),
            line(-x - radius, y, -x - radius, -y), arcAbout({-x, -y, 0}, {-x - radius, -y, 0}, {-x, -height, 0})};
}

std::vector<Curve> withBoltCircle(std::vector<Curve> curves, int count, double pitchRadius, double radius,
                                  double angle) {
    for (int i = 0; i < count; ++i)
        curves.push_back(
            circle(Eigen::AngleAxisd(angle + 2 * pi * i / count, Vec3::UnitZ()) * Vec3(pitchRadius, 0, 0), radius));
    return curves;
}

Problem sketched(const std::vector<Curve>& curves) {
    Problem problem = blankProblem(Units::None);
    addCurves(problem, curves);
    return problem;
}

/// A plate clamped on the left and pulled on the right by a unit traction.
Problem pulledPlate() {
    Problem problem = sketched(plate(60, 20));
    problem.supports = {fixed(side(0, "u0"))};
    problem.loads = {{{{side(0, "u1")}}, LoadKind::Traction, {1.0, 0.0}},
                     {{{Region{0}}}, LoadKind::BodyForce, {0.0, 1.0}}};
    setSubdivisions(problem, {3, 3, 3});
    return problem;
}

/// A rubber plate from x = 0 to 40 beside a steel one up to 60, which alone has a body force. Curve 3 is their border,
/// and curves 4 to 6 are the steel's other sides.
Problem rubberAndSteel() {
    Problem problem = sketched({line(40, 20, 0, 20), line(0, 20, 0, 0), line(0, 0, 40, 0), line(40, 0, 40, 20),
                                line(40, 0, 60, 0), line(60, 0, 60, 20), line(60, 20, 40, 20)});
    problem.materials = {{"rubber", 1.0, 0.49}, {"steel", 2e5, 0.3}};
    problem.loads = {{{}, LoadKind::BodyForce, {0.0, 1.0}}};
    for (int patch = 0; patch < 2; ++patch) {
        const bool isSteel = problem.patches[patch].shape.bounds().center().x() > 40;
        problem.patches[patch].material = isSteel ? "steel" : "rubber";
        if (isSteel)
            problem.loads[0].site.regions = {{patch}};
    }
    return problem;
}

double loadedArea(const Problem& problem) {
    double area = 0;
    for (const Region& region : problem.loads[0].site.regions)
        area += measure(problem.patches[region.patch].shape);
    return area;
}

/// Gives a material to the patches whose centres lie within a distance of a point.
void assign(Problem& problem, const std::string& material, const Vec3& point, double distance) {
    for (Patch& patch : problem.patches)
        if ((patch.shape.positionAt(Vec3::Constant(0.5)) - point).norm() < distance)
            patch.material = material;
}

std::vector<Notice> flip(Problem& problem, const Vec3& point) {
    Sketch sketch = problem.sketch;
    flipRegion(sketch, point);
    return changeSketch(problem, sketch);
}

Problem savedAndOpened(const Problem& problem) {
    return parseProblem(formatProblem(problem)).problem;
}

} // namespace

class SketchTest : public QObject {
    Q_OBJECT
private slots:
    void commonShapesTakeFewPatches_data() {
        QTest::addColumn<std::vector<Curve>>("curves");
        QTest::addColumn<int>("most");
        QTest::addColumn<double>("area");
        const Vec3 origin = Vec3::Zero();
        QTest::newRow("quadrilateral") << polygon({{0, 0, 0}, {48, 44, 0}, {48, 60, 0}, {0, 44, 0}}) << 1 << 1440.0;
        QTest::newRow("triangle") << polygon({{0, 0, 0}, {0, 3, 0}, {4, 0, 0}}) << 1 << 6.0;
        QTest::newRow("arrowhead") << polygon({{0, 0, 0}, {4, 0, 0}, {1, 1, 0}, {0, 4, 0}}) << 6 << 4.0;
        QTest::newRow("quarter disk") << std::vector{line(0, 0, 2, 0), line(0, 0, 0, 2),
                                                     arcAbout(origin, {2, 0, 0}, {0, 2, 0})}
                                      << 1 << pi;
        QTest::newRow("half disk") << std::vector{line(-2, 0, 2, 0), arcAbout(origin, {2, 0, 0}, {-2, 0, 0})} << 6
                                   << 2 * pi;
        QTest::newRow("disk") << std::vector{circle(origin, 2)} << 5 << 4 * pi;
        QTest::newRow("ring") << std::vector{circle(origin, 2), circle(origin, 1)} << 4 << 3 * pi;
        QTest::newRow("thin ring") << std::vector{circle(origin, 10), circle(origin, 9.8)} << 4 << 3.96 * pi;
        QTest::newRow("L") << polygon({{0, 0, 0}, {2, 0, 0}, {2, 1, 0}, {1, 1, 0}, {1, 2, 0}, {0, 2, 0}}) << 3 << 3.0;
        QTest::newRow("square with a hole") << plate(40, 40) + circle({20, 20, 0}, 8) << 8 << 1600 - 64 * pi;
        QTest::newRow("long plate with a hole") << plate(100, 20) + circle({30, 10, 0}, 4) << 8 << 2000 - 16 * pi;
        QTest::newRow("two holes") << plate(60, 30) + circle({15, 15, 0}, 5) + circle({45, 15, 0}, 5) << 12
                                   << 1800 - 50 * pi;
        QTest::newRow("ellipse") << std::vector{Curve{CurveKind::EllipseArc,
                                                      {origin, {1, 0, 0}, {0, 3, 0}, {1, 0, 0}, {1, 0, 0}}}}
                                 << 9 << 3 * pi;
        QTest::newRow("crossing lines") << std::vector{line(-1, 0, 3, 0), line(-1, 1, 3, 1), line(0, -1, 0, 2),
                                                       line(2, -1, 2, 2)}
                                        << 1 << 2.0;
        QTest::newRow("micrometres") << std::vector{circle(origin, 2e-6), circle(origin, 1e-6)} << 4 << 3e-12 * pi;
        QTest::newRow("far away") << std::vector{circle({1e6, 1e6, 0}, 2), circle({1e6, 1e6, 0}, 1)} << 4 << 3 * pi;
    }

    void commonShapesTakeFewPatches() {
        QFETCH(std::vector<Curve>, curves);
        QFETCH(int, most);
        QFETCH(double, area);
        const Problem problem = sketched(curves);
        QVERIFY2(countOf(problem.patches) <= most, qPrintable(QString::number(problem.patches.size())));
        VERIFY_NEAR(measureOf(problem) / area, 1, 1e-8);
        QCOMPARE(discretize(problem)->mesh.topology.bodies(countOf(problem.patches)).back(), 0);
    }

    void machinedPartsHaveNoSlivers_data() {
        QTest::addColumn<std::vector<Curve>>("curves");
        QTest::addColumn<double>("area");
        const Vec3 origin = Vec3::Zero();
        const std::vector<Curve> ring{circle(origin, 50), circle(origin, 20)};
        QTest::newRow("flange") << withBoltCircle(ring, 6, 38, 4, 0) << (2100 - 96) * pi;
        QTest::newRow("turned flange") << withBoltCircle(ring, 5, 38, 4, 0.3) << (2100 - 80) * pi;
        QTest::newRow("lid") << withBoltCircle(roundedPlate(100, 100, 6), 4, 50, 3, pi / 4) << 10000 - 144.0;
        QTest::newRow("pin hole") << plate(100, 60) + circle({37, 25, 0}, 1) << 6000 - pi;
        QTest::newRow("pin hole by an edge") << plate(100, 60) + circle({37, 3, 0}, 1) << 6000 - pi;
        QTest::newRow("almost symmetric")
            << plate(100, 60) + circle({20, 30, 0}, 4) + circle({80, 30.001, 0}, 4.001) + circle({50, 30, 0}, 12)
            << 6000 - (16 + 4.001 * 4.001 + 144) * pi;
    }

    void machinedPartsHaveNoSlivers() {
        QFETCH(std::vector<Curve>, curves);
        QFETCH(double, area);
        const Problem problem = sketched(curves);
        VERIFY_NEAR(measureOf(problem) / area, 1, 1e-9);
        QVERIFY(discretize(problem)->warnings.empty());
        // A hole takes four patches and a fillet three, and as many again may join them up.
        QVERIFY(problem.patches.size() <= 8 * curves.size());
        for (const Patch& patch : problem.patches)
            QVERIFY(!isSliver(patch.shape));
    }

    void aSymmetricPlateGetsASymmetricLayout() {
        const Problem problem = sketched(plate(60, 30) + circle({30, 15, 0}, 5));
        const auto centreOf = [](const Patch& patch) { return patch.shape.positionAt(Vec3::Constant(0.5)); };
        const auto isSymmetricAlong = [&](int axis, double width) {
            return std::all_of(problem.patches.begin(), problem.patches.end(), [&](const Patch& patch) {
                Vec3 image = centreOf(patch);
                image[axis] = width - image[axis];
                return std::any_of(problem.patches.begin(), problem.patches.end(),
                                   [&](const Patch& other) { return (centreOf(other) - image).norm() < 1e-6; });
            });
        };
        QVERIFY(isSymmetricAlong(0, 60) || isSymmetricAlong(1, 30));
    }

    void aSplineSideIsFollowedExactly() {
        const Curve wave{CurveKind::Spline, {{0, 10, 0}, {10, 13, 0}, {20, 8, 0}, {30, 10, 0}}};
        const Problem problem =
            sketched({line(0, 0, 30, 0), line(30, 0, 30, 10), wave, line(0, 10, 0, 0), circle({8, 6, 0}, 2)});
        for (const Vec3& point : polylineOf(wave)) {
            double distance = 1;
            for (const Patch& patch : problem.patches)
                for (const Part& part : Part::all(2, 1))
                    distance = std::min(distance, project(patch.shape.boundary(part), point).distance);
            VERIFY_NEAR(distance, 0, 1e-8);
        }
    }

    void dividingLinesChooseTheSplitAndKeepTheHole() {
        Problem problem = sketched({circle({0, 0, 0}, 2), circle({0, 0, 0}, 1)});
        for (const double angle : {0.3, 2.4, 4.5}) {
            const Vec3 direction(std::cos(angle), std::sin(angle), 0);
            addCurves(problem, {{CurveKind::Line, {direction, 2 * direction}}});
            VERIFY_NEAR(measureOf(problem), 3 * pi, 1e-7);
        }
        QCOMPARE(problem.patches.size(), 3);
    }

    void aHoleCanBeFilledAndOpenedAgain() {
        Problem problem = sketched({circle({0, 0, 0}, 2), circle({0, 0, 0}, 1)});
        for (const double area : {4 * pi, 3 * pi}) {
            Sketch sketch = problem.sketch;
            flipRegion(sketch, {0.1 * area / pi, 0, 0});
            changeSketch(problem, sketch);
            VERIFY_NEAR(measureOf(problem), area, 1e-7);
        }
    }

    void conditionsStayOnTheirCurves() {
        Problem problem = pulledPlate();
        addCurves(problem, {circle({45, 8, 0}, 4)});
        problem.loads.push_back(
            {sidesWhere(problem, [](const Vec3& at) { return (at - Vec3(45, 8, 0)).norm() < 4.001; }),
             LoadKind::Traction,
             {1.0, 0.0}});
        changeSketch(problem, withPointMoved(problem.sketch, 1, 1, {60, 30, 0}));
        changeSketch(problem, withPointMoved(problem.sketch, 4, 0, {15, 12, 0}));
        const Solution solution = solve(problem);
        VERIFY_NEAR((totalReaction(solution) + Vec3(30 + 8 * pi, 1500 - 16 * pi, 0)).norm(), 0, 1e-4);
        QVERIFY(solution.warnings.empty());
        QVERIFY(parseProblem(formatProblem(problem)).problem == problem);

        deleteCurve(problem, 4);
        QVERIFY(!problem.loads[0].site.lostRegion);
        VERIFY_CONTAINS(std::string(errorOf([&] { solve(problem); }).what()),
                        "loads[2].traction: It has lost the side");
    }

    void aRedrawnRegionKeepsItsMaterial_data() {
        QTest::addColumn<int>("deleted");
        QTest::addColumn<std::vector<Curve>>("drawn");
        QTest::addColumn<double>("steel");
        QTest::addColumn<double>("rubber");
        QTest::newRow("the same line") << 5 << std::vector{line(60, 0, 60, 20)} << 400.0 << 800.0;
        QTest::newRow("the neighbour's line") << 1 << std::vector{line(0, 0, 0, 20)} << 400.0 << 800.0;
        QTest::newRow("an arc") << 5 << std::vector{arcAbout({60, 10, 0}, {60, 0, 0}, {60, 20, 0})} << 400 + 50 * pi
                                << 800.0;
        QTest::newRow("two lines") << 5 << std::vector{line(60, 0, 45, 10), line(45, 10, 60, 20)} << 250.0 << 800.0;
        QTest::newRow("a diagonal") << 4 << std::vector{line(40, 0, 60, 20)} << 200.0 << 800.0;
    }

    void aRedrawnRegionKeepsItsMaterial() {
        QFETCH(int, deleted);
        QFETCH(std::vector<Curve>, drawn);
        QFETCH(double, steel);
        QFETCH(double, rubber);
        Problem problem = rubberAndSteel();
        QVERIFY(deleteCurve(problem, deleted).empty());
        VERIFY_CONTAINS(formatProblem(problem), "\"format\": 2");
        QVERIFY(savedAndOpened(problem) == problem);
        for (const Curve& curve : drawn)
            QVERIFY(addCurves(problem, {curve}).empty());
        VERIFY_NEAR(measureOf(problem, "steel"), steel, 1e-7);
        VERIFY_NEAR(measureOf(problem, "rubber"), rubber, 1e-7);
        VERIFY_NEAR(loadedArea(problem), steel, 1e-7);
        QVERIFY(!problem.loads[0].site.lostRegion);
        setSubdivisions(problem, {8, 8, 8});
        VERIFY_CONTAINS(formatProblem(problem), "\"format\": 1");
    }

    void anOpenRegionOutlastsOtherEdits() {
        Problem problem = rubberAndSteel();
        for (const int curve : {6, 5, 4})
            deleteCurve(problem, curve);
        addCurves(problem, {circle({20, 10, 0}, 4)});
        renameMaterial(problem, 1, "iron");
        problem.loads.insert(problem.loads.begin(), {{{Region{0}}}, LoadKind::BodyForce, {1.0, 0.0}});
        problem = savedAndOpened(problem);
        problem.loads.erase(problem.loads.begin());
        std::vector<int> all(problem.patches.size());
        std::iota(all.begin(), all.end(), 0);
        transformPatches(problem, all, Eigen::Affine3d(Vec3(-1, 1, 1).asDiagonal()), Placement::MoveAlone);
        QVERIFY(addCurves(problem, {line(-40, 0, -70, 0), line(-70, 0, -70, 20), line(-70, 20, -40, 20)}).empty());
        VERIFY_NEAR(measureOf(problem, "iron"), 600, 1e-7);
        VERIFY_NEAR(loadedArea(problem), 600, 1e-7);
    }

    void linesDeletedAndRedrawnInAnyOrderRestoreTheMaterials() {
        Random random(53);
        for (int trial = 0; trial < 30; ++trial) {
            Problem problem = rubberAndSteel();
            std::vector<Curve> deleted;
            for (int count = random.integer(1, 7); count > 0; --count) {
                const int curve = random.integer(0, countOf(problem.sketch.curves) - 1);
                deleted.insert(deleted.begin() + random.integer(0, countOf(deleted)), problem.sketch.curves[curve]);
                deleteCurve(problem, curve);
            }
            for (const Curve& curve : deleted)
                addCurves(problem, {curve});
            VERIFY_NEAR(measureOf(problem, "steel"), 400, 1e-7);
            VERIFY_NEAR(measureOf(problem, "rubber"), 800, 1e-7);
            VERIFY_NEAR(loadedArea(problem), 400, 1e-7);
            QVERIFY(problem.sketch.formerPatches.empty());
        }
    }

    void aMergerIsReportedOnceAndCanBeDrawnApart() {
        Problem problem = rubberAndSteel();
        const std::vector<Notice> notices = deleteCurve(problem, 3);
        QCOMPARE(notices.size(), 1);
        VERIFY_CONTAINS(notices[0].text, R"(the materials "rubber" and "steel". It is now made of "rubber")");
        QVERIFY(problem.bounds().contains(notices[0].at));
        QVERIFY(addCurves(problem, {circle({20, 10, 0}, 4)}).empty());
        VERIFY_NEAR(measureOf(problem, "steel"), 0, 0);
        QVERIFY(addCurves(problem, {line(35, 0, 35, 20)}).empty());
        VERIFY_NEAR(measureOf(problem, "steel"), 500, 1e-7);
        VERIFY_NEAR(loadedArea(problem), 500, 1e-7);
    }

    void regionsKeepTheirMaterialsWhenSplitOrDraggedFar() {
        Problem problem = rubberAndSteel();
        QVERIFY(addCurves(problem, {line(50, 0, 50, 20)}).empty());
        VERIFY_NEAR(measureOf(problem, "steel"), 400, 1e-7);
        Sketch sketch = problem.sketch;
        for (Curve& curve : sketch.curves)
            for (Vec3& point : curve.points)
                point.x() = point.x() == 0 ? 0 : point.x() - 38;
        QVERIFY(changeSketch(problem, sketch).empty());
        VERIFY_NEAR(measureOf(problem, "rubber"), 40, 1e-7);
        VERIFY_NEAR(loadedArea(problem), 400, 1e-7);
    }

    void anInsertKeepsItsMaterial() {
        Problem problem = rubberAndSteel();
        const Curve rim = circle({10, 10, 0}, 4);
        addCurves(problem, {rim});
        QCOMPARE(flip(problem, {10, 11, 0}).size(), 1);
        assign(problem, "steel", {10, 10, 0}, 4);
        const auto hasIt = [&] {
            return std::abs(measureOf(problem, "steel") - 400 - 16 * pi) + std::abs(measureOf(problem) - 1200) < 1e-6;
        };
        QVERIFY(changeSketch(problem, withPointMoved(problem.sketch, 7, 0, {30, 10, 0})).empty() && hasIt());
        QVERIFY(changeSketch(problem, withPointMoved(problem.sketch, 7, 0, {10, 10, 0})).empty() && hasIt());
        QVERIFY(flip(problem, {10, 11, 0}).empty() && flip(problem, {10, 11, 0}).empty() && hasIt());
        QCOMPARE(deleteCurve(problem, 7).size(), 1);
        VERIFY_NEAR(measureOf(problem, "rubber"), 800, 1e-7);
        QVERIFY(addCurves(problem, {rim}).empty() && hasIt());
        deleteCurve(problem, 1);
        QVERIFY(addCurves(problem, {line(0, 0, 0, 20)}).empty() && hasIt());
        QVERIFY(addCurves(problem, {line(6, 10, 14, 10)}).empty() && hasIt());
        QVERIFY(problem.sketch.formerPatches.empty());
    }

    void aHoleLeavesNothingToRemember() {
        Problem problem = rubberAndSteel();
        addCurves(problem, {circle({50, 10, 0}, 4)});
        QVERIFY(problem.sketch.formerPatches.empty());
        deleteCurve(problem, 5);
        addCurves(problem, {line(60, 0, 60, 20)});
        VERIFY_NEAR(measureOf(problem, "steel"), 400 - 16 * pi, 1e-7);
        QVERIFY(problem.sketch.formerPatches.empty());
    }

    void guessesAreReported() {
        Problem problem = rubberAndSteel();
        const auto onlyNotice = [](const std::vector<Notice>& notices) {
            return notices.size() == 1 ? notices[0].text : std::to_string(notices.size()) + " notices";
        };
        VERIFY_CONTAINS(onlyNotice(addCurves(problem, {circle({70, 10, 0}, 4)})),
                        R"(is new. It is now made of "steel")");
        deleteCurve(problem, 7);
        deleteCurve(problem, 5);
        deleteMaterial(problem, 1);
        VERIFY_CONTAINS(onlyNotice(addCurves(problem, {line(60, 0, 60, 20)})), R"("steel", which has been deleted)");

        problem = rubberAndSteel();
        addCurves(problem, {circle({20, 10, 0}, 4)});
        assign(problem, "steel", {0, 10, 0}, 14);
        const double steel = measureOf(problem, "steel");
        QVERIFY(steel > 401 && addCurves(problem, {line(50, 0, 50, 20)}).size() <= 1);
        VERIFY_CONTAINS(onlyNotice(addCurves(problem, {circle({8, 8, 0}, 3)})), "has been divided anew");
    }

    void aProbeFollowsItsCornerAndAParameterItsName() {
        Problem problem = pulledPlate();
        addProbe(problem, {60, 20, 0});
        changeSketch(problem, withPointMoved(problem.sketch, 1, 1, {50, 15, 0}));
        VERIFY_NEAR((problem.probes[0].at - Vec3(50, 15, 0)).norm(), 0, 1e-9);
        problem.parameters = {{"e1", 1}, {"e12", 2}};
        problem.loads[0].values[0] = Formula::parse("2.e1*e1 + e12");
        renameParameter(problem, 0, "F");
        QCOMPARE(problem.loads[0].values[0].text(), "2.e1*F + e12");
    }

    void sharedSidesStayShared() {
        Random random(52);
        for (int trial = 0; trial < 24; ++trial) {
            const bool isSolid = trial % 3 == 2;
            Problem problem = problemOf(
                {elevated(rectangle(0, 0, 1, 2), 1, 2), reversed(withKnots(rectangle(1, 0, 2, 1), 1, {0.3}), 1),
                 transposed(rectangle(1, 1, 2, 2), 0, 1), rectangle(0, 2, 1, 3), rectangle(1, 2, 2, 3)});
            if (isSolid)
                extrude(problem, 1);
            for (int edit = 0; edit < 3; ++edit) {
                const int patch = random.integer(0, 4);
                const Nurbs shape = problem.patches[patch].shape;
                const int point = random.integer(0, countOf(shape.points) - 1);
                const Vec3 to = shape.points[point] + random.vector(problem.dimension(), -0.03, 0.03);
                moveControlPoint(problem, patch, point, to, editingTopology(problem));
                QVERIFY(problem.patches[patch].shape.points[point] == to);
                QCOMPARE(bondedPairCount(discretize(problem)->mesh.topology), 6);
            }
        }
    }

    void gradingKeepsTheShapeAndTheSmoothness() {
        Problem problem = pulledPlate();
        gradeToward(problem, side(0, "u1"));
        const std::vector<Break> breaks = discretize(problem)->mesh.patches[0].shape.directions[0].breaks();
        QCOMPARE(breaks.size(), 10);
        QVERIFY(std::all_of(breaks.begin() + 1, breaks.end() - 1,
                            [](const Break& knot) { return knot.multiplicity == 1; }));
        VERIFY_NEAR((breaks[1].value - breaks[0].value) / (breaks[9].value - breaks[8].value), 4, 1e-12);
        VERIFY_NEAR(measureOf(problem), 1200, 1e-9);
    }

    void aMirroredCopyIsBondedAndDeletingRenumbers() {
        Problem problem = pulledPlate();
        transformPatches(problem, {0}, Eigen::Affine3d(Vec3(1, -1, 1).asDiagonal()), Placement::Copy);
        QCOMPARE(bondedPairCount(findTopology(problem.patches)), 1);
        problem.supports[0].site.regions.push_back(side(1, "u0"));
        deletePatches(problem, {0});
        QVERIFY(problem.supports[0].site == (Site{{side(0, "u0")}, true}));
        QVERIFY(problem.sketch.curves.empty());
    }

    void readyShapesHaveTheirMeasure() {
        const std::array measures{800.0, 525 * pi / 4, 400 * pi, 2400 - 64 * pi, 8000.0, 9000 * pi};
        for (int i = 0; i < countOf(measures); ++i) {
            const ReadyShape shape = readyShapes()[i];
            std::vector<double> values;
            for (const ShapeValue& value : shape.values)
                values.push_back(value.value);
            Problem problem = blankProblem(Units::Millimetre);
            shape.add(problem, values, {});
            VERIFY_NEAR(measureOf(problem) / measures[i], 1, 1e-9);
        }
    }
};

QTEST_APPLESS_MAIN(SketchTest)
#include "sketch_test.moc"
