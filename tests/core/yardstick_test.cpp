#include "core/analysis/comparison.h"
#include "core/analysis/line_samples.h"
#include "core/analysis/study.h"
#include "core/io/study_formats.h"
#include "core/results/locking.h"
#include "core/spline/refine.h"
#include "tests/support/models.h"

#include <numbers>

using namespace caspian;
using namespace caspian::test;
using std::numbers::pi;

namespace {

StudyPoint plateAt(int subdivisions) {
    const Solution solution = solve(problemNamed("plate-with-hole", ElementType::Mixed, subdivisions));
    return studyPointOf({}, solution, summarize(solution));
}

std::vector<double> frequenciesOf(const Problem& problem, int count) {
    return findModes(discretize(problem), problem.formulation, count).frequencies;
}

} // namespace

/// The mixed element, natural frequencies, and the measures of locking.
class YardstickTest : public QObject {
    Q_OBJECT
private slots:
    void mixedPassesThePatchTestOnAnyMesh() {
        for (const int subdivisions : {1, 2, 5, 8}) {
            Problem problem = problemNamed("patch-test", ElementType::Mixed, subdivisions);
            problem.patches[0].shape = withKnots(elevated(problem.patches[0].shape, 0, 2), 0, {0.2});
            const Summary summary = summarize(solve(problem));
            VERIFY_NEAR(summary.errors.stress.value(), 0, 1e-8);
            VERIFY_NEAR(summary.oscillation, 0, 1e-6);
        }
    }

    void mixedConvergesAtRatesThreeAndTwo() {
        const StudyPoint coarse = plateAt(64);
        const StudyPoint fine = plateAt(128);
        VERIFY_NEAR(convergenceRate(coarse, coarse.summary.errors.displacement.value(), fine,
                                    fine.summary.errors.displacement.value()),
                    3, 0.1);
        VERIFY_NEAR(
            convergenceRate(coarse, coarse.summary.errors.stress.value(), fine, fine.summary.errors.stress.value()), 2,
            0.1);
    }

    void mixedBalancesItsLoadsAndNeedsAPositiveRatio() {
        Problem problem = problemNamed("cook-two-patches", ElementType::Mixed, 5);
        VERIFY_NEAR((totalReaction(solve(problem)) + Vec3(0, 100, 0)).norm(), 0, 1e-8);
        problem.materials[0].poissonsRatio = 0.0;
        VERIFY_CONTAINS(std::string(errorOf([&] { solve(problem); }).what()), "above 0");
    }

    void oscillationTellsLockingFromSmoothness() {
        const auto plate = [](ElementType element, double ratio) {
            Problem problem = problemNamed("plate-with-hole", element, 16);
            setPoissonsRatio(problem, 0, ratio);
            return oscillationOf(solve(problem));
        };
        QVERIFY(plate(ElementType::Cs, 0.49999) > 1);
        QVERIFY(plate(ElementType::Cs, 0.3) < 0.01);
        QVERIFY(plate(ElementType::Cas1, 0.49999) < 0.031); // Its whole stress error, by reference.csv.
    }

    void constraintsAreCounted() {
        const Mesh mesh = discretize(problemNamed("cook"))->mesh;
        QCOMPARE(volumeConstraintCount(mesh, {ElementType::Cs, 3}), 64 * 9);
        QCOMPARE(volumeConstraintCount(mesh, {ElementType::Cas2, 2}), 9 * 9);
        QCOMPARE(volumeConstraintCount(mesh, {ElementType::Mixed, 3}), 5 * 5);
    }

    void aSlidingCubeHasItsShearModesThreeTimesOver() {
        // Between sliding walls, the lowest modes are three shear waves of frequency c √2 / 2.
        for (const ElementType element : {ElementType::Cs, ElementType::Mixed}) {
            Problem problem = problemOf({cuboid({0, 0, 0}, {1, 1, 1})});
            problem.subdivisions.fill(6);
            problem.materials[0].poissonsRatio = 0.4;
            problem.formulation.element = element;
            for (const Part& part : Part::all(3, 1))
                problem.supports.push_back({{{{0, part}}}, {}, 0.0});
            const double exact = std::sqrt(100 / 2.8 / 2) * std::sqrt(2) / 2;
            for (const double frequency : frequenciesOf(problem, 3))
                VERIFY_NEAR(frequency / exact, 1, 1e-3);
        }
    }

    void aFreeBodyHasRigidModesFirst() {
        for (const int dimension : {2, 3}) {
            Problem problem = problemOf({dimension == 2 ? rectangle(0, 0, 1, 1) : cuboid({0, 0, 0}, {1, 1, 1})});
            problem.subdivisions.fill(dimension == 2 ? 12 : 4);
            const int rigid = dimension == 2 ? 3 : 6;
            const std::vector<double> frequencies = frequenciesOf(problem, rigid + 4);
            QCOMPARE(frequencies[rigid - 1], 0);
            QVERIFY(frequencies[rigid] > 1);
            // Lamé's mode of a free square keeps the volume, and has the frequency c / √2.
            const auto isLame = [](double frequency) {
                return std::abs(frequency / std::sqrt(100 / 2.98 / 2 / 2) - 1) < 1e-3;
            };
            QVERIFY(dimension == 3 || std::any_of(frequencies.begin(), frequencies.end(), isLame));
        }
    }

    void smallAndLargeEigenproblemsAgree() {
        const Problem problem = problemNamed("cook", ElementType::Cas1, 4);
        const std::vector<double> all = frequenciesOf(problem, 100);
        QCOMPARE(all.size(), 60);
        VERIFY_NEAR(frequenciesOf(problem, 4)[3] / all[3], 1, 1e-8);
    }

    void aLineIsSampledAcrossKnotsAndGaps() {
        const Problem problem = problemNamed("plate-with-hole", ElementType::Mixed, 32);
        const Comparison comparison = compare({problem, {problem.formulation}});
        const LineSamples radial = sampleAlong(comparison, std::array{Vec3(0, 0, 0), Vec3(0, 5, 0)});
        QCOMPARE(radial.knots.size(), 31);
        VERIFY_NEAR(radial.knots[0], 1 + 3.0 / 32, 1e-4);
        for (const LineSamples::Point& point : radial.points) {
            const double kirsch = 10 * (1 + 0.5 / std::pow(point.distance, 2) + 1.5 / std::pow(point.distance, 4));
            VERIFY_NEAR(point.exact.value().stress[0], kirsch, 1e-6);
            VERIFY_NEAR(point.states[0].stress[0], kirsch, 0.02 * kirsch);
        }
        VERIFY_NEAR(sampleAlong(comparison, side(0, "u1")).points.back().distance, 2 * pi, 1e-4);
    }

    void aLineHasTheExactSolutionOnlyAtTheLastStep() {
        Problem problem = problemNamed("plate-with-hole", ElementType::Mixed, 4);
        problem.loads[0].factors = {0.5, 1};
        const Comparison last = compare({problem, {problem.formulation}});
        VERIFY_NEAR(sampleAlong(last, std::array{Vec3(0, 1, 0), Vec3(0, 4, 0)}).points[0].exact.value().stress[0], 30,
                    1e-6);
        QVERIFY(!sampleAlong(atStep(last, 1), side(0, "u0")).points[0].exact);
    }

    void differencesSubtractTheirBaseline() {
        ComparisonRequest request{problemNamed("patch-test"), {{ElementType::Cas1, 3}, {ElementType::Cs, 3}}};
        for (const Subject& subject :
             {Subject{Subject::Kind::DifferenceFromExact}, Subject{Subject::Kind::DifferenceFromPane, 1}}) {
            request.subject = subject;
            const Comparison comparison = compare(request);
            QVERIFY(comparison.surface.positions.back().isApprox(Vec3(1, 1, 0)));
            VERIFY_NEAR(comparison.panes[0].states.back().stress[0], 0.72 - 1, 0.005);
            VERIFY_NEAR(comparison.stateAt(comparison.panes[0], comparison.model->probes[0]).state.stress[0], 0.72 - 1,
                        0.005);
            VERIFY_NEAR(rowOf(comparison.panes[1].extremes, Field::VonMises).highest.value, 0, 1e-8);
        }
    }

    void theExactHydrostaticStressIncludesTheThirdComponent() {
        for (const char* name : {"patch-test", "thick-sphere"}) {
            Problem problem = problemNamed(name, ElementType::Mixed, 32);
            const Comparison comparison =
                compare({problem, {problem.formulation}, std::nullopt, 100, {Subject::Kind::DifferenceFromExact}});
            const FieldExtremes& error = rowOf(comparison.panes[0].extremes, Field::Hydrostatic);
            VERIFY_NEAR(std::max(-error.lowest.value, error.highest.value), 0, 0.01 / 7);
            problem.exact.stress[2] = 0.0;
            QCOMPARE(hasExactValue(problem, Field::Hydrostatic), problem.analysis != Analysis::Axisymmetric);
        }
    }

    void aProbesNameStaysTextInCsv() {
        Problem problem = problemNamed("cook");
        problem.probes[0].name = "=A,\"1\"";
        VERIFY_CONTAINS(formatStudyCsv(problem, {}), ",\"'=A,\"\"1\"\" uy\",");
    }
};

QTEST_APPLESS_MAIN(YardstickTest)
#include "yardstick_test.moc"
