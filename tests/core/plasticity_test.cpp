#include "core/analysis/comparison.h"
#include "core/edit/material_laws.h"
#include "core/io/json.h"
#include "core/io/problem_file.h"
#include "core/material/tensile_curve.h"
#include "tests/support/laws.h"
#include "tests/support/nonlinear_models.h"

#include <QRegularExpression>

using namespace caspian;
using namespace caspian::test;

namespace {

/// With E = 210000 and ν = 0.3, under the mixed element.
Problem steelOf(const std::vector<Nurbs>& shapes, Analysis analysis, int subdivisions,
                const Plasticity& plasticity = {240}) {
    Problem problem = problemOf(shapes);
    problem.analysis = analysis;
    problem.materials[0] = {.name = problem.materials[0].name, .youngsModulus = 210000, .plasticity = plasticity};
    problem.formulation = {ElementType::Mixed, 3};
    problem.subdivisions.fill(subdivisions);
    return problem;
}

Problem vesselUnder(double pressure, Analysis analysis, int subdivisions) {
    Problem problem = steelOf({quarterRing(100, 200)}, analysis, subdivisions);
    problem.supports = {moved("v0", 1), moved("v1", 0)};
    problem.loads = {{{{side(0, "u0")}}, LoadKind::Pressure, {pressure}}};
    return problem;
}

/// A bar along one axis by the textbook's return map, with the table 240 + 6000 α up to α = 0.01 and 300 + 1000 (α −
/// 0.01) beyond.
struct Bar {
    double modulus = 210000;
    double stress = 0;
    double alpha = 0;

    void stretch(double strain) {
        const auto yield = [](double at) { return std::min(240 + 6000 * at, 290 + 1000 * at); };
        const double trial = stress + modulus * strain;
        double low = 0;
        double high = 1;
        for (int i = 0; i < 80; ++i) {
            const double flow = (low + high) / 2;
            (std::abs(trial) - modulus * flow > yield(alpha + flow) ? low : high) = flow;
        }
        alpha += low;
        stress = trial - std::copysign(modulus * low, trial);
    }
};

Plasticity barTable() {
    return {240, {{0.01, 300}, {0.21, 500}}};
}

Mat3 randomStrain(Random& random, double size) {
    Mat3 strain;
    for (int i = 0; i < 3; ++i)
        strain.col(i) = random.vector(3, -size, size);
    return (strain + strain.transpose()) / 2;
}

std::string readingFailureOf(const std::string& material) {
    Json file = parseJson(formatProblem(problemNamed("plastic-cook")));
    file["materials"]["metal"] = parseJson(material);
    return errorOf([&] { solve(parseProblem(file.dump()).problem); }).what();
}

} // namespace

class PlasticityTest : public QObject {
    Q_OBJECT
private slots:
    void theTangentIsTheSlopeOfTheStress() {
        const Hardening hardening{{{0, 1}, {0.005, 1.2}, {1, 6}}};
        Random random(3);
        for (int trial = 0; trial < 40; ++trial) {
            const bool isSheet = trial % 2 == 1;
            const auto strainOf = [&](double size) {
                Mat3 strain = randomStrain(random, size);
                if (isSheet)
                    strain.col(2) = strain.row(2) = Vec3::Zero();
                return strain;
            };
            const auto respond = [&](const PlasticState& from, const Mat3& strain) {
                return isSheet ? planeStressReturn(hardening, 80, 170, from, strain)
                               : radialReturn(hardening, 80, from, strain);
            };
            const PlasticState from = respond({}, strainOf(0.02)).state;
            const Mat3 strain = strainOf(0.03);
            const Mat3 direction = strainOf(1);
            Voigt engineering = toVoigt(direction);
            engineering.tail<3>() *= 2;
            const Voigt slope =
                slopeOf([&](double t) { return respond(from, strain + t * direction).state.stress; }, 1e-6);
            VERIFY_NEAR((respond(from, strain).tangent * engineering - slope).norm(), 0, 1e-5);
        }
    }

    void aBarFollowsItsTableThroughUnloadingAndReversal() {
        for (const Analysis analysis : {Analysis::PlaneStress, Analysis::Axisymmetric, Analysis::Solid}) {
            for (const ElementType element : nonlinearElements) {
                Problem problem =
                    steelOf({analysis == Analysis::Solid ? cuboid(Vec3::Zero(), Vec3::Ones()) : rectangle(0, 0, 1, 1)},
                            analysis, 2, barTable());
                problem.formulation.element = element;
                problem.loadSteps = 4;
                problem.supports = {moved("v1", 1, 0.008), moved("v0", 1), moved("u0", 0)};
                problem.supports[0].factors = {1, 0.8, -1};
                if (analysis == Analysis::Solid)
                    problem.supports.push_back(moved("w0", 2));
                const LoadHistory history = historyOf(problem);
                QCOMPARE(history.steps.size(), 13U);
                Bar bar;
                double strain = 0;
                for (const auto& step : history.steps) {
                    const double next = 0.008 * factorAt(problem.supports[0].factors, step->time);
                    bar.stretch(next - std::exchange(strain, next));
                    const State state = probe(*step, {0.3, 0.9, 0});
                    VERIFY_NEAR(state.stress[1], bar.stress, 1e-4);
                    VERIFY_NEAR(plasticStrainOf(state), bar.alpha, 1e-9);
                }
            }
        }
    }

    /// A bar in plane strain has a stress across it, so the table is followed in pure shear: τ = σ/√3 and γ = √3 ε.
    void planeStrainFollowsTheTableInPureShear() {
        for (const ElementType element : nonlinearElements) {
            Problem problem = steelOf({rectangle(0, 0, 1, 1)}, Analysis::PlaneStrain, 2, barTable());
            problem.formulation.element = element;
            problem.loadSteps = 4;
            problem.supports = {moved("v1", 1, 0.008), moved("u1", 0, -0.008), moved("v0", 1), moved("u0", 0)};
            problem.supports[0].factors = problem.supports[1].factors = {1, 0.8, -1};
            Bar bar{3 * 210000 / 2.6};
            double strain = 0;
            for (const auto& step : historyOf(problem).steps) {
                const double next = 2 / std::sqrt(3) * 0.008 * factorAt(problem.supports[0].factors, step->time);
                bar.stretch(next - std::exchange(strain, next));
                VERIFY_NEAR(probe(*step, {0.3, 0.9, 0}).stress[1], bar.stress / std::sqrt(3), 1e-4);
            }
            QVERIFY(bar.alpha > 0.01);
        }
    }

    void vesselsCollapseAtTheirLimitPressures() {
        for (const auto& [analysis, limit] :
             {std::pair(Analysis::PlaneStrain, 192.09), {Analysis::Axisymmetric, 332.71}}) {
            for (const ElementType element : {ElementType::CasV, ElementType::Mixed}) {
                Problem problem = vesselUnder(500, analysis, 8);
                problem.formulation.element = element;
                const LoadHistory history = historyOf(problem);
                VERIFY_NEAR(500 * history.steps.back()->time, limit, 0.005 * limit);
                const QString message = asQString(history.halt.value_or(badInput("")).text());
                VERIFY_NEAR(
                    QRegularExpression("the limit load is about ([0-9.]+)").match(message).captured(1).toDouble(),
                    limit, 0.005 * limit);
                // Flow that keeps volume falls off as 1/r in the tube, and as 1/r² in the sphere.
                QVERIFY(history.mechanism);
                const auto speedAt = [&](double radius) {
                    return probe(*history.mechanism, {0.8 * radius, 0.6 * radius, 0}).displacement.norm();
                };
                VERIFY_NEAR(speedAt(200) / speedAt(100), analysis == Analysis::PlaneStrain ? 0.5 : 0.25, 0.1);
            }
        }
    }

    void csStopsTooAndIsSaidToOverestimateTheLimit() {
        Problem problem = vesselUnder(500, Analysis::PlaneStrain, 4);
        problem.formulation.element = ElementType::Cs;
        VERIFY_CONTAINS(errorOf([&] { solve(problem); }).text(), "overestimates a limit load");
    }

    void aSheetCollapsesAtItsYieldStressUnderEveryElement() {
        Problem sheet = steelOf({rectangle(0, 0, 10, 2)}, Analysis::PlaneStress, 2);
        sheet.supports = {moved("u0", 0), moved("v0", 1)};
        sheet.loads = {{{{side(0, "u1")}}, LoadKind::Pressure, {-350}}};
        for (const ElementType element : nonlinearElements) {
            sheet.formulation.element = element;
            const LoadHistory history = historyOf(sheet);
            VERIFY_NEAR(350 * history.steps.back()->time, 240, 0.005 * 240);
            QVERIFY(!asQString(history.halt.value().text()).contains("locks"));
        }
    }

    void theNotchedBarCarriesPrandtlsLoad() {
        for (const ElementType element : {ElementType::CasV, ElementType::Mixed})
            VERIFY_NEAR(-solve(problemNamed("nonlinear/notched-bar", element, 4)).reactions[1].y() / 0.5 / 0.45, 2.9685,
                        0.029685);
    }

    /// In a sphere that has yielded out to the radius c, p = 2σy (ln(c/a) + (1 − c³/b³)/3). Unloading is elastic.
    void aSphereKeepsHillsResidualStress() {
        const double pressure = 480 * (std::log(1.4) + (1 - std::pow(0.7, 3)) / 3);
        Problem problem = vesselUnder(pressure, Analysis::Axisymmetric, 24);
        problem.loads[0].factors = {1, 0};
        problem.loadSteps = 1;
        const Solution solution = solve(problem);
        QVERIFY(solution.hasPermanentSet());
        const double radius = 110;
        const double loaded = 240 - pressure + 480 * std::log(radius / 100);
        const double elastic = pressure / 7 * (1 + 0.5 * std::pow(200 / radius, 3));
        VERIFY_NEAR(probe(solution, {0.8 * radius, 0.6 * radius, 0}).stress[2], loaded - elastic, 1);
        QCOMPARE(yieldedOf(probe(solution, {0.8 * 137, 0.6 * 137, 0})), 1.0);
        QCOMPARE(yieldedOf(probe(solution, {0.8 * 143, 0.6 * 143, 0})), 0.0);
    }

    void onlyCsIsStripedAndNoStressPassesTheYieldSurface() {
        const Comparison comparison =
            compare({problemNamed("plastic-cook"),
                     {{ElementType::Cs, 3}, {ElementType::CasV, 3}, {ElementType::Mixed, 3}, {ElementType::CasV, 2}}});
        for (const PaneResult& pane : comparison.panes) {
            QCOMPARE(pane.summary.oscillation > 0.1, pane.formulation.element == ElementType::Cs);
            VERIFY_CONTAINS(joined(pane.summary.warnings), "beyond the range of small strains");
            for (const State& state : pane.states)
                QVERIFY(vonMisesStressOf(state) <= 0.243 + 0.135 * plasticStrainOf(state) + 1e-12);
        }
    }

    void aWallLeavesAPermanentSet() {
        for (const ElementType element : nonlinearElements) {
            Problem problem = steelOf({rectangle(0, 0, 1, 2)}, Analysis::Axisymmetric, 3, barTable());
            problem.formulation.element = element;
            problem.loadSteps = 2;
            problem.supports = {moved("v0", 1)};
            problem.obstacles = {wall("lid", {0, 2, 0}, {0, -1, 0}, {0, -0.03, 0})};
            problem.obstacles[0].factors = {1, 0};
            const LoadHistory history = historyOf(problem);
            Bar bar;
            bar.stretch(-0.015);
            VERIFY_NEAR(history.steps.at(2)->contacts[0].force.y(), std::numbers::pi * bar.stress, 1e-2);
            VERIFY_NEAR(probe(*history.steps.at(4), {0.5, 2, 0}).displacement.y(), -2 * bar.alpha, 1e-7);
            QVERIFY(history.steps.at(4)->hasPermanentSet() && !history.steps.at(2)->hasPermanentSet());
        }
    }

    void aStripOfRubberAndSteelInOtherUnitsCarriesBothForces() {
        Problem problem =
            steelOf({rectangle(0, 0, 2e-3, 0.2), rectangle(2e-3, 0, 3e-3, 0.2)}, Analysis::PlaneStress, 3, {240e6});
        problem.materials[0].youngsModulus = 210e9;
        problem.materials.push_back({"soft", 3e9, 0.49});
        problem.patches[1].material = "soft";
        problem.supports = {{{{side(0, "v1"), side(1, "v1")}}, {std::nullopt, 1e-3}},
                            {{{side(0, "v0"), side(1, "v0")}}, {std::nullopt, 0.0}},
                            moved("u0", 0)};
        VERIFY_NEAR(solve(problem).reactions[0].y(), 240e6 * 2e-3 + 3e9 * 5e-3 * 1e-3, 1);
    }

    void whatCannotBeSolvedIsRefusedWithItsReason() {
        Problem problem = problemNamed("plastic-cook", ElementType::Cas1, 2);
        VERIFY_CONTAINS(errorOf([&] { solve(problem); }).text(), "elastic materials only");
        problem.formulation.element = ElementType::CasV;
        problem.deformation = Deformation::Large;
        VERIFY_CONTAINS(errorOf([&] { solve(problem); }).text(), "only at small strain");
        VERIFY_CONTAINS(readingFailureOf(R"({"E": 70, "nu": 0.3, "yield": 0})"), "greater than 0");
        VERIFY_CONTAINS(readingFailureOf(R"({"E": 70, "nu": 0.3, "hardening": [[1, 2]]})"), "needs \"yield\"");
        VERIFY_CONTAINS(readingFailureOf(R"({"E": 70, "nu": 0.3, "yield": 1, "hardening": [[0.1, 2], [0.2, 1.5]]})"),
                        "hardening[1]: The stress falls");
        VERIFY_CONTAINS(readingFailureOf(R"({"E": 70, "nu": 0.3, "yield": 1, "hardening": [[0.1, 2], [0.1, 3]]})"),
                        "must rise");
        VERIFY_CONTAINS(readingFailureOf(R"({"model": "neo_hookean", "mu": 1, "nu": 0.3, "yield": 1})"),
                        "cannot yield");
        VERIFY_CONTAINS(readingFailureOf(R"({"E": 70, "nu": 0.3, "yield": 1, "hardening": [)" +
                                         joined(std::vector<std::string>(maxHardeningRows + 1, "[1, 2]")) + "]}"),
                        "at most 1000");
    }

    /// Voce's law, σ = 300 + 200 (1 − exp(−20 α)), as a test machine sees it: with slack, noise and a neck.
    void aNominalCurveGivesItsTrueTable() {
        const auto voce = [](double alpha) { return 300 + 200 * (1 - std::exp(-20 * alpha)); };
        Random random(5);
        std::vector<TestPoint> curve;
        const auto add = [&](double stress, double alpha) {
            const double stretch = std::exp(4e-4 + stress / 70000 + alpha);
            curve.push_back({stretch, stress / stretch + random.real(-0.3, 0.3)});
        };
        for (int i = 1; i < 60; ++i)
            add(5 * i, 0);
        for (int i = 0; i < 600; ++i)
            add(voce(5e-4 * i), 5e-4 * i);
        const TensileReading reading = hardeningOfTensileTest(curve);
        VERIFY_NEAR(reading.elasticSlope, 70000, 1000);
        QVERIFY(reading.neckedCount > 300 && reading.hardening.points.size() < 20);
        for (const double alpha : {0.0, 0.002, 0.02, 0.05, 0.09})
            VERIFY_NEAR(reading.hardening.yieldStressAt(alpha), voce(alpha), 2.5);
        curve.resize(50);
        VERIFY_CONTAINS(errorOf([&] { hardeningOfTensileTest(curve); }).text(), "does not bend away");
    }

    void aTableIsReadInEitherOrderAndSaved() {
        for (const char* text : {"0\t240\n0.01\t300\n0.21\t500\n", "*PLASTIC\n240., 0.\n300., 0.01\n500., 0.21\n",
                                 "Plastic strain (%);True stress (MPa)\r\n0;240,0\r\n1;300,0\r\n21;500,0\r\n"})
            QVERIFY2(plasticityOfTable(parseDataTable(text)) == barTable(), text);
        VERIFY_CONTAINS(errorOf([] { plasticityOfTable(parseDataTable("0 0\n0.001 210\n0.1 300")); }).text(),
                        "From Tensile Test");
        const Problem problem = steelOf({rectangle(0, 0, 1, 1)}, Analysis::PlaneStrain, 2, barTable());
        QVERIFY(parseProblem(formatProblem(problem)).problem.materials == problem.materials);
    }
};

QTEST_GUILESS_MAIN(PlasticityTest)
#include "plasticity_test.moc"
