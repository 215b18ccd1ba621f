#include "core/edit/conditions.h"
#include "core/spline/measure.h"
#include "core/spline/refine.h"
#include "tests/support/linear_models.h"

#include <numbers>

using namespace caspian;
using namespace caspian::test;

class ConditionsTest : public QObject {
    Q_OBJECT
private slots:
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

        Problem sector = transformed(bareRing(), Eigen::Affine3d(Eigen::AngleAxisd(0.3, Vec3::UnitZ())));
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
            Problem turned = transformed(upright, Eigen::Affine3d(turn));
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
};

QTEST_APPLESS_MAIN(ConditionsTest)
#include "conditions_test.moc"
