#include "core/edit/named_items.h"
#include "core/edit/parameters.h"
#include "core/edit/sweeps.h"
#include "core/io/problem_file.h"
#include "core/spline/construct.h"
#include "tests/support/models.h"
#include "tests/support/sketches.h"

#include <numbers>

using namespace caspian;
using namespace caspian::test;
using std::numbers::pi;

class SweepsTest : public QObject {
    Q_OBJECT
private slots:
    void anExtrusionKeepsItsSketchAndItsDepth() {
        Problem problem = drawn({box(0, 0, 60, 30)});
        extrude(problem, 10);
        problem.supports.push_back({sidesAt(problem, 2, 0), {0.0, 0.0, 0.0}});
        problem.loads.push_back({sidesAt(problem, 0, 60), LoadKind::Pressure, {1.0}});
        addProbe(problem, {60, 30, 10});
        drawCurves(problem, {circle({30, 15, 0}, 5)});
        setSweepAmount(problem, named("t", 4));
        addDimension(problem, lengthOf(1), {20.0});
        VERIFY_NEAR(measureOf(problem), 4 * (1200 - 25 * pi), 1e-6);
        VERIFY_NEAR(measureOfSides(problem, problem.supports[0].site), 1200 - 25 * pi, 1e-7);
        VERIFY_NEAR(measureOfSides(problem, problem.loads[0].site), 80, 1e-7);
        VERIFY_NEAR((problem.probes[0].at - Vec3(60, 20, 4)).norm(), 0, 1e-7);

        // The base is held again once an opened outline is closed, even after a save.
        const Curve top = problem.sketch.curves[2];
        deleteCurve(problem, 2);
        problem = parseProblem(formatProblem(problem)).problem;
        drawCurves(problem, {top});
        VERIFY_NEAR(measureOfSides(problem, problem.supports[0].site), 1200 - 25 * pi, 1e-7);
        removeSweep(problem);
        VERIFY_NEAR(measureOf(problem), 1200 - 25 * pi, 1e-7);
        QVERIFY(problem.supports[0].site.lostRegion);
    }

    void aRevolutionKeepsItsSketchAndItsAngle() {
        for (const int axis : {0, 1}) {
            for (const double side : {1, -1}) {
                Problem problem = drawn({box(10 * side, 10 * side, 20 * side, 20 * side)});
                revolve(problem, axis, 360);
                addProbe(problem, turnAbout(Vec3::Unit(axis), pi / 2) * Vec3(15 * side, 15 * side, 0));
                setSweepAmount(problem, named("a", 120));
                VERIFY_NEAR(measureOf(problem), 1000 * pi, 1e-6);
                VERIFY_NEAR(std::abs(problem.probes[0].at.z()), 7.5, 1e-9);
                const Problem before = problem;
                QVERIFY(setParameters(problem, {{"a", 120}}).empty() && problem == before);
                VERIFY_CONTAINS(errorOf([&] { moveSketchPoint(problem, 0, 0, Vec3(-5 * side, -5 * side, 0)); }).text(),
                                "crosses");
                QVERIFY(parseProblem(formatProblem(problem)).problem == before);
            }
        }
    }

    void anExtrusionHeldFlatIsPlaneStrain() {
        Problem problem = drawn({box(0, 0, 60, 20)});
        problem.subdivisions = {3, 3, 3};
        problem.elementSizes = {};
        problem.supports = {fixed(side(0, "u0"))};
        problem.loads = {{{{side(0, "u1")}}, LoadKind::Force, {1.0, 0.0}},
                         {{{Region{0}}}, LoadKind::BodyForce, {0.0, 1.0}}};
        problem.formulation.element = ElementType::Cs; // CAS fails the patch test across the thickness.
        const double plane = solve(problem).strainEnergy;
        extrude(problem, 5);
        problem.supports.push_back({{{side(0, "w0"), side(0, "w1")}}, {}, 0.0});
        VERIFY_NEAR(solve(problem).strainEnergy / plane, 5, 1e-7);
    }

    void aRevolutionAgreesWithAxisymmetry() {
        Problem problem = problemNamed("thick-sphere", ElementType::Cs, 4);
        problem.materials[0].poissonsRatio = 0.3;
        problem.supports = {fixed(side(0, "v0")), problem.supports[1]};
        const double section = solve(problem).strainEnergy;
        revolve(problem, 1, 360);
        VERIFY_NEAR(measureOf(problem), 14 * pi / 3, 1e-8);
        VERIFY_NEAR(solve(problem).strainEnergy / section, 1, 1e-5);
    }

    void sidesAreNamedByWhatWasDrawn() {
        Problem problem = drawn({box(0, 0, 60, 30), {circle({30, 15, 0}, 5)}});
        const Region top = sidesAt(problem, 1, 30).regions.front();
        QCOMPARE(describe(problem, top), "line from (60, 30) to (0, 30)");
        extrude(problem, 3);
        QCOMPARE(describe(problem, top), "side along the line from (60, 30) to (0, 30)");
    }
};

QTEST_APPLESS_MAIN(SweepsTest)
#include "sweeps_test.moc"
