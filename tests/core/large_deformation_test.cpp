#include "core/analysis/accuracy_check.h"
#include "core/analysis/comparison.h"
#include "core/analysis/modes.h"
#include "core/base/parallel.h"
#include "core/edit/sweeps.h"
#include "core/io/files.h"
#include "core/io/problem_file.h"
#include "core/results/reactions.h"
#include "tests/support/laws.h"
#include "tests/support/models.h"
#include "tests/support/nonlinear_models.h"
#include "tests/support/programs.h"

#include <QJsonArray>
#include <QTemporaryDir>

#include <numbers>

using namespace caspian;
using namespace caspian::test;
using std::numbers::pi;

namespace {

/// Of a neo-Hookean rubber with μ = 1, under the mixed element.
Problem rubberOf(const std::vector<Nurbs>& shapes, int subdivisions, Analysis analysis = Analysis::PlaneStrain) {
    Problem problem = problemOf(shapes);
    problem.analysis = shapes.front().dimension() == 3 ? Analysis::Solid : analysis;
    problem.deformation = Deformation::Large;
    problem.loadSteps = 2;
    problem.materials[0] = {
        .name = problem.materials[0].name, .poissonsRatio = 0.49999, .law = {{Law::NeoHookean, {1}}}};
    problem.formulation = {ElementType::Mixed, 3};
    problem.subdivisions.fill(subdivisions);
    return problem;
}

Problem ringOf(double inner, double outer, int subdivisions) {
    return rubberOf({quarterRing(inner, outer, 0), quarterRing(inner, outer, 1), quarterRing(inner, outer, 2),
                     quarterRing(inner, outer, 3)},
                    subdivisions);
}

Problem blockOf(Analysis analysis, int subdivisions) {
    return rubberOf({analysis == Analysis::Solid ? cuboid(Vec3::Zero(), Vec3::Ones()) : rectangle(0, 0, 1, 1)},
                    subdivisions, analysis);
}

/// A hollow sphere of radii 10 and 10.5 under an inner pressure.
Problem balloonUnder(double pressure) {
    Problem problem = rubberOf({quarterRing(10, 10.5)}, 4, Analysis::Axisymmetric);
    problem.supports = {moved("v0", 1)};
    problem.loads = {{{{side(0, "u0")}}, LoadKind::Pressure, {pressure}}};
    return problem;
}

/// The closed form for that sphere, at a stretch of its inner surface.
double balloonPressure(double inner) {
    const double outer = std::cbrt(1 + (std::pow(inner, 3) - 1) / std::pow(1.05, 3));
    return 2 * (1 / outer + 0.25 / std::pow(outer, 4) - 1 / inner - 0.25 / std::pow(inner, 4));
}

double distanceBetween(const Solution& a, const Solution& b) {
    double largest = 0;
    for (std::size_t node = 0; node < a.displacements.size(); ++node)
        largest = std::max(largest, (a.displacements[node] - b.displacements[node]).norm());
    return largest;
}

} // namespace

class LargeDeformationTest : public QObject {
    Q_OBJECT
private slots:
    void meetsValuesFromOutside() {
        const auto mixed = [](const char* name, const Index3& subdivisions) {
            Problem problem = problemNamed(std::string("nonlinear/") + name, ElementType::Mixed, 1);
            problem.subdivisions = subdivisions;
            return solve(problem);
        };
        VERIFY_NEAR(mixed("strip", {4, 4, 1}).reactions[2].x(), 0.9520718, 1e-7);
        VERIFY_NEAR(probe(mixed("tube", {8, 8, 1}), {7, 0, 0}).displacement.x(), 7.1819, 0.002);
        VERIFY_NEAR(probe(mixed("cook-large", {16, 16, 1}), {48, 60, 0}).displacement.y(), 6.9, 0.05);
        VERIFY_NEAR(probe(mixed("block-large", {4, 4, 8}), {50, 50, 50}).displacement.z(), -20.00, 0.01);
    }

    void homogeneousTensionFollowsTheClosedForm() {
        constexpr double bulk = 200;
        constexpr double stretch = 2.2;
        for (const Hyperelasticity& law : sampleLaws()) {
            for (const auto& analysis : analyses) {
                const bool isConfined = analysis.value == Analysis::PlaneStrain;
                const auto energy = [&](double along, double across) {
                    const Vec3 stretches(along, across, isConfined ? 1 : across);
                    return textbookEnergy(law, stretches) + bulk / 2 * std::pow(stretches.prod() - 1, 2);
                };
                Range across{0.4, 1};
                for (int i = 0; i < 50; ++i) {
                    const double middle = (across.low + across.high) / 2;
                    (slopeOf([&](double more) { return energy(stretch, middle + more); }) > 0 ? across.high
                                                                                              : across.low) = middle;
                }
                const double nominal = slopeOf([&](double more) { return energy(stretch + more, across.low); });
                const double volumeRatio = stretch * across.low * (isConfined ? 1 : across.low);
                const double volume = analysis.value == Analysis::Axisymmetric ? pi : 1;
                for (const ElementType element : nonlinearElements) {
                    Problem problem = blockOf(analysis.value, 2);
                    problem.formulation.element = element;
                    problem.materials[0].law = MaterialLaw::of(law);
                    problem.materials[0].law->bulkModulus = bulk;
                    problem.supports = {moved("v1", 1, stretch - 1), moved("v0", 1), moved("u0", 0)};
                    if (problem.dimension() == 3)
                        problem.supports.push_back(moved("w0", 2));
                    const Solution solution = solve(problem);
                    const State state = probe(solution, {0.7, 0.4, problem.dimension() == 3 ? 0.3 : 0});
                    VERIFY_NEAR(solution.reactions[0].y(), nominal * volume, 1e-6);
                    VERIFY_NEAR(solution.strainEnergy, energy(stretch, across.low) * volume, 1e-7);
                    VERIFY_NEAR(state.displacement.x(), 0.7 * (across.low - 1), 1e-8);
                    VERIFY_NEAR(state.stress[1], nominal * stretch / volumeRatio, 1e-6);
                    VERIFY_NEAR(state.stress[0], 0, 1e-6);
                    VERIFY_NEAR(state.strain[1], std::log(stretch), 1e-8);
                    VERIFY_NEAR(fieldValue(Field::Stretch3, state), across.low, 1e-8);
                    VERIFY_NEAR(fieldValue(Field::VolumeRatio, state), volumeRatio, 1e-8);
                    VERIFY_NEAR(fieldValue(Field::StrainEnergyDensity, state), energy(stretch, across.low), 1e-7);
                }
            }
        }
    }

    void aRigidTurnGivesNoStress() {
        Random random(5);
        for (const int dimension : {2, 3}) {
            for (const ElementType element : nonlinearElements) {
                Problem problem = rubberOf({random.patch(dimension, 2)}, 1);
                const Vec3 axis = dimension == 3 ? Vec3(2, -1, 2) / 3 : Vec3(0, 0, 1);
                problem.formulation.element = element;
                problem.loadSteps = 1;
                problem.supports = {
                    {.site = {{side(0, "u0")}}, .turn = Turn{90, {{0.0, 0.0, 0.0}}, {{axis.x(), axis.y(), axis.z()}}}}};
                const Solution solution = solve(problem);
                const PointState point = stateAt(solution, 0, problem.patches[0].shape.parameterAt({0.9, 0.6, 0.3}));
                VERIFY_NEAR(point.state.stress.norm(), 0, 1e-7);
                VERIFY_NEAR(
                    (point.position + point.state.displacement - Eigen::AngleAxisd(pi / 2, axis) * point.position)
                        .norm(),
                    0, 1e-8);
            }
        }
    }

    void aSmallLoadGivesTheLinearResult() {
        Random random(6);
        for (const auto& analysis : analyses) {
            for (const ElementType element : nonlinearElements) {
                const int dimension = analysis.value == Analysis::Solid ? 3 : 2;
                Nurbs shape = random.patch(dimension, 2);
                for (Vec3& point : shape.points)
                    point.x() += 1;
                Problem problem = rubberOf({shape}, dimension == 3 ? 1 : 3, analysis.value);
                problem.formulation = {element, 3};
                problem.materials[0].poissonsRatio = 0.499;
                problem.materials[0].law = MaterialLaw::of(sampleLaws()[random.integer(0, 5)]);
                problem.supports = {fixed(side(0, "v0"), dimension)};
                problem.loads = {{{{side(0, "u1")}}, LoadKind::Pressure, {1e-9}},
                                 {{{{0}}}, LoadKind::BodyForce, std::vector<Formula>(dimension, 2e-9)}};
                const Solution large = solve(problem);
                problem.formulation.element = elementUsedFor(element, problem);
                problem.deformation = Deformation::Small;
                const Solution linear = solve(problem);
                VERIFY_NEAR(distanceBetween(large, linear), 0, 1e-6 * linear.largestDisplacement());
                VERIFY_NEAR(large.strainEnergy, linear.strainEnergy, 1e-5 * linear.strainEnergy);
                const Vec3 at = shape.parameterAt({0.3, 0.6, 0.4});
                VERIFY_NEAR(stateAt(large, 0, at).state.stress[0], stateAt(linear, 0, at).state.stress[0],
                            1e-5 * stateAt(linear, 0, at).state.stress.norm());
            }
        }
    }

    void neitherStepsNorThreadsChangeTheAnswer() {
        for (const ElementType element : nonlinearElements) {
            Problem problem = problemNamed("nonlinear/cook-large", element, 5);
            problem.loads.push_back({{{side(0, "v0")}}, LoadKind::Pressure, {2}});
            problem.loadSteps = 1;
            const Solution direct = solve(problem);
            // With a true tangent, even an unsymmetric one, the whole load takes few iterations.
            QVERIFY2(direct.newtonIterations <= 7, qPrintable(QString::number(direct.newtonIterations)));
            {
                const ThreadLimit one(1);
                QCOMPARE(distanceBetween(solve(problem), direct), 0.0);
            }
            problem.loadSteps = 7;
            VERIFY_NEAR(distanceBetween(solve(problem), direct), 0, 1e-7);
        }
    }

    void aPressureFollowsItsSideInEveryAnalysis() {
        const double pressure = balloonPressure(1.2);
        VERIFY_NEAR(probe(solve(balloonUnder(pressure)), {10, 0, 0}).displacement.x(), 2, 0.005);
        // On a cube it gives a true stress of −p, whatever the area: p = 1/λ − λ².
        Problem cube = blockOf(Analysis::Solid, 1);
        cube.supports = {moved("w0", 2), moved("u0", 0), moved("v0", 1)};
        cube.loads = {{{{side(0, "w1")}}, LoadKind::Pressure, {1 / 0.7 - 0.49}}};
        const Solution pressed = solve(cube);
        VERIFY_NEAR(probe(pressed, Vec3::Ones()).displacement.z(), -0.3, 2e-5);
        VERIFY_NEAR(pressed.reactions[0].z(), (1 / 0.7 - 0.49) / 0.7, 1e-4);
    }

    void aTwistedBushHasTheTorqueOfTheClosedForm() {
        // For a neo-Hookean bush the torque stays linear: 4π μ φ / (1/a² − 1/b²).
        Problem bush = ringOf(5, 10, 6);
        bush.supports = {{.site = {allRound("u0")}, .turn = Turn{40}}, {{allRound("u1")}, {0.0, 0.0}}};
        const double torque = 4 * pi * (40 * pi / 180) / (1.0 / 25 - 1.0 / 100);
        const Solution solution = solve(bush);
        VERIFY_NEAR(torqueOf(solution, 0).value_or(0), torque, 1e-3 * torque);
        VERIFY_NEAR(solution.moments[0].z() + solution.moments[1].z(), 0, 1e-7 * torque);
    }

    void aRoundSideSlidesAllTheWayRound() {
        for (const bool isSolid : {false, true}) {
            Problem wheel = ringOf(5, 10, isSolid ? 1 : 2);
            wheel.supports = {{.site = {allRound("u0")}, .turn = Turn{isSolid ? 100 : 370}},
                              {.site = {allRound("u1")}, .normal = 0}};
            if (isSolid)
                extrude(wheel, 3);
            wheel.elementSizes = {};
            wheel.subdivisions.fill(isSolid ? 1 : 2);
            const State rim = probe(solve(wheel), {10, 0, 0});
            const double angle = (isSolid ? 100 : 10) * pi / 180;
            VERIFY_NEAR((rim.displacement - 10 * Vec3(std::cos(angle) - 1, std::sin(angle), 0)).norm(), 0, 1e-4);
            VERIFY_NEAR(rim.stress.norm(), 0, 1e-2);
        }
    }

    void rigidMotionIsHeldWithoutForce() {
        // A tube: p = μ (ln(λa/λb) + (1/λb² − 1/λa²) / 2), with λa = 1.5 and b = 2a.
        const double outer = std::sqrt(1 + 1.25 / 4);
        Problem tube = ringOf(5, 10, 6);
        tube.freeMotion = FreeMotion::Hold;
        tube.loads = {
            {{allRound("u0")}, LoadKind::Pressure, {std::log(1.5 / outer) + (1 / (outer * outer) - 1 / 2.25) / 2}}};
        const Solution inflated = solve(tube);
        VERIFY_NEAR((probe(inflated, {0, -5, 0}).displacement - Vec3(0, -2.5, 0)).norm(), 0, 2e-3);
        QVERIFY(inflated.warnings.empty());

        Problem bar = rubberOf({rectangle(0, 0, 10, 2)}, 2, Analysis::PlaneStress);
        bar.freeMotion = FreeMotion::Hold;
        bar.loads = {{{{side(0, "u0")}}, LoadKind::Traction, {-1.75, 0}},
                     {{{side(0, "u1")}}, LoadKind::Traction, {1.75, 0}}};
        VERIFY_NEAR((probe(solve(bar), {10, 2, 0}).displacement - Vec3(5, std::sqrt(0.5) - 1, 0)).norm(), 0, 1e-3);
    }

    void stagesFollowTheirFactors() {
        for (const auto& deformation : deformations) {
            Problem problem = blockOf(Analysis::PlaneStress, 1);
            problem.deformation = deformation.value;
            problem.supports = {moved("u1", 0, 1), moved("u0", 0), moved("v0", 1)};
            problem.supports[0].factors = {1, 0};
            problem.loads = {{{{side(0, "v1")}}, LoadKind::Force, {0, 0.5}, {0, 0, 1}}};
            QVERIFY(parseProblem(formatProblem(problem)).problem == problem);
            const LoadHistory history = historyOf(problem);
            QCOMPARE(history.steps.size(), 7U);
            const auto force = [&](double stretch) {
                return problem.isLarge() ? stretch - 1 / (stretch * stretch) : 3 * (stretch - 1);
            };
            const std::array stretches{1.0, 1.5, 2.0, 1.5, 1.0};
            for (int step = 0; step < countOf(stretches); ++step) {
                QCOMPARE(history.steps[step]->time, step / 2.0);
                VERIFY_NEAR(history.steps[step]->reactions[0].x(), force(stretches[step]), 1e-4);
            }
            VERIFY_NEAR(stiffnessOf(*history.steps[1], 0).value_or(0), force(1.5) / 0.5, 1e-4);
            VERIFY_NEAR(history.steps[5]->reactions[2].y(), -0.25, 1e-7);
            VERIFY_NEAR(solve(problem).reactions[2].y(), -0.5, 1e-7);
        }
    }

    void aBalloonStopsAtItsLimitLoad() {
        double limit = 0;
        for (int i = 0; i < 1000; ++i)
            limit = std::max(limit, balloonPressure(1 + i / 1000.0));
        const LoadHistory history = historyOf(balloonUnder(0.1));
        VERIFY_CONTAINS(history.halt.value().text(), "limit load");
        QCOMPARE(history.steps.size(), 3U);
        VERIFY_NEAR(0.1 * history.steps.back()->time, limit, 0.003 * limit);
    }

    void aColumnIsUnstableBeyondEulersLoadAndBucklesIfItIsNudged() {
        Problem column = rubberOf({rectangle(0, 0, 1, 40)}, 16);
        column.subdivisions[0] = 2;
        const double euler = pi * pi * 4 / 12 / (4 * 40 * 40);
        column.supports = {fixed(side(0, "v0"))};
        column.loads = {{{{side(0, "v1")}}, LoadKind::Force, {0, -0.96 * euler}}};
        QVERIFY(solve(column).warnings.empty());
        column.loads[0].values[1] = -1.04 * euler;
        VERIFY_CONTAINS(solve(column).warnings.at(0), "becomes unstable at about 9");
        // The elastica with its tip turned by 60° bears 1.1517 times Euler's load, and sways by 0.5932 of its length.
        column.loads[0].values = {1e-4 * euler, -1.1517 * euler};
        const Solution buckled = solve(column);
        QVERIFY(buckled.isStable);
        VERIFY_NEAR(probe(buckled, {0.5, 40, 0}).displacement.x() / 40, 0.5932, 0.03);
    }

    void aHaltNamesItsCauseAndPlace() {
        Problem disc = problemNamed("nonlinear/bonded-disc", ElementType::Mixed, 8);
        disc.supports[2].displacement[1] = -3;
        const Error inverted = historyOf(disc).halt.value();
        VERIFY_CONTAINS(inverted.text(), "turns inside out near");
        QVERIFY(
            Box(Vec3(17.5, 4.375, 0), Vec3(20, 5, 0)).contains(inverted.culprit().at.value())); // The corner element.
        VERIFY_CONTAINS(inverted.text(), "round it");

        Problem strip = blockOf(Analysis::PlaneStress, 1);
        strip.materials[0].law = {Law::Gent, {1, 2}};
        strip.supports = {moved("u1", 0, 2), moved("u0", 0), moved("v0", 1)};
        const LoadHistory torn = historyOf(strip);
        VERIFY_CONTAINS(torn.halt.value().text(), "can stretch no further");
        QCOMPARE(torn.halt.value().culprit().topic, Topic::Material);
        VERIFY_NEAR(torn.steps.back()->time, 0.5, 0.02); // λ² + 2/λ − 3 = 2 at λ = 2.

        VERIFY_CONTAINS(errorOf([] { solve(balloonUnder(1e12)); }).text(), "their units");
    }

    void whatCannotBeDoneIsRefusedWithItsRemedy() {
        Problem problem = problemNamed("nonlinear/cook-large", ElementType::Cas1, 2);
        VERIFY_CONTAINS(errorOf([&] { solve(problem); }).text(), "--element casv");
        problem.formulation.element = ElementType::Mixed;
        VERIFY_CONTAINS(errorOf([&] { solve(problem, {}, {Solver::Iterative}); }).text(), "direct solver");
        VERIFY_CONTAINS(errorOf([&] { findModes(discretize(problem), problem.formulation, 1); }).text(),
                        "deformed body");
        problem.supports.clear();
        QCOMPARE(errorOf([&] { solve(problem); }).fault(), Fault::Unsolvable);
    }

    void panesGoThroughTheStepsTogether() {
        const Problem problem = problemNamed("large-cook");
        const Comparison last = compare({problem, problem.initialPanes(), std::nullopt, 2000});
        QCOMPARE(last.step, 10);
        QVERIFY(last.panes[0].summary.oscillation > 20 * last.panes[1].summary.oscillation);
        const Comparison earlier = atStep(last, 4);
        QVERIFY(earlier.legendRange(problem.view, {}) == last.legendRange(problem.view, {}));
        Problem lighter = problem;
        lighter.loads[0].values[1] = 40;
        VERIFY_NEAR(distanceBetween(*earlier.panes[1].solution, solve(lighter)), 0, 1e-7);
        // The check of that step finds what a finer mesh gives under that load.
        const FineSolution fine = solveFinely(earlier.shownProblem(), 0);
        lighter.subdivisions = fine.solution->model->problem.subdivisions;
        lighter.formulation.element = ElementType::Mixed;
        VERIFY_NEAR(distanceBetween(*fine.solution, solve(lighter)), 0, 1e-7);
        QVERIFY(estimateError(*earlier.panes[0].solution, fine).stiffness > 0.1);
    }

    void sidesThatPassThroughEachOtherAreReported() {
        // Two blocks, 1 apart. The upper one is moved down as a whole.
        for (const auto& shapes : {std::vector{rectangle(0, 0, 4, 2), rectangle(0.7, 3, 3.1, 5)},
                                   std::vector{cuboid({0, 0, 0}, {4, 2, 4}), cuboid({0.7, 3, 0.9}, {3.1, 5, 3.3})}}) {
            Problem problem = rubberOf(shapes, 2);
            problem.supports = {fixed(side(0, "v0"), problem.dimension()), fixed(side(1, "v1"), problem.dimension())};
            for (const double travel : {0.95, 1.05}) {
                problem.supports[1].displacement[1] = -travel;
                QCOMPARE(summarize(solve(problem)).passesThroughItself, travel > 1);
            }
        }
    }

    void theCommandKeepsTheStepsOfAHaltedSolve() {
        const QTemporaryDir folder;
        writeFile(folder.filePath("balloon.json").toStdString(), formatProblem(balloonUnder(0.1)));
        const Run run = runProgram("caspian-cli", {"solve", folder.filePath("balloon.json"), "--json", "--load-steps",
                                                   "4", "--pvd", folder.filePath("a & b.pvd")});
        QCOMPARE(run.status, 3);
        VERIFY_CONTAINS(run.errors, "limit load");
        const QJsonDocument result = run.json();
        const QJsonArray history = result["history"].toArray();
        QCOMPARE(history.size(), 3);
        QCOMPARE(history[1]["time"].toDouble(), 0.5);
        QCOMPARE(history[2]["time"].toDouble(), result["reached"].toDouble());
        QVERIFY(result["newton_iterations"].toInt() > 8);
        VERIFY_CONTAINS(readFile(folder.filePath("a & b.pvd").toStdString()),
                        R"(timestep="0.5" file="a &amp; b_002.vtu")");
        VERIFY_CONTAINS(readFile(folder.filePath("a & b_003.vtu").toStdString()), "principal_stretches");
    }
};

QTEST_GUILESS_MAIN(LargeDeformationTest)
#include "large_deformation_test.moc"
