#include "core/base/angle.h"
#include "core/edit/conditions.h"
#include "core/io/problem_file.h"
#include "core/model/turn.h"
#include "tests/support/linear_models.h"

#include <numbers>

using namespace caspian;
using namespace caspian::test;

class MomentsTest : public QObject {
    Q_OBJECT
private slots:
    void cooksClampTakesTheLoadsMoment() {
        forEachSolution(problemNamed("cook"), [](const Solution& solution) {
            VERIFY_NEAR((solution.moments[0] - Vec3(0, 0, -4800)).norm(), 0, 1e-4);
            VERIFY_NEAR(momentAbout(solution, 0, {48, 52, 0}).norm(), 0, 1e-4);
        });
    }

    void momentsOfInclinedSlidingSidesBalanceTheLoad() {
        // A block in a frictionless corner, pushed off its centre, and all of it turned and moved.
        const Eigen::Affine3d motion = Eigen::Translation3d(3, -1, 2) * Eigen::AngleAxisd(0.7, Vec3(1, 2, 2) / 3);
        Problem problem = transformed(problemOf({cuboid({0, 0, 0}, {2, 1, 1})}), motion);
        for (const char* name : {"u0", "v0", "w0"})
            addSupport(problem, SupportKind::Sliding, {side(0, name)});
        const Vec3 force(1, -2, 0.5);
        problem.loads = {traction(side(0, "u1"), {force.x(), force.y(), force.z()})};
        forEachSolution(problem, [&](const Solution& solution) {
            const Vec3 total = solution.moments[0] + solution.moments[1] + solution.moments[2];
            VERIFY_NEAR((total + (motion * Vec3(2, 0.5, 0.5)).cross(force)).norm(), 0, 1e-6);
            // Forces along a normal have no moment about it.
            for (int i = 0; i < 3; ++i)
                VERIFY_NEAR(solution.moments[i].dot(motion.linear().col(i)), 0, 1e-9);
        });
    }

    void anAxisymmetricReactionIsASumAroundTheCircle() {
        // A rod that is squeezed along its radius of 2 has σrr = E/(1 − ν) u/r all over.
        Problem problem = problemOf({rectangle(0, 1, 2, 4)});
        problem.analysis = Analysis::Axisymmetric;
        problem.formulation.element = ElementType::Mixed;
        problem.supports = {{{{side(0, "u1")}}, {-0.02}}, {{{side(0, "v0")}}, {std::nullopt, 0.0}}};
        const Solution solution = solve(problem);
        VERIFY_NEAR(solution.reactions[0].x(), -100 / 0.51 * 0.01 * 2 * std::numbers::pi * 2 * 3, 1e-8);
        QVERIFY(hasRadialReaction(solution, 0) && !hasRadialReaction(solution, 1));
        QVERIFY(solution.moments[0].isZero(0));
    }

    void aBushHasItsTorsionalStiffness() {
        for (const int dimension : {2, 3}) {
            const Eigen::Affine3d motion = Eigen::Translation3d(30, -20, 0) *
                                           Eigen::AngleAxisd(0.5, dimension == 2 ? Vec3::UnitZ() : Vec3(0.6, 0.8, 0));
            Problem problem = transformed(bareRing(dimension), motion);
            problem.subdivisions = {8, 3, 1};
            problem.parameters = {{"half", 1.5}};
            addSupport(problem, SupportKind::Fixed, allRound("u1"));
            addSupport(problem, SupportKind::Turned, allRound("u0"));
            problem.supports[1].turn->degrees = Formula::parse("2*half");
            // 4πG a²b² / (b² − a²) for each unit of length. The ends of the solid carry no stress.
            const double exact = 4 * std::numbers::pi * (3 / 2.9998) * 4 / 3 * (dimension == 3 ? 1.5 : 1);
            forEachSolution(problem, [&](const Solution& solution) {
                VERIFY_NEAR(torsionalStiffnessOf(solution, 1).value() / exact, 1, 1e-3);
                VERIFY_NEAR(torqueOf(solution, 1).value() * 3 * degree / 2 / solution.strainEnergy, 1, 1e-6);
                VERIFY_NEAR((solution.moments[0] + solution.moments[1]).norm(), 0, 1e-5);
                QVERIFY(!torqueOf(solution, 0));
            });
        }
    }

    void aTubeTwistsAboutTheNormalOfItsEnd() {
        Problem problem = bareRing(3);
        addSupport(problem, SupportKind::Fixed, allRound("w0"));
        addSupport(problem, SupportKind::Turned, allRound("w1"));
        // G J / L
        VERIFY_NEAR(torsionalStiffnessOf(solve(problem), 1).value(), 3 / 2.9998 * std::numbers::pi / 2 * 15 / 1.5,
                    1e-4);
    }

    void aTurnFindsItsAxisOrTakesTheGivenOne() {
        const auto rotationOn = [](Problem problem, const std::vector<Region>& sides, const Turn& turn = {}) {
            problem.supports = {{.site = {sides}, .turn = turn}};
            return rotationOf(problem, 0);
        };
        for (const double unit : {1e-6, 1.0, 1e4}) {
            const Problem ring = transformed(bareRing(), Eigen::Scaling(unit) * Eigen::Translation3d(7, 5, 0));
            VERIFY_NEAR((rotationOn(ring, {side(1, "u1")}).point / unit - Vec3(7, 5, 0)).norm(), 0, 1e-9);
            VERIFY_NEAR((rotationOn(ring, {side(0, "v0")}).point / unit - Vec3(8.5, 5, 0)).norm(), 0, 1e-9);
        }
        // A quarter of the bore of a thin washer that lies across x.
        const Eigen::Affine3d lying = Eigen::Affine3d::Identity() * Eigen::AngleAxisd(90 * degree, Vec3::UnitY()) *
                                      Eigen::Scaling(Vec3(1, 1, 1e-3));
        const Rotation bore = rotationOn(transformed(bareRing(3), lying), {side(2, "u0")});
        VERIFY_NEAR((bore.axis - Vec3::UnitX()).norm() + bore.point.tail<2>().norm(), 0, 1e-8);
        const Problem block = problemOf({cuboid({0, 0, 0}, {4, 2, 1})});
        const Rotation tilt = rotationOn(block, {side(0, "u1")}, {2.0, std::nullopt, {{0.0, -3.0, 0.0}}});
        QVERIFY(tilt.point == Vec3(4, 1, 0.5) && tilt.axis == -Vec3::UnitY() && tilt.angle == 2 * degree);
        VERIFY_CONTAINS(errorOf([&] {
                            rotationOn(block, {side(0, "u1")}, {2.0, std::nullopt, {{0.0, 0.0, 0.0}}});
                        }).text(),
                        "no direction");
    }

    void aTurnIsSavedAndChecked() {
        Problem problem = bareRing(3);
        problem.sweep.reset();
        QVERIFY(formatProblem(problem).find("\"format\": 1") != std::string::npos);
        problem.parameters = {{"a", 2}};
        problem.supports = {
            {.site = {allRound("u0")}, .turn = Turn{Formula::parse("a")}},
            {.site = {allRound("u1")}, .turn = Turn{1.0, {{0.0, Formula::parse("a"), 1.0}}, {{0.0, 1.0, 1.0}}}}};
        VERIFY_CONTAINS(formatProblem(problem), "\"format\": 2");
        QVERIFY(parseProblem(formatProblem(problem)).problem == problem);
        const auto complaintAbout = [](const Support& support, Analysis analysis) {
            Problem plane = problemOf({rectangle(1, 0, 2, 1)});
            plane.analysis = analysis;
            plane.supports = {support};
            return errorOf([&] { solve(parseProblem(formatProblem(plane)).problem); }).text();
        };
        const Site edge{{side(0, "u0")}};
        VERIFY_CONTAINS(complaintAbout({.site = edge, .turn = Turn{1.0}}, Analysis::Axisymmetric), "no twist");
        VERIFY_CONTAINS(complaintAbout({edge, {0.0}, {}, Turn{1.0}}, Analysis::PlaneStrain), "Remove one");
        VERIFY_CONTAINS(complaintAbout({.site = {{side(0, "u0v0")}}, .turn = Turn{1.0}}, Analysis::PlaneStrain),
                        "whole side");
        VERIFY_CONTAINS(complaintAbout({.site = edge, .turn = Turn{Formula::parse("x")}}, Analysis::PlaneStrain), "x");
    }

    void aBeamOnAPinAndARollerIsDeterminate() {
        Problem problem = problemOf({rectangle(0, 0, 10, 1)});
        QVERIFY(!suits(SupportKind::RollerY, problem, {side(0, "v0")}));
        QVERIFY(!suits(SupportKind::RollerZ, problem, {side(0, "u1v0")}));
        addSupport(problem, SupportKind::Fixed, {side(0, "u0v0")});
        addSupport(problem, SupportKind::RollerY, {side(0, "u1v0")});
        QCOMPARE(kindOf(problem.supports[1], 2), SupportKind::RollerY);
        problem.loads = {{{{side(0, "v1")}}, LoadKind::Pressure, formulas({"0.0006*x"})}};
        const Solution solution = solve(problem);
        VERIFY_NEAR((solution.reactions[1] - Vec3(0, 0.02, 0)).norm(), 0, 1e-9);
        VERIFY_NEAR(solution.moments[1].z(), 0.2, 1e-8);
    }
};

QTEST_APPLESS_MAIN(MomentsTest)
#include "moments_test.moc"
