#include "core/analysis/load_steps.h"
#include "core/edit/obstacle_edits.h"
#include "core/edit/sweeps.h"
#include "core/io/problem_file.h"
#include "tests/support/models.h"
#include "tests/support/nonlinear_models.h"

#include <numbers>

using namespace caspian;
using namespace caspian::test;
using std::numbers::pi;

namespace {

/// With E = 1000 and ν = 0.3, under the mixed element.
Problem bodyOf(const std::vector<Nurbs>& shapes, int subdivisions, Analysis analysis = Analysis::PlaneStrain) {
    Problem problem = problemOf(shapes);
    problem.analysis = shapes.front().dimension() == 3 ? Analysis::Solid : analysis;
    problem.materials[0].youngsModulus = 1000;
    problem.materials[0].poissonsRatio = 0.3;
    problem.formulation = {ElementType::Mixed, 3};
    problem.subdivisions.fill(subdivisions);
    problem.loadSteps = 2;
    return problem;
}

/// A square of 20 below the origin, whose elements are far smaller near it.
Nurbs gradedSquare() {
    const std::array<double, 4> marks{0, 0.35, 0.7, 20};
    Nurbs shape{{{2, {0, 0, 0, 0.5, 1, 1, 1}}, {2, {0, 0, 0, 0.5, 1, 1, 1}}}, {}, std::vector(16, 1.0)};
    for (const double y : marks)
        for (const double x : marks)
            shape.points.emplace_back(x, -y, 0);
    return shape;
}

void addProfile(Problem& problem, const std::vector<Vec3>& corners) {
    problem.obstacles.push_back({"profile", ObstacleKind::Profile});
    for (std::size_t i = 1; i < corners.size(); ++i)
        problem.sketch.curves.push_back({CurveKind::Line, {corners[i - 1], corners[i]}, false, "profile"});
}

} // namespace

class ContactTest : public QObject {
    Q_OBJECT

private slots:
    void theRollerTakesThePublishedForces() {
        const LoadHistory history = historyOf(problemNamed("nonlinear/roller", ElementType::Mixed, 8));
        VERIFY_NEAR(-2 * history.steps.at(5)->contacts[0].force.y(), 250, 0.03 * 250); // Sussman and Bathe 1987.
        VERIFY_NEAR(-2 * history.steps.at(10)->contacts[0].force.y(), 1400, 0.03 * 1400);
    }

    void aRingThatOnlyContactHoldsDoesNotRoll() {
        for (const ElementType element : nonlinearElements) {
            const Solution solution = solve(problemNamed("nonlinear/face-seal", element, 6));
            VERIFY_NEAR(solution.contacts[1].force.y(), -1016, element == ElementType::Mixed ? 2 : 10);
            VERIFY_NEAR(solution.contacts[2].force.x(), -1181, element == ElementType::Mixed ? 2 : 12);
            VERIFY_NEAR(solution.contacts[0].force.y(), -solution.contacts[1].force.y(), 0.1);
        }
    }

    void aCylinderAndASphereMatchHertz() {
        constexpr double radius = 40;
        constexpr double modulus = 1000 / (1 - 0.3 * 0.3);
        for (const Analysis analysis : {Analysis::PlaneStrain, Analysis::Axisymmetric}) {
            const bool isSphere = analysis == Analysis::Axisymmetric;
            Problem problem = bodyOf({gradedSquare()}, 24, analysis);
            problem.supports = {fixed(side(0, "v1")), {{{side(0, "u0")}}, {0.0}}};
            problem.obstacles = {{.name = "ball",
                                  .kind = ObstacleKind::Round,
                                  .point = {0, radius, 0},
                                  .radius = radius,
                                  .move = {0, isSphere ? -0.0062 : -0.0135, 0}}};
            const ContactResult contact = solve(problem).contacts[0];
            const double force = -contact.force.y() * (isSphere ? 1 : 2);
            const double halfWidth =
                isSphere ? std::cbrt(0.75 * force * radius / modulus) : std::sqrt(4 * force * radius / (pi * modulus));
            const double peak = isSphere ? 1.5 * force / (pi * halfWidth * halfWidth) : 2 * force / (pi * halfWidth);
            VERIFY_NEAR(contact.maxPressure / peak, 1, 0.02);
            for (const ContactResult::Sample& sample : contact.samples)
                if (const double x = sample.position.x() / halfWidth; x < 0.75)
                    VERIFY_NEAR(sample.pressure / peak, std::sqrt(1 - x * x), 0.02);
            VERIFY_NEAR(contact.extent / halfWidth, 1, 0.02);
        }
    }

    void aBlockOnAWallHasUniformPressureAcrossUnequalPatches() {
        for (const ElementType element : nonlinearElements) {
            for (const Deformation deformation : {Deformation::Small, Deformation::Large}) {
                Problem problem = bodyOf({rectangle(0, 0, 1, 2), rectangle(1, 0, 6, 2)}, 3);
                problem.formulation.element = element;
                problem.deformation = deformation;
                problem.loads = {{{{side(0, "v1"), side(1, "v1")}}, LoadKind::Pressure, {50}}};
                problem.obstacles = {wall("floor", {0, -0.01, 0}, {0, 1, 0})};
                const ContactResult contact = solve(problem).contacts[0];
                QCOMPARE(contact.samples.size(), 6U * 9);
                for (const ContactResult::Sample& sample : contact.samples)
                    VERIFY_NEAR(sample.pressure, 50, 1e-4);
            }
        }
    }

    void aDraggedBlockSticksAndThenSlides() {
        for (const Nurbs& shape : {rectangle(0, 0, 8, 1), cuboid({0, 0, 0}, {8, 1, 8})}) {
            const int dimension = shape.dimension();
            Problem problem = bodyOf({shape}, dimension == 2 ? 8 : 3);
            problem.supports = {fixed(side(0, "v1"), dimension)};
            const Vec3 drag = dimension == 2 ? Vec3(0.1, 0, 0) : Vec3(0.08, 0, 0.06);
            problem.supports[0].displacement[1] = -0.01;
            problem.obstacles = {wall("floor", {0, 0, 0}, {0, 1, 0}, drag)};
            problem.obstacles[0].friction = 0.3;
            problem.obstacles[0].factors = {0, 0.01, 1};
            const LoadHistory history = historyOf(problem);
            QVERIFY2(!history.halt, history.halt.value_or(badInput("")).what());
            const auto shareAt = [&](int step) {
                const Vec3& force = history.steps.at(step)->contacts[0].force;
                return force.dot(drag.normalized()) / force.y();
            };
            QVERIFY(shareAt(4) > 0.01 && shareAt(4) < 0.05); // About G γ over the pressure.
            VERIFY_NEAR(shareAt(6), 0.3, 0.003);
        }
    }

    void aShrinkFitMatchesLame() {
        for (const ElementType element : nonlinearElements) {
            Problem problem = bodyOf({rectangle(10, 0, 20, 3)}, 12, Analysis::Axisymmetric);
            problem.formulation.element = element;
            problem.obstacles = {wall("shaft", {10.02, 0, 0}, {1, 0, 0})};
            // u = p a ((b² + a²) / (b² − a²) + ν) / E at the bore.
            VERIFY_NEAR(solve(problem).contacts[0].maxPressure, 0.02 * 1000 / 10 / (5.0 / 3 + 0.3), 0.005);
        }
    }

    void contactClosesAfterAGapAndOpensAgain() {
        Problem problem = bodyOf({rectangle(0, 0, 4, 2)}, 4, Analysis::PlaneStress);
        problem.loadSteps = 4;
        problem.supports = {{{{side(0, "v0")}}, {std::nullopt, 0.0}}, {{{side(0, "u0")}}, {0.0}}};
        problem.obstacles = {wall("lid", {0, 2.03, 0}, {0, -1, 0}, {0, -0.05, 0})};
        problem.obstacles[0].factors = {1, 0};
        const LoadHistory history = historyOf(problem);
        QCOMPARE(history.steps.size(), 9U);
        for (const auto& step : history.steps) {
            const double squeeze = std::max(0.0, 0.05 * (1 - std::abs(step->time - 1)) - 0.03);
            VERIFY_NEAR(step->contacts[0].force.y(), -1000 * squeeze / 2 * 4, 1e-6);
        }
    }

    void aSideSlidesOverACorner() {
        Problem problem = bodyOf({rectangle(0, 0, 10, 2)}, 16);
        problem.deformation = Deformation::Large;
        problem.supports = {fixed(side(0, "v0"))};
        addProfile(problem, {{1, 2.5, 0}, {3, 2, 0}, {5, 2.5, 0}});
        problem.obstacles[0].move = {0, -0.1, 0};
        // Far from the ends, a wedge without friction needs the same force wherever it stands.
        const double standing = solve(problem).contacts[0].force.y();
        for (Curve& curve : problem.sketch.curves)
            for (Vec3& point : curve.points)
                point.y() -= 0.1;
        problem.obstacles[0].move = {4, 0, 0};
        problem.obstacles[0].factors = {0, 1};
        const ContactResult moved = solve(problem).contacts[0];
        VERIFY_NEAR(moved.force.y() / standing, 1, 1e-4); // By symmetry.
        QVERIFY(moved.penetration < 0.01);
    }

    void obstaclesFollowASweep() {
        for (const Analysis analysis : {Analysis::PlaneStrain, Analysis::Axisymmetric}) {
            Problem problem = bodyOf({rectangle(4, 0, 8, 2)}, 4, analysis);
            problem.materials[0].poissonsRatio = 0;
            problem.formulation.element = ElementType::Cs;
            problem.supports = {fixed(side(0, "v0"))};
            problem.obstacles = {
                {.name = "ring", .kind = ObstacleKind::Round, .point = {6, 12, 0}, .radius = 10, .move = {0, -0.1, 0}}};
            const double force = solve(problem).contacts[0].force.y();
            analysis == Analysis::PlaneStrain ? extrude(problem, 3) : revolve(problem, 1, 360);
            VERIFY_NEAR(solve(problem).contacts[0].force.y() / force, analysis == Analysis::PlaneStrain ? 3 : 1, 0.003);
        }
    }

    void aBallInASolidMatchesItsAxisymmetricModel() {
        Problem plane = bodyOf({rectangle(0, 0, 4, 2)}, 6, Analysis::Axisymmetric);
        plane.supports = {fixed(side(0, "v0"))};
        Problem solid = plane;
        revolve(solid, 1, 360);
        plane.obstacles = solid.obstacles = {
            {.name = "ball", .kind = ObstacleKind::Round, .point = {0, 42, 0}, .radius = 40, .move = {0, -0.1, 0}}};
        VERIFY_NEAR(solve(solid).contacts[0].force.y() / solve(plane).contacts[0].force.y(), 1, 0.01);
    }

    void aFluidLiftsAGasketAtThePressureThatHoldsItDown() {
        // The fluid cannot get round the top, which a support holds. An equal pressure on the far end keeps the stress
        // uniform.
        Problem problem = bodyOf({rectangle(0, 0, 8, 1)}, 8, Analysis::PlaneStress);
        problem.materials[0].poissonsRatio = 0;
        problem.formulation.element = ElementType::Cs;
        problem.supports = {{{{side(0, "v1")}}, {std::nullopt, -0.01}}, {{{side(0, "u1v1")}}, {0.0}}};
        problem.obstacles = {wall("seat", {0, 0, 0}, {0, 1, 0})};
        for (const double pressure : {9.8, 10.2}) { // The contact pressure is 10.
            problem.loads = {{{{side(0, "u0")}}, LoadKind::FluidPressure, {pressure}, {0, 1}},
                             {{{side(0, "u1")}}, LoadKind::Pressure, {pressure}, {0, 1}}};
            const Solution solution = solve(problem);
            QCOMPARE(solution.leaks, pressure > 10);
            if (!solution.leaks)
                VERIFY_NEAR(solution.reactions[1].x(), 0, 1e-6);
        }
    }

    void aSealThatFillsItsDrySideStaysTight() {
        Problem problem = bodyOf({rectangle(0, 0, 8, 1)}, 8, Analysis::PlaneStress);
        problem.materials[0].poissonsRatio = 0;
        problem.formulation.element = ElementType::Cs;
        problem.obstacles = {wall("seat", {0, 0, 0}, {0, 1, 0}), wall("lid", {0, 1, 0}, {0, -1, 0}, {0, -0.01, 0}),
                             wall("end", {8.1, 0, 0}, {-1, 0, 0})};
        problem.loads = {{{{side(0, "u0")}}, LoadKind::FluidPressure, {5.0}, {0, 1}}}; // The contact pressure is 10.
        const Solution solution = solve(problem);
        VERIFY_NEAR(solution.contacts[2].force.x(), -5, 1e-3);
        VERIFY_NEAR(solution.contacts[2].extent, 1, 1e-6);
        QVERIFY(!solution.leaks);
    }

    void aSectorOfASealLeaksRoundItsEndsUntilTheySlide() {
        Problem ring = bodyOf({rectangle(10, 0, 14, 1)}, 3, Analysis::Axisymmetric);
        ring.materials[0].poissonsRatio = 0;
        ring.formulation.element = ElementType::Cs;
        ring.supports = {{{{side(0, "v1")}}, {0.0, -0.01}}};
        ring.obstacles = {wall("seat", {0, 0, 0}, {0, 1, 0})};
        ring.loads = {{{{side(0, "u0")}}, LoadKind::FluidPressure, {2.0}, {0, 1}}}; // The contact pressure is 10.
        const Solution whole = solve(ring);
        QVERIFY(!whole.leaks);

        Problem sector = ring;
        revolve(sector, 1, 30);
        QVERIFY(solve(sector).leaks);

        for (const char* end : {"w0", "w1"})
            sector.supports.push_back({.site = {{side(0, end)}}, .normal = 0});
        const Solution sealed = solve(sector);
        QVERIFY(!sealed.leaks);
        VERIFY_NEAR(12 * sealed.contacts[0].force.y() / whole.contacts[0].force.y(), 1, 1e-4);
        VERIFY_NEAR(sealed.contacts[0].maxPressure / whole.contacts[0].maxPressure, 1, 1e-4);
    }

    void aBodyThatNothingHoldsIsExplained() {
        Problem problem = bodyOf({rectangle(0, 0, 4, 2)}, 3);
        problem.loads = {{{{side(0, "v1")}}, LoadKind::Traction, {1, -5}}};
        problem.obstacles = {wall("floor", {0, 0, 0}, {0, 1, 0})};
        VERIFY_CONTAINS(errorOf([&] { solve(problem); }).text(), "Nothing holds the body");
        problem.obstacles[0].friction = 0.5;
        VERIFY_NEAR(solve(problem).contacts[0].force.x(), -4, 1e-3);
        problem.obstacles[0].direction[1] = -1;
        VERIFY_CONTAINS(errorOf([&] { solve(problem); }).text(), "lies inside it");
    }

    void obstaclesAreSavedWhole() {
        Problem problem = bodyOf({rectangle(0, 0, 4, 2)}, 3);
        addObstacle(problem, ObstacleKind::Wall, {side(0, "u1")});
        addObstacle(problem, ObstacleKind::Round, {});
        addProfile(problem, {{-1, 0, 0}, {5, 0, 0}});
        problem.obstacles[0].against = {{side(0, "u1")}};
        problem.obstacles[1].factors = {0, 1};
        problem.obstacles[1].friction = Formula::parse("1/4");
        problem.obstacles[2].isFlipped = true;
        const Problem read = parseProblem(formatProblem(problem)).problem;
        QVERIFY(read.obstacles == problem.obstacles && read.sketch == problem.sketch);
    }
};

QTEST_GUILESS_MAIN(ContactTest)
#include "contact_test.moc"
