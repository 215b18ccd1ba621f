#include "core/analysis/comparison.h"
#include "core/element/element_types.h"
#include "core/io/problem_file.h"
#include "core/results/extremes.h"
#include "core/spline/refine.h"
#include "core/vtu/vtu.h"
#include "tests/support/models.h"

#include <QTemporaryDir>
#include <vtkCell.h>
#include <vtkDataArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridReader.h>

using namespace caspian;
using namespace caspian::test;

namespace {

double areaOf(const Surface& surface) {
    double area = 0;
    for (const auto& [a, b, c] : surface.triangles)
        area +=
            (surface.positions[b] - surface.positions[a]).cross(surface.positions[c] - surface.positions[a]).norm() / 2;
    return area;
}

Extremes extremesOf(const Solution& solution) {
    const Surface surface = tessellate(solution.mesh(), std::nullopt, 10000);
    return findExtremes(surface, sample(solution, surface));
}

} // namespace

class ResultsTest : public QObject {
    Q_OBJECT
private slots:
    void theSurfaceCoversFreeSidesAndTheCut() {
        const auto model = discretize(problemOf({cuboid({0, 0, 0}, {1, 1, 1}), cuboid({1, 0, 0}, {2, 1, 1})}));
        VERIFY_NEAR(areaOf(tessellate(model->mesh, std::nullopt, 2000)), 10, 1e-10);
        VERIFY_NEAR(areaOf(tessellate(model->mesh, CutPlane{1, 0.3, false}, 2000)), 2 * (2 + 0.6 + 0.3), 1e-10);
        VERIFY_NEAR(areaOf(tessellate(model->mesh, CutPlane{0, 0.5, true}, 2000)), 2 * (1.5 + 1.5 + 1), 1e-10);
    }

    void theLargestStressIsAtTheCrownOfTheHole() {
        const Extreme peak =
            rowOf(extremesOf(solve(problemNamed("plate-with-hole", ElementType::Cas1, 64))), Field::Sxx).highest;
        VERIFY_NEAR(peak.value, 30, 1.5);
        VERIFY_NEAR((peak.position - Vec3(0, 1, 0)).norm(), 0, 0.06);
    }

    void theAutomaticRangeIgnoresASingularPeak() {
        const Extremes extremes = extremesOf(solve(problemNamed("cook", ElementType::Cas1, 64)));
        const FieldExtremes& found = rowOf(extremes, Field::Hydrostatic);
        VERIFY_NEAR((found.lowest.position - Vec3(0, 44, 0)).norm(), 0, 1e-9);
        QVERIFY(legendRange(View(), extremes).low > found.lowest.value / 2);
        QVERIFY(legendRange({{}, Field::Hydrostatic, Scale::PositivePeak, {}}, extremes) ==
                (Range{-found.highest.value, found.highest.value}));
    }

    void csSetsTheLegendOnlyWhereItDoesNotLock() {
        ComparisonRequest request{problemNamed("cook"), {{ElementType::Cs, 3}, {ElementType::Cas1, 3}}};
        QCOMPARE(compare(request).leadingPane().formulation.element, ElementType::Cas1);
        request.problem.analysis = Analysis::PlaneStress;
        QCOMPARE(compare(request).leadingPane().formulation.element, ElementType::Cs);
    }

    void aUniformFieldGetsARangeAroundItsValue() {
        const Extremes extremes = extremesOf(solve(problemNamed("patch-test", ElementType::Cs, 4)));
        const Range around = legendRange({{}, Field::Sxx, Scale::Extremes, {}}, extremes);
        VERIFY_NEAR(around.low, 0.9, 1e-8);
        VERIFY_NEAR(around.high, 1.1, 1e-8);
        VERIFY_NEAR(legendRange({{}, Field::Sxy, Scale::Extremes, {}}, extremes).high, 0.1, 1e-8);
    }

    void aLargeDisplacementIsWarnedOf() {
        Problem problem = problemNamed("cook", ElementType::Mixed, 4);
        QVERIFY(summarize(solve(problem)).warnings.empty());
        problem.loads[0].values[1] = 625.0;
        VERIFY_CONTAINS(summarize(solve(problem)).warnings.at(0), "times the model's size");
    }

    void vonMisesOfPureShear() {
        State state;
        state.stress << 5, 5, 5, 2, 0, 0;
        QCOMPARE(fieldValue(Field::VonMises, state), 2 * std::sqrt(3));
    }

    void principalValuesKeepTheirDigits() {
        Random random(42);
        for (int trial = 0; trial < 200; ++trial) {
            Vec3 values = random.vector(3, -1, 1);
            if (trial % 3 > 0)
                values[trial % 3] = values[0];
            const Mat3 axes(
                Eigen::AngleAxisd(random.real(0, 6), trial % 2 == 0 ? Vec3::UnitZ() : random.vector(3).normalized()));
            const Mat3 tensor = axes * values.asDiagonal() * axes.transpose();
            State state;
            state.stress << tensor.diagonal(), tensor(0, 1), tensor(1, 2), tensor(0, 2);
            state.strain = -state.stress;
            std::sort(values.begin(), values.end(), std::greater());
            VERIFY_NEAR((principalValuesOf(state.stress) - values).norm(), 0, 1e-13);
            for (const auto& field : fields)
                QCOMPARE(fieldValuesOf(state)[static_cast<int>(field.value)], fieldValue(field.value, state));
        }
    }

    void strainsOfUniformTensionInEveryAnalysis() {
        for (const auto& analysis : analyses) {
            const bool isSolid = analysis.value == Analysis::Solid;
            Problem problem = problemOf({isSolid ? cuboid({0, 0, 0}, {1, 2, 1}) : rectangle(0, 0, 1, 2)});
            problem.analysis = analysis.value;
            problem.freeMotion = FreeMotion::Hold;
            problem.loads = {{{{side(0, "v0"), side(0, "v1")}}, LoadKind::Pressure, {-2.0}}};
            problem.exact.stress.resize(stressComponentCount(problem.dimension()));
            problem.exact.stress[1] = 2.0;
            const bool isPlaneStrain = analysis.value == Analysis::PlaneStrain;
            const Vec3 strain = 0.02 * (isPlaneStrain ? Vec3(-0.49 * 1.49, 1 - 0.49 * 0.49, 0) : Vec3(-0.49, 1, -0.49));
            for (const ElementType element : {ElementType::Cs, ElementType::CasV, ElementType::Mixed}) {
                problem.formulation.element = element;
                const Solution solution = solve(problem);
                const Vec3 point(0.3, 0.4, isSolid ? 0.2 : 0);
                for (const State& state : {probe(solution, point), ExactField(*solution.model).at(0, point)}) {
                    VERIFY_NEAR((state.strain.head<3>() - strain).norm() + state.strain.tail<3>().norm(), 0, 1e-10);
                    VERIFY_NEAR(fieldValue(Field::E1, state), strain.y(), 1e-10);
                    VERIFY_NEAR(fieldValue(Field::E3, state), strain.x(), 1e-10);
                    VERIFY_NEAR(fieldValue(Field::S2, state), isPlaneStrain ? 0.98 : 0, 1e-8);
                    VERIFY_NEAR(fieldValue(Field::StrainEnergyDensity, state), strain.y(), 1e-10);
                }
            }
        }
    }

    void theStrainOfCsIsThatOfItsDisplacement() {
        const Solution solution = solve(problemNamed("cook", ElementType::Cs, 4));
        const Vec3 point(20, 40, 0);
        const auto slope = [&](int axis) -> Vec3 {
            const Vec3 step = 1e-2 * Vec3::Unit(axis);
            return (probe(solution, point + step).displacement - probe(solution, point - step).displacement) / 2e-2;
        };
        const State state = probe(solution, point);
        VERIFY_NEAR(fieldValue(Field::Exx, state), slope(0).x(), 1e-6);
        VERIFY_NEAR(fieldValue(Field::Exy, state), (slope(0).y() + slope(1).x()) / 2, 1e-6);
    }

    void theEnergyDensityAddsUpToTheStrainEnergy() {
        // With div u for its volumetric strain, that of a locking-free element would be many times too large.
        for (const auto& element : elementTypes) {
            const Solution solution = solve(problemNamed("plate-with-hole", element.value, 16));
            double energy = 0;
            forEachIndex(solution.mesh().patches[0].elementCounts(), [&](const Index3& index) {
                const ElementField field(solution, 0, index);
                for (const IntegrationPoint& point : integrationPoints(field.basis(), gaussRule(2, 3)))
                    energy += point.volume * strainEnergyDensityOf(field.stateAt(point.local, point.shape));
            });
            VERIFY_NEAR(energy / solution.strainEnergy, 1, 1e-3);
        }
    }

    void theBulkLeavesOutHalfAPerCentAtEachEnd() {
        const Solution solution = solve(problemNamed("cook"));
        const Surface surface = tessellate(solution.mesh(), std::nullopt, usualSurfaceCells);
        const std::vector<State> states = sample(solution, surface);
        for (const Field field : {Field::E1, Field::Uy, Field::Ezz}) {
            std::vector<double> values;
            for (const State& state : states)
                values.push_back(fieldValue(field, state));
            std::sort(values.begin(), values.end());
            const std::size_t tail = values.size() / 200;
            QVERIFY(
                (findExtremes(field, surface, states).bulk == Range{values[tail], values[values.size() - 1 - tail]}));
        }
    }

    void aNewFieldNeedsTheNewFormat() {
        Problem problem = problemNamed("cook");
        problem.view.field = Field::E1;
        VERIFY_CONTAINS(formatProblem(problem), "\"format\": 2");
        problem.view.field = Field::Displacement;
        VERIFY_CONTAINS(formatProblem(problem), "\"format\": 1");
        problem.probes[0].reference = {Field::S1, 1};
        VERIFY_CONTAINS(formatProblem(problem), "\"format\": 2");
    }

    void vtkReadsBackExactGeometryAndTheElementsOwnStress() {
        for (const int dimension : {2, 3}) {
            Problem problem = problemOf({reversed(Random(41).patch(dimension, 2), 0)});
            problem.formulation.element = ElementType::Cs;
            problem.supports = {fixed(side(0, "u0"), dimension)};
            problem.loads = {{{{side(0, "v1")}}, LoadKind::Pressure, {1.0}}};
            const Solution solution = solve(problem);
            const QTemporaryDir folder;
            writeVtu(solution, folder.filePath("result.vtu").toStdString());
            const vtkNew<vtkXMLUnstructuredGridReader> reader;
            reader->SetFileName(qPrintable(folder.filePath("result.vtu")));
            reader->Update();
            vtkUnstructuredGrid* grid = reader->GetOutput();
            QCOMPARE(grid->GetNumberOfCells(), solution.mesh().elementCount());
            vtkCell* cell = grid->GetCell(1);
            const auto valueAt = [&](const Vec3& local, const char* name, Vec3& position) {
                std::array<double, 27> weights{};
                int unused = 0;
                cell->EvaluateLocation(unused, local.data(), position.data(), weights.data());
                double value = 0;
                for (int i = 0; i < cell->GetNumberOfPoints(); ++i)
                    value += weights[i] * grid->GetPointData()->GetArray(name)->GetComponent(cell->GetPointId(i), 0);
                return value;
            };
            const ElementField field(solution, 0, {1, 0, 0});
            const double w = dimension == 3 ? 1 : 0;
            Vec3 position;
            const PointState inside = field.at({0.8, 0.3, 0.4 * w});
            VERIFY_NEAR(valueAt({0.2, 0.3, 0.4 * w}, "displacement", position), inside.state.displacement.x(), 1e-12);
            VERIFY_NEAR((position - inside.position).norm(), 0, 1e-12);
            VERIFY_NEAR(valueAt({0.5, 1, 0.5 * w}, "stress", position), field.at({0.5, 1, 0.5 * w}).state.stress[0],
                        1e-10);
            const State state = field.at({0.5, 1, 0.5 * w}).state;
            for (const auto& [name, named] : {std::pair("principal_stresses", Field::S1),
                                              {"strain", Field::Exx},
                                              {"principal_strains", Field::E1},
                                              {"strain_energy_density", Field::StrainEnergyDensity}})
                VERIFY_NEAR(valueAt({0.5, 1, 0.5 * w}, name, position), fieldValue(named, state), 1e-10);
        }
    }
};

QTEST_APPLESS_MAIN(ResultsTest)
#include "results_test.moc"
