#include "core/base/parallel.h"
#include "core/base/stopwatch.h"
#include "core/iterative/iterative_solver.h"
#include "core/iterative/kronecker.h"
#include "core/model/elasticity.h"
#include "core/solver/cholesky.h"
#include "core/solver/sparsity.h"
#include "core/spline/refine.h"
#include "tests/support/linear_models.h"

#include <Eigen/SparseCholesky>
#include <atomic>
#include <thread>

using namespace caspian;
using namespace caspian::test;

namespace {

Solution solveWith(Solver solver, const Problem& problem) {
    return solve(problem, {}, {solver});
}

/// The largest difference of displacements and of stresses at some points of every element, over the largest value.
std::array<double, 2> differenceOf(const Solution& found, const Solution& expected) {
    Eigen::Array2d difference = Eigen::Array2d::Zero();
    Eigen::Array2d size = Eigen::Array2d::Zero();
    for (int patch = 0; patch < countOf(expected.mesh().patches); ++patch) {
        forEachIndex(expected.mesh().patches[patch].elementCounts(), [&](const Index3& element) {
            const Location at{patch, element, {0.1, 0.8, expected.mesh().dimension == 3 ? 0.3 : 0}};
            const State a = stateAt(found, at).state;
            const State b = stateAt(expected, at).state;
            difference =
                difference.max(Eigen::Array2d((a.displacement - b.displacement).norm(), (a.stress - b.stress).norm()));
            size = size.max(Eigen::Array2d(b.displacement.norm(), b.stress.norm()));
        });
    }
    return {difference[0] / size[0], difference[1] / size[1]};
}

/// Four blocks around an edge, one of them left-handed and turned, and a fifth that lies across two of them.
Problem stackedBlocks() {
    Problem problem = problemOf({cuboid({0, 0, 0}, {1, 1, 1}), transposed(cuboid({1, 0, 0}, {2, 1, 1}), 1, 2),
                                 reversed(cuboid({0, 1, 0}, {1, 2, 1}), 0), cuboid({1, 1, 0}, {2, 2, 1}),
                                 cuboid({0, 0, 1}, {2, 1, 2})});
    problem.supports = {fixed(side(0, "w0"), 3), fixed(side(3, "w0"), 3)};
    problem.loads = {{{{side(4, "w1")}}, LoadKind::Traction, {1.0, 0.5, -1.0}}};
    return problem;
}

/// A quarter pipe with a warped end, that slides on a curved side and is moved by its base.
Problem slidingPipe() {
    Problem problem = problemNamed("quarter-pipe");
    problem.patches[0].shape.points.back().z() += 0.4;
    problem.supports = {fixed(side(0, "w0"), 3), {{{side(0, "u1")}}, {}, 0.0}};
    problem.supports[0].displacement[2] = 0.01;
    return problem;
}

/// A quarter cylinder, whose side on the axis has collapsed.
Problem quarterCylinder() {
    Problem problem = problemNamed("quarter-pipe");
    for (const int point : problem.patches[0].shape.indicesOn(side(0, "u0").part))
        problem.patches[0].shape.points[point].head<2>().setZero();
    problem.loads[0].site = {{side(0, "w1")}};
    return problem;
}

} // namespace

class SolversTest : public QObject {
    Q_OBJECT
private slots:
    void iterativeAgreesWithDirect_data() {
        QTest::addColumn<Problem>("problem");
        const auto add = [](const std::string& name, Problem problem, int parts) {
            problem.subdivisions.fill(parts);
            for (const Formulation formulation : {Formulation{ElementType::Cas1, 3},
                                                  {ElementType::Cas1, 2},
                                                  {ElementType::Cas2, 3},
                                                  {ElementType::Mixed, 3}}) {
                problem.formulation = formulation;
                QTest::addRow("%s, %s, %d", name.c_str(), rowOf(elementTypes, formulation.element).key.data(),
                              formulation.quadrature)
                    << problem;
            }
        };
        for (const char* name : {"block", "quarter-pipe", "cook", "plate-with-hole", "thick-sphere", "wedge",
                                 "laminated-bearing", "nafems-le1", "cook-two-patches"})
            add(name, problemNamed(name), 9);
        add("bush", problemNamed("bush"), 5);
        add("stacked blocks", stackedBlocks(), 4);
        add("sliding pipe", slidingPipe(), 6);
        add("quarter cylinder", quarterCylinder(), 6);
        Problem steel = problemNamed("block", ElementType::Cs, 7);
        for (const double ratio : {0.3, 0.0, -0.4}) {
            steel.materials[0].poissonsRatio = ratio;
            for (const ElementType element : {ElementType::Cs, ElementType::Cas1, ElementType::Cas2}) {
                steel.formulation.element = element;
                if (ratio >= 0 || element != ElementType::Cas1)
                    QTest::addRow("nu %g, %s", ratio, rowOf(elementTypes, element).key.data()) << steel;
            }
        }
    }

    void iterativeAgreesWithDirect() {
        QFETCH(Problem, problem);
        const Solution direct = solveWith(Solver::Direct, problem);
        const Solution iterative = solveWith(Solver::Iterative, problem);
        QVERIFY(iterative.iterationSteps && !direct.iterationSteps);
        const auto [displacement, stress] = differenceOf(iterative, direct);
        VERIFY_NEAR(displacement, 0, 1e-6);
        VERIFY_NEAR(stress, 0, 1e-4);
        VERIFY_NEAR(iterative.strainEnergy / direct.strainEnergy, 1, 1e-6);
        for (int i = 0; i < countOf(direct.reactions); ++i)
            VERIFY_NEAR((iterative.reactions[i] - direct.reactions[i]).norm(), 0, 50 * reactionNoise(direct));
    }

    void aLargeBlockIteratesToTheValuesOfASeparateImplementation() {
        for (const auto& [element, top] :
             {std::pair{ElementType::Cas1, -0.01103120}, {ElementType::Mixed, -0.01114741}}) {
            const Solution solution = solve(problemNamed("block", element, 32));
            QVERIFY(solution.iterationSteps);
            VERIFY_NEAR(probe(solution, {0, 0, 1}).displacement.z(), top, 1e-8);
        }
    }

    void theNumberOfThreadsChangesNoDigit() {
        const Problem problem = problemNamed("bush", ElementType::Cas1, 6);
        for (const Solver solver : {Solver::Direct, Solver::Iterative}) {
            const Solution shared = solveWith(solver, problem);
            const ThreadLimit limit(1);
            QVERIFY(solveWith(solver, problem).displacements == shared.displacements);
        }
    }

    void anUnconvergedIterationIsAnError() {
        const auto model = discretize(problemNamed("block", ElementType::Cas1, 4));
        const Error error = errorOf(
            [&] { solveIteratively(model, {}, [](const IterationForecast& at) { return at.steps < 10; }, {}); });
        VERIFY_CONTAINS(std::string(error.what()), "did not converge: after 10 steps");
        QVERIFY(error.fault() == Fault::Unsolvable);
    }

    void aSlowIterationGivesWayToTheDirectSolver() {
        Problem problem = problemNamed("block", ElementType::Cas1, 14);
        for (Vec3& point : problem.patches[0].shape.points)
            point = {point.x() * 100, point.y(), point.z()};
        problem.probes.clear();
        problem.supports = {fixed(side(0, "u0"), 3)};
        problem.loads[0].values[2] = -1.0;
        bool hasIterated = false;
        const Job job{{}, [&](std::string_view stage, double) {
                          hasIterated = hasIterated || stage.find("residual") != stage.npos;
                      }};
        const Solution solution = solve(problem, job);
        QVERIFY(hasIterated && !solution.iterationSteps);
        VERIFY_NEAR(totalReaction(solution).z() / 100, 1, 1e-2);
    }

    void theForecastIsRightForASteadyRate() {
        // A residual that halves in every step needs 30 steps to fall by 2⁻³⁰.
        std::vector<double> totals;
        const auto note = [&](const IterationForecast& at) {
            totals.push_back(at.steps + at.remainingSteps);
            return true;
        };
        Convergence convergence(std::ldexp(1, -30), note, {});
        for (double norm = 7; convergence.needsMore(norm, 1);)
            norm /= 2;
        QCOMPARE(convergence.steps(), 30);
        QVERIFY(totals.size() > 20);
        for (const double total : totals)
            VERIFY_NEAR(total, 30, 1e-9);
    }

    void anIterationThatCannotWinIsGivenUpEarly_data() {
        QTest::addColumn<int>("parts");
        QTest::addColumn<int>("mostSteps");
        // On the finer mesh, a factorization takes as long as 750 steps.
        QTest::newRow("small") << 3 << 0;
        QTest::newRow("large") << 6 << 750 / 3;
    }

    void anIterationThatCannotWinIsGivenUpEarly() {
        QFETCH(int, parts);
        QFETCH(int, mostSteps);
        const auto model = discretize(problemNamed("faults/slow-o-ring", ElementType::Cas1, parts));
        int steps = 0;
        Stopwatch watch;
        double sinceFirstStep = 0;
        const Job job{{}, [&](std::string_view stage, double) {
                          const double lap = watch.lap();
                          sinceFirstStep += steps > 0 ? lap : 0;
                          steps += stage.starts_with("Step") ? 1 : 0;
                      }};
        const Solution solution = solve(model, {}, job);
        QVERIFY(!solution.iterationSteps);
        QVERIFY2(steps <= mostSteps, qPrintable(QString::number(steps)));
        // All that happened from the first step to the last report is within the solution's time.
        QVERIFY(solution.seconds.total() >= sinceFirstStep);
    }

    void aMeshThatIsItsOwnCoarseSpaceIsNotIterated() {
        Problem problem = problemNamed("block", ElementType::Cas1, 14);
        const MeshCost cost = discretize(problem)->cost;
        QVERIFY(planSolver(problem, cost, {}, Solver::Auto).iterates);
        problem.patches[0].shape = discretize(problem)->mesh.patches[0].shape;
        problem.subdivisions.fill(1);
        QVERIFY(!planSolver(problem, cost, {}, Solver::Auto).iterates);
    }

    void kroneckerProductsAgreeWithTheirFormula() {
        Random random(5);
        for (int trial = 0; trial < 30; ++trial) {
            Kronecker factors;
            Index3 rows;
            Index3 columns;
            for (int d = 0; d < 3; ++d) {
                rows[d] = random.integer(1, d == trial % 3 ? 150 : 6);
                columns[d] = random.integer(1, d == trial % 3 ? 150 : 6);
                factors[d] = Eigen::MatrixXd::Random(rows[d], columns[d]);
            }
            const Eigen::VectorXd given = Eigen::VectorXd::Random(product(columns));
            const Eigen::VectorXd found = times(factors, Transposed::No, given.data());
            for (const int row : {0, random.integer(0, product(rows) - 1), product(rows) - 1}) {
                const Index3 i = gridIndex(row, rows);
                double expected = 0;
                forEachIndex(columns, [&](const Index3& j) {
                    expected += factors[0](i[0], j[0]) * factors[1](i[1], j[1]) * factors[2](i[2], j[2]) *
                                given[flatIndex(j, columns)];
                });
                VERIFY_NEAR(found[row], expected, 1e-11);
            }
            const Eigen::VectorXd other = Eigen::VectorXd::Random(product(rows));
            VERIFY_NEAR(times(factors, Transposed::Yes, other.data()).dot(given), other.dot(found), 1e-9);
        }
    }

    void lockingElementsAreNotIterated() {
        const Error error = errorOf([] { solveWith(Solver::Iterative, problemNamed("block", ElementType::Cs, 2)); });
        VERIFY_CONTAINS(std::string(error.what()), "Use the direct solver");
    }

    void neitherSolverAnswersWhereCas1IsUnstable() {
        Problem problem = problemNamed("block", ElementType::Cas1, 7);
        problem.materials[0].poissonsRatio = -0.4;
        for (const Solver solver : {Solver::Direct, Solver::Iterative})
            VERIFY_CONTAINS(std::string(errorOf([&] { solveWith(solver, problem); }).what()),
                            "negative Poisson's ratio");
    }

    void noLoadGivesNoDisplacement() {
        Problem problem = problemNamed("block", ElementType::Cas1, 3);
        problem.loads.clear();
        QCOMPARE(solveWith(Solver::Iterative, problem).strainEnergy, 0);
    }

    void bothSolversStopMidway() {
        const Problem problem = problemNamed("block", ElementType::Cas1, 14);
        for (const Solver solver : {Solver::Direct, Solver::Iterative}) {
            std::stop_source source;
            const Job job{source.get_token(), [&](std::string_view stage, double fraction) {
                              if (fraction > 0.4 && (stage == "Factoring" || stage.starts_with("Step")))
                                  source.request_stop();
                          }};
            QVERIFY_THROWS_EXCEPTION(Stopped, solve(problem, job, {solver}));
        }
    }

    void aLoopDoesAllItsWorkWhenItsSiblingIsStopped() {
        std::atomic<bool> hasBegun = false;
        std::atomic<int> done = 0;
        const auto pane = [&](int index) {
            if (index == 0) {
                for (int wait = 0; wait < 100 && !hasBegun; ++wait)
                    std::this_thread::sleep_for(std::chrono::milliseconds(1));
                throw badInput("stopped");
            }
            hasBegun = true;
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
            parallelFor(100, [&](int) { ++done; });
        };
        VERIFY_CONTAINS(errorOf([&] { parallelFor(2, pane); }).text(), "stopped");
        QCOMPARE(done, hasBegun ? 100 : 0);
    }

    void ourFactorAgreesWithEigens() {
        const auto model = discretize(problemNamed("bush", ElementType::Mixed, 3));
        const SymmetricMatrix matrix = assembleStiffness(model->mesh, model->dofs, {ElementType::Mixed, 3});
        const int size = model->dofs.freeCount();
        const Eigen::VectorXd loads = model->loads.head(size);
        const SymmetricMatrix block = matrix.topLeftCorner(size, size);
        const Eigen::VectorXd expected = Eigen::SimplicialLLT<SymmetricMatrix, Eigen::Upper>(block).solve(loads);
        VERIFY_NEAR((Cholesky::of(matrix, size, {}).value().solve(loads) - expected).norm() / expected.norm(), 0, 1e-8);
        QVERIFY(!Cholesky::of(-matrix, size, {}));
    }

    void theSparsityIsKeptWhileOnlyValuesChange() {
        Problem problem = problemNamed("cook");
        SparsityCache cache;
        const auto first = cache.of(*discretize(problem), ElementType::Cs, {});
        setPoissonsRatio(problem, 0, 0.3);
        QVERIFY(cache.of(*discretize(problem), ElementType::Cs, {}) == first);
        problem.supports[0].site = {{side(0, "v0")}};
        QVERIFY(cache.of(*discretize(problem), ElementType::Cs, {}) != first);
    }

    void sizeAndPlaceDoNotMatter() {
        const Problem cook = problemNamed("cook-two-patches");
        const double expected = summarize(solve(cook)).probes[1].stress[0];
        for (const double scale : {1e-9, 1e9})
            VERIFY_NEAR(summarize(solve(transformed(cook, Eigen::Affine3d(Eigen::Scaling(scale))))).probes[1].stress[0],
                        expected, 1e-7);
        const Problem far = transformed(cook, Eigen::Affine3d(Eigen::Translation3d(1e7, -3e7, 0)));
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

    void aStopEndsTheSolve() {
        std::stop_source source;
        const Job job{source.get_token(), [&](std::string_view stage, double) {
                          if (stage == "Assembling")
                              source.request_stop();
                      }};
        QVERIFY_THROWS_EXCEPTION(Stopped, solve(problemNamed("cook"), job));
    }
};

QTEST_APPLESS_MAIN(SolversTest)
#include "solvers_test.moc"
