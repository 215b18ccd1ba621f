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
        }
    }
};

QTEST_APPLESS_MAIN(ResultsTest)
#include "results_test.moc"
