#include "core/analysis/modes.h"
#include "core/base/angle.h"
#include "core/edit/conditions.h"
#include "tests/support/linear_models.h"

using namespace caspian;
using namespace caspian::test;

class FreeMotionTest : public QObject {
    Q_OBJECT
private slots:
    void aHeldRingUnderPressureIsLames() {
        for (const int dimension : {2, 3}) {
            Problem problem = bareRing(dimension);
            problem.subdivisions = {8, 4, 2};
            problem.loads = {{{allRound("u0")}, LoadKind::Pressure, {0.03}}};
            VERIFY_CONTAINS(errorOf([&] { solve(problem); }).text(), "Hold rigid motion");
            problem.freeMotion = FreeMotion::Hold;
            problem.materials[0].poissonsRatio = 0.3;
            // u = (1 + ν)/E (A (1 − 2ν) r + B/r) in plane strain, and ((1 − ν) A r + (1 + ν) B/r)/E with free ends.
            const double radial = ((dimension == 2 ? 1.3 * 0.4 : 0.7) * 0.01 * 2 + 1.3 * 0.04 / 2) / 3;
            Problem quarter = problem;
            quarter.freeMotion = FreeMotion::Refuse;
            quarter.patches.resize(1);
            quarter.loads[0].site.regions.resize(1);
            addSupport(quarter, SupportKind::Sliding, {side(0, "v0"), side(0, "v1")});
            if (dimension == 3)
                addSupport(quarter, SupportKind::RollerZ, {side(0, "u0v0w0")});
            forEachSolution(problem, [&](const Solution& solution) {
                QVERIFY(solution.warnings.empty());
                // CAS1 and CAS2 are off at the corners of patches, but just as far as on a quarter with symmetry
                // supports.
                quarter.formulation = solution.formulation;
                const Vec3 point(2, 0, dimension == 3 ? 0.75 : 0);
                const double expected = probe(solve(quarter), point).displacement.x();
                if (traitsOf(solution.formulation.element).volumetric != VolumetricStrain::AtCorners)
                    VERIFY_NEAR(expected / radial, 1, 2e-3);
                for (const double angle : {0, 90, 180, 270}) {
                    const Eigen::AngleAxisd turn(angle * degree, Vec3::UnitZ());
                    VERIFY_NEAR((probe(solution, turn * point).displacement / expected - turn * Vec3::UnitX()).norm(),
                                0, 1e-6);
                }
            });
        }
    }

    void eachBodyIsHeldOnlyWhereItIsFree() {
        // Three bars under tension: a loose one, one on an inclined wall, and one hinged to the first at a corner.
        const Eigen::Affine3d turn(Eigen::AngleAxisd(0.4, Vec3::UnitZ()));
        Problem problem =
            transformed(problemOf({rectangle(0, 0, 4, 1), rectangle(0, 5, 4, 6), rectangle(4, 1, 8, 2)}), turn);
        problem.analysis = Analysis::PlaneStress;
        problem.formulation.element = ElementType::Cs;
        problem.freeMotion = FreeMotion::Hold;
        addSupport(problem, SupportKind::Sliding, {side(1, "u0")});
        problem.loads = {{{{side(0, "u0"), side(0, "u1"), side(1, "u1"), side(2, "u0"), side(2, "u1")}},
                          LoadKind::Pressure,
                          {-1.0}}};
        for (const Solver solver : {Solver::Direct, Solver::Iterative}) {
            const Solution solution = solve(problem, {}, {solver});
            VERIFY_NEAR((solution.reactions[0] + turn * Vec3::UnitX()).norm(), 0, 1e-7);
            for (int patch = 0; patch < 3; ++patch)
                forEachIndex({2, 2, 1}, [&](const Index3& corner) {
                    const Stress stress = stateAt(solution, patch, toVec(corner)).state.stress;
                    VERIFY_NEAR((principalValuesOf(stress) - Vec3::UnitX()).norm(), 0, 1e-6);
                });
            VERIFY_NEAR((probe(solution, turn * Vec3(4, 5.5, 0)).displacement - turn * Vec3(0.04, 0, 0)).norm(), 0,
                        1e-8);
        }
    }

    void aHeldAxisymmetricBodyStaysCentred() {
        Problem problem = problemOf({rectangle(0, 0, 1, 4)});
        problem.analysis = Analysis::Axisymmetric;
        problem.formulation.element = ElementType::Mixed;
        problem.freeMotion = FreeMotion::Hold;
        problem.loads = {{{{side(0, "v0"), side(0, "v1")}}, LoadKind::Pressure, {1.0}}};
        VERIFY_NEAR((probe(solve(problem), {1, 4, 0}).displacement - Vec3(0.0049, -0.02, 0)).norm(), 0, 1e-10);
        problem.loads[0].site.regions.pop_back();
        VERIFY_CONTAINS(errorOf([&] { solve(problem); }).text(), "a force of 3.1416 along y");
    }

    void loadsThatDoNotBalanceAreRefusedWithTheirResultant() {
        Problem problem = problemOf({rectangle(0, 0, 4, 1)});
        problem.freeMotion = FreeMotion::Hold;
        problem.loads = {traction(side(0, "u0"), {-1.0, 0.0}), traction(side(0, "u1"), {1.01, 0.0})};
        const Error error = errorOf([&] { solve(problem); });
        QCOMPARE(error.fault(), Fault::Unsolvable);
        VERIFY_CONTAINS(error.text(), "a force of (0.01, 0) and a moment of -0.005 about the origin");
        problem.loads = {traction(side(0, "u0"), {0.0, -1.0}), traction(side(0, "u1"), {0.0, 1.0})};
        VERIFY_CONTAINS(errorOf([&] { solve(problem); }).text(), "a force of (0, 0) and a moment of 4 ");
        problem.loads = {traction(side(0, "u0"), {-1.0 / 3, 0.0}), traction(side(0, "u1"), {0.3333, 0.0})};
        VERIFY_CONTAINS(solve(problem).warnings.at(0), "balance only to 0.005 %");
    }

    void aCoarseMeshDoesNotSpoilABalance() {
        Problem problem = problemNamed("plate-with-hole", ElementType::Mixed, 1);
        problem.supports.clear();
        problem.exact = {};
        problem.freeMotion = FreeMotion::Hold;
        problem.loads = {{{{side(0, "u0"), side(0, "u1"), side(0, "v0"), side(0, "v1")}},
                          LoadKind::StressField,
                          formulas({"y^2", "x^2", "0", "0"})}};
        QVERIFY(solve(problem).warnings.empty());
    }

    void holdingDoesNotChangeTheModes() {
        Problem problem = problemOf({rectangle(0, 0, 4, 1)});
        const Modes free = findModes(discretize(problem), problem.formulation, 5);
        problem.freeMotion = FreeMotion::Hold;
        problem.loads = {traction(side(0, "u1"), {1.0, 0.0})};
        QCOMPARE(findModes(discretize(problem), problem.formulation, 5).frequencies, free.frequencies);
    }
};

QTEST_APPLESS_MAIN(FreeMotionTest)
#include "free_motion_test.moc"
