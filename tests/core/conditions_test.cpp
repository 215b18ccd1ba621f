#include "core/analysis/modes.h"
#include "core/base/angle.h"
#include "core/base/parallel.h"
#include "core/edit/conditions.h"
#include "core/edit/sweeps.h"
#include "core/element/element_types.h"
#include "core/io/problem_file.h"
#include "core/model/turn.h"
#include "core/spline/measure.h"
#include "core/spline/refine.h"
#include "tests/support/models.h"

#include <numbers>

using namespace caspian;
using namespace caspian::test;

namespace {

std::vector<Formula> formulas(std::initializer_list<const char*> texts) {
    std::vector<Formula> result;
    for (const char* text : texts)
        result.push_back(Formula::parse(text));
    return result;
}

Problem moved(Problem problem, const Eigen::Affine3d& motion) {
    for (Patch& patch : problem.patches)
        for (Vec3& point : patch.shape.points)
            point = motion * point;
    for (Probe& probe : problem.probes)
        probe.at = motion * probe.at;
    problem.sweep.reset();
    return problem;
}

/// Four patches between the radii 1 and 2, with E = 3 and ν = 0.4999. As a solid it is 1.5 long.
Problem bareRing(int dimension = 2) {
    Problem problem = problemNamed("faults/ring-spins", ElementType::Mixed, 6);
    problem.supports.clear();
    problem.loads.clear();
    problem.probes.clear();
    if (dimension == 3)
        extrude(problem, 1.5);
    return problem;
}

Load traction(const Region& region, std::vector<Formula> values) {
    return {{{region}}, LoadKind::Traction, std::move(values)};
}

/// Every element with the direct solver, and those that can be iterated with the other too.
void forEachSolution(const Problem& problem, const std::function<void(const Solution&)>& check) {
    const auto model = discretize(problem);
    for (const auto& element : elementTypes)
        for (const Solver solver : {Solver::Direct, Solver::Iterative})
            if (solver == Solver::Direct || element.iterable.allows(problem))
                check(solve(model, {element.value, 3}, {}, {solver}));
}

} // namespace

class ConditionsTest : public QObject {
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
        Problem problem = moved(problemOf({cuboid({0, 0, 0}, {2, 1, 1})}), motion);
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
            Problem problem = moved(bareRing(dimension), motion);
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
            const Problem ring = moved(bareRing(), Eigen::Scaling(unit) * Eigen::Translation3d(7, 5, 0));
            VERIFY_NEAR((rotationOn(ring, {side(1, "u1")}).point / unit - Vec3(7, 5, 0)).norm(), 0, 1e-9);
            VERIFY_NEAR((rotationOn(ring, {side(0, "v0")}).point / unit - Vec3(8.5, 5, 0)).norm(), 0, 1e-9);
        }
        // A quarter of the bore of a thin washer that lies across x.
        const Eigen::Affine3d lying = Eigen::Affine3d::Identity() * Eigen::AngleAxisd(90 * degree, Vec3::UnitY()) *
                                      Eigen::Scaling(Vec3(1, 1, 1e-3));
        const Rotation bore = rotationOn(moved(bareRing(3), lying), {side(2, "u0")});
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
        Problem problem = moved(problemOf({rectangle(0, 0, 4, 1), rectangle(0, 5, 4, 6), rectangle(4, 1, 8, 2)}), turn);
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

    void aNewDisplacementIsValid() {
        using Values = std::array<std::optional<Formula>, 3>;
        const auto pushOn = [](Problem problem, const std::vector<Region>& picked) {
            addSupport(problem, SupportKind::Displacement, picked);
            solve(problem);
            return problem.supports.back().displacement;
        };
        Problem pad = problemOf({rectangle(0, 0, 10, 10)});
        pad.supports = {fixed(side(0, "v0"))};
        QVERIFY((pushOn(pad, {side(0, "v1")}) == Values{0.0, -0.1}));
        QVERIFY((pushOn(pad, {side(0, "u1")}) == Values{0.0, 0.0}));
        pad.analysis = Analysis::Axisymmetric;
        QVERIFY((pushOn(pad, {side(0, "v1")}) == Values{0.0, -0.1}));
        pad.analysis = Analysis::PlaneStrain;
        pad.supports.push_back({{{side(0, "u1")}}, {Formula::parse("0.01*y")}});
        QVERIFY((pushOn(pad, {side(0, "v1")}) == Values{std::nullopt, -0.1}));

        Problem sector = moved(bareRing(), Eigen::Affine3d(Eigen::AngleAxisd(0.3, Vec3::UnitZ())));
        sector.patches.resize(1);
        addSupport(sector, SupportKind::Sliding, {side(0, "v0"), side(0, "v1")});
        QVERIFY((pushOn(sector, {side(0, "u1")}) == Values{std::nullopt, -0.01}));
    }

    void aRoundSlidingSideDoesNotResistTurning() {
        // Turned by its hub, the ring moves as a rigid body.
        Problem problem = problemNamed("faults/ring-spins", ElementType::Cas1, 2);
        problem.supports.push_back({problem.loads[0].site, {Formula::parse("-0.01*y"), Formula::parse("0.01*x")}});
        problem.loads.clear();
        const State state = probe(solve(problem), {1.2, 1.6, 0});
        VERIFY_NEAR((state.displacement - Vec3(-0.016, 0.012, 0)).norm(), 0, 1e-10);
        VERIFY_NEAR(state.stress.norm(), 0, 1e-7);
    }

    void anOvalBoreStopsTurning() {
        Problem problem = problemNamed("faults/ring-spins");
        for (Patch& patch : problem.patches)
            for (Vec3& point : patch.shape.points)
                point.x() *= 1.05;
        QVERIFY(solve(problem).strainEnergy > 0);
    }

    void aSideJustBesideTheAxisLiesOnIt() {
        const auto solveAt = [](double radius, double unit) {
            Problem problem = problemNamed("faults/pad-off-axis", ElementType::Mixed, 8);
            problem.patches[0].shape = rectangle(radius * unit, 0, 10 * unit, 2 * unit);
            problem.supports[1].displacement[1] = -0.02 * unit;
            problem.probes.clear();
            return solve(problem);
        };
        for (const double unit : {1.0, 1e-3}) {
            for (const double radius : {1e-6, -1e-6, 1e-5}) {
                const Solution solution = solveAt(radius, unit);
                VERIFY_NEAR(fieldValue(Field::Hydrostatic, probe(solution, Vec3(radius, 1, 0) * unit)), -0.249, 1e-3);
                QVERIFY(solution.warnings.empty());
            }
            VERIFY_CONTAINS(joined(solveAt(1e-4, unit).warnings), "pinhole");
            QVERIFY(solveAt(1, unit).warnings.empty());
        }
        Problem solid = problemOf({rectangle(-1e-6, 0, 10, 2)});
        revolve(solid, 1, 360);
        QCOMPARE(solid.patches[0].shape.points[0].norm(), 0);
    }

    void expressionsFollowTheContract() {
        const auto value = [](const char* text) {
            return Expression(Formula::parse(text), {{"a", 3}, {"E", 2}}, Dependence::Position, {})({3, 4, 12});
        };
        QCOMPARE(value("-a^2"), -9);
        QCOMPARE(value("2^3^2"), 512);
        QCOMPARE(value("2^-1"), 0.5);
        QCOMPARE(value("1e2*E - -1"), 201);
        QCOMPARE(value("r + z"), 17);
        QCOMPARE(value("ln(exp(2)) + abs(-1) + sqrt(4)"), 5);
        QCOMPARE(value("tan(theta) + sin(pi/2) - cos(0)"), 4.0 / 3);
        QCOMPARE(value("atan2(1, 0)"), std::numbers::pi / 2);
    }

    void reactionsBalanceEveryKindOfLoad() {
        Random random(11);
        for (int trial = 0; trial < 24; ++trial) {
            const int dimension = 2 + trial / 12;
            const Vec3 size = random.vector(3, 1, 2);
            Nurbs shape = dimension == 2 ? rectangle(0, 0, size.x(), size.y()) : cuboid(Vec3::Zero(), size);
            if (trial / 6 % 2 == 1)
                shape = reversed(shape, 1);
            Problem problem = problemOf({shape});
            problem.supports = {fixed(side(0, "u0"), dimension), fixed(side(0, "u0v0"), dimension)};
            const double area = size.y() * (dimension == 3 ? size.z() : 1);
            const auto kind = LoadKind(trial % 6);
            const Vec3 given = random.vector(dimension, -1, 1);
            Load load{{{actsOnVolume(kind) ? Region{0} : side(0, "u1")}}, kind, {given.x(), given.y(), given.z()}};
            load.values.resize(valueCount(kind, dimension));
            problem.loads = {load};
            const std::array<Vec3, 6> totals{given * area,
                                             given,
                                             -given.x() * area * Vec3::UnitX(),
                                             given.x() * area * Vec3::UnitX(),
                                             given * area * size.x(),
                                             2 * given * area * size.x()};
            VERIFY_NEAR((totalReaction(solve(problem)) + totals[trial % 6]).norm(), 0, 1e-9);
        }
    }

    void aForceOnACornerOrEdgeArrivesWhole() {
        for (const char* place : {"u1v1", "u1v1w1"}) {
            Problem problem = problemOf({cuboid({0, 0, 0}, {2, 1, 3})});
            problem.supports = {fixed(side(0, "u0"), 3)};
            problem.loads = {{{{side(0, place)}}, LoadKind::Force, {1.0, 2.0, 3.0}}};
            VERIFY_NEAR((totalReaction(solve(problem)) + Vec3(1, 2, 3)).norm(), 0, 1e-9);
        }
    }

    void prescribedValuesAreInterpolatedNotAssigned() {
        // Pure bending is quadratic, so CS reproduces it only if the sides carry it exactly.
        Problem problem = problemOf({rectangle(0, 0, 2, 1)});
        problem.formulation.element = ElementType::Cs;
        problem.exact.displacement = formulas({"x*y", "-(x^2 + 0.49/0.51*y^2)/2"});
        for (const Part& part : Part::all(2, 1))
            problem.supports.push_back({{{{0, part}}}, {problem.exact.displacement[0], problem.exact.displacement[1]}});
        VERIFY_NEAR(errorNorms(solve(problem)).displacement.value(), 0, 1e-11);
    }

    void prescribedValuesUseTheRationalBasis() {
        Problem problem = problemNamed("plate-with-hole", ElementType::Cs, 2);
        problem.loads.clear();
        problem.exact = {formulas({"1 + 2*x + y", "3*x - y"}), {}};
        problem.supports.clear();
        for (const Part& part : Part::all(2, 1))
            problem.supports.push_back({{{{0, part}}}, {problem.exact.displacement[0], problem.exact.displacement[1]}});
        const Vec3 onHole(std::cos(0.3), std::sin(0.3), 0);
        VERIFY_NEAR(probe(solve(problem), onHole).displacement.x(), 1 + 2 * onHole.x() + onHole.y(), 1e-11);
    }

    void slidingOnInclinedSidesEqualsSymmetryOnAxes() {
        for (const int dimension : {2, 3}) {
            Problem upright = problemNamed(dimension == 2 ? "thick-sphere" : "block", ElementType::Cas1, 4);
            upright.analysis = dimension == 2 ? Analysis::PlaneStrain : Analysis::Solid;
            upright.loads = {{{{side(0, dimension == 2 ? "u0" : "w1")}}, LoadKind::Pressure, {1.0}}};
            const Eigen::AngleAxisd turn(0.6, dimension == 2 ? Vec3::UnitZ() : Vec3(1, 2, 3).normalized());
            Problem turned = moved(upright, Eigen::Affine3d(turn));
            for (Support& support : turned.supports)
                support = {support.site, {}, 0.0};
            const Solution a = solve(upright);
            const Solution b = solve(turned);
            VERIFY_NEAR(b.strainEnergy / a.strainEnergy, 1, 1e-8);
            const Vec3 expected = turn * probe(a, upright.probes[1].at).displacement;
            VERIFY_NEAR((probe(b, turned.probes[1].at).displacement - expected).norm(), 0, 1e-8 * expected.norm());
            for (std::size_t i = 0; i < a.reactions.size(); ++i)
                VERIFY_NEAR((b.reactions[i] - turn * a.reactions[i]).norm(), 0, 1e-7);
        }
    }

    void aNormalDisplacementExpandsARing() {
        // Lamé: u = A r + B / r, with u(1) = −0.01 along the normal into the hole and a free outer side at r = 4.
        Problem problem = problemNamed("plate-with-hole", ElementType::Cs, 32);
        problem.materials[0].poissonsRatio = 0.0;
        problem.loads.clear();
        problem.supports.push_back({{{side(0, "u0")}}, {}, -0.01});
        VERIFY_NEAR(probe(solve(problem), {4, 0, 0}).displacement.x(), 0.01 * 8 / 17, 1e-7);
    }

    void theAxisNeedsNoSupport() {
        Problem problem = problemNamed("thick-sphere");
        const double expected = solve(problem).strainEnergy;
        problem.supports.pop_back();
        VERIFY_NEAR(solve(problem).strainEnergy, expected, 1e-10);
    }

    void sizeAndPlaceDoNotMatter() {
        const Problem cook = problemNamed("cook-two-patches");
        const double expected = summarize(solve(cook)).probes[1].stress[0];
        for (const double scale : {1e-9, 1e9})
            VERIFY_NEAR(summarize(solve(moved(cook, Eigen::Affine3d(Eigen::Scaling(scale))))).probes[1].stress[0],
                        expected, 1e-7);
        const Problem far = moved(cook, Eigen::Affine3d(Eigen::Translation3d(1e7, -3e7, 0)));
        VERIFY_NEAR(summarize(solve(far)).probes[1].stress[0], expected, 1e-5);
    }

    void threadsDoNotChangeTheResult() {
        for (const char* name : {"wedge", "block"}) {
            const Problem problem = problemNamed(name, ElementType::Cas1, 8);
            const double parallel = solve(problem).strainEnergy;
            const ThreadLimit one(1);
            VERIFY_NEAR(solve(problem).strainEnergy / parallel, 1, 1e-9);
        }
    }

    void cubicGeometryConvergesAndReportsItsDeviation() {
        Problem problem = problemNamed("plate-with-hole", ElementType::Cas1, 16);
        const double exact = solve(problem).strainEnergy;
        Nurbs& shape = problem.patches[0].shape;
        shape = elevated(shape, 1, 3);
        VERIFY_NEAR(solve(problem).strainEnergy / exact, 1, 1e-8);
        shape.points[3].x() += 0.1;
        VERIFY_CONTAINS(solve(problem).warnings.at(0), "deviates from it by up to");
    }

    void aStopEndsTheSolve() {
        std::stop_source source;
        const Job job{source.get_token(), [&](std::string_view stage, double) {
                          if (stage == "Assembling")
                              source.request_stop();
                      }};
        QVERIFY_THROWS_EXCEPTION(Stopped, solve(problemNamed("cook"), job));
    }
};

QTEST_APPLESS_MAIN(ConditionsTest)
#include "conditions_test.moc"
