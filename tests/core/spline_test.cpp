#include "core/cad/occ.h"
#include "core/element/strains.h"
#include "core/spline/measure.h"
#include "core/spline/refine.h"
#include "tests/support/models.h"

#include <numbers>

using namespace caspian;
using namespace caspian::test;

class SplineTest : public QObject {
    Q_OBJECT
private slots:
    void evaluationAgreesWithOpenCascade() {
        Random random(1);
        for (int trial = 0; trial < 200; ++trial) {
            const Nurbs shape = random.patch(2, 5);
            const Vec3 at = shape.parameterAt(random.vector(2));
            gp_Pnt point;
            gp_Vec alongU;
            gp_Vec alongV;
            cad::toSurface(shape)->D1(at[0], at[1], point, alongU, alongV);
            const NurbsPoint ours = shape.evaluate(at);
            VERIFY_NEAR((ours.position - cad::fromOcc(point)).norm(), 0, 1e-12);
            VERIFY_NEAR((ours.tangents.col(0) - cad::fromOcc(alongU)).norm(), 0, 1e-11);
            VERIFY_NEAR((ours.tangents.col(1) - cad::fromOcc(alongV)).norm(), 0, 1e-11);
        }
    }

    void refinementAgreesWithOpenCascade() {
        Random random(2);
        for (int trial = 0; trial < 50; ++trial) {
            const Nurbs shape = random.patch(2, 3);
            const double knot = shape.directions[0].at(random.real(0.1, 0.9));
            const Nurbs ours = withKnots(elevated(shape, 0, 4), 0, {knot});
            const auto theirs = cad::toSurface(shape);
            theirs->IncreaseDegree(4, theirs->VDegree());
            theirs->InsertUKnot(knot, 1, 0);
            QCOMPARE(ours.counts()[0], theirs->NbUPoles());
            for (int i = 0; i < countOf(ours.points); ++i) {
                const Index3 at = gridIndex(i, ours.counts());
                VERIFY_NEAR((ours.points[i] - cad::fromOcc(theirs->Pole(at[0] + 1, at[1] + 1))).norm(), 0, 1e-11);
            }
        }
    }

    void refinementKeepsTheShape() {
        Random random(3);
        for (int trial = 0; trial < 100; ++trial) {
            const int dimension = random.integer(1, 3);
            const Nurbs shape = random.patch(dimension, 3);
            const int d = random.integer(0, dimension - 1);
            const KnotVector& knots = shape.directions[d];
            Vec3 fractions = random.vector(dimension, 0.3, 0.7);
            const Vec3 at = shape.parameterAt(fractions);
            const Vec3 expected = shape.evaluate(at).position;
            for (const Nurbs& refined : {elevated(shape, d, 5), withKnots(shape, d, {knots.at(0.4), knots.at(0.4)}),
                                         segment(shape, d, knots.at(0.25), knots.at(0.8))})
                VERIFY_NEAR((refined.evaluate(at).position - expected).norm(), 0, 1e-12);
            fractions[d] = 1 - fractions[d];
            VERIFY_NEAR((reversed(shape, d).positionAt(fractions) - expected).norm(), 0, 1e-12);
        }
    }

    void elementBasisIsCompleteAndMatchesTheGeometry() {
        Random random(4);
        for (int trial = 0; trial < 30; ++trial) {
            const int dimension = random.integer(2, 3);
            Nurbs shape = random.patch(dimension, 2);
            shape = trial % 2 == 0 ? shape : reversed(shape, 0);
            const auto model = discretize(problemOf({shape}));
            const Vec3 at = shape.parameterAt(random.vector(dimension));
            const Location location = model->mesh.locate(0, at);
            const ElementBasis basis(model->mesh, 0, location.element);
            const ShapeValues values = basis.at(location.local);
            double sum = 0;
            Mat3 identity = Mat3::Zero();
            for (int a = 0; a < basis.nodeCount(); ++a) {
                QVERIFY(values.value[a] >= 0);
                sum += values.value[a];
                identity += model->mesh.nodes[basis.node(a)] * values.gradient[a].transpose();
            }
            VERIFY_NEAR(sum, 1, 1e-13);
            QVERIFY(identity.topLeftCorner(dimension, dimension).isIdentity(1e-11));
            QVERIFY(values.jacobian > 0);
            VERIFY_NEAR((values.position - shape.evaluate(at).position).norm(), 0, 1e-12);
        }
    }

    void analysisKnotsKeepTheGeometrysSmoothness() {
        Nurbs shape = withKnots(rectangle(0, 0, 1, 1), 0, {0.5});
        shape = withKnots(elevated(shape, 1, 3), 1, {0.5});
        Problem problem = problemOf({shape});
        problem.subdivisions = {2, 2, 2};
        const Nurbs mesh = discretize(problem)->mesh.patches[0].shape;
        QCOMPARE(mesh.directions[0].knots, (std::vector{0., 0., 0., 0.25, 0.5, 0.5, 0.75, 1., 1., 1.}));
        QCOMPARE(mesh.directions[1].knots, (std::vector{0., 0., 0., 0.25, 0.5, 0.75, 1., 1., 1.}));
    }

    void gaussRulesAreExact() {
        for (int count = 1; count <= 8; ++count) {
            double integral = 0;
            for (const QuadraturePoint& point : gaussRule(1, count))
                integral += point.weight * std::pow(point.at.x(), 2 * count - 1);
            VERIFY_NEAR(integral, 1.0 / (2 * count), 1e-14);
        }
    }

    void measuresAQuarterRing() {
        VERIFY_NEAR(measure(problemNamed("plate-with-hole").patches[0].shape), 15 * std::numbers::pi / 4, 1e-11);
    }

    void projectionInvertsEvaluation() {
        Random random(5);
        for (int trial = 0; trial < 100; ++trial) {
            const Nurbs shape = random.patch(random.integer(1, 3), 3);
            const Vec3 at = shape.parameterAt(random.vector(shape.dimension()));
            VERIFY_NEAR((project(shape, shape.evaluate(at).position).parameter - at).norm(), 0, 1e-9);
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
};

QTEST_APPLESS_MAIN(SplineTest)
#include "spline_test.moc"
