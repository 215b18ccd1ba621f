#include "core/api/caspian/caspian.h"
#include "core/cad/sketch_faces.h"
#include "core/edit/named_items.h"
#include "core/edit/parameters.h"
#include "core/edit/patch_edits.h"
#include "core/io/files.h"
#include "core/io/problem_file.h"
#include "core/sketcher/inference.h"
#include "core/sketcher/pieces.h"
#include "core/sketcher/trimming.h"
#include "core/spline/construct.h"
#include "tests/support/models.h"
#include "tests/support/sketches.h"

#include <QTemporaryDir>

#include <numbers>

using namespace caspian;
using namespace caspian::test;
using std::numbers::pi;

class ConstraintsTest : public QObject {
    Q_OBJECT
private slots:
    void shorteningASideKeepsTheRectangle_data() {
        QTest::addColumn<double>("unit");
        QTest::addColumn<double>("corner");
        QTest::newRow("millimetres") << 1.0 << 0.0;
        QTest::newRow("metres, off the axes") << 1e-3 << 7.0;
        QTest::newRow("microns, far away") << 1e3 << 5000.0;
    }

    void shorteningASideKeepsTheRectangle() {
        QFETCH(double, unit);
        QFETCH(double, corner);
        const double low = corner * unit;
        Problem problem = drawn({box(low, low, low + 60 * unit, low + 30 * unit)});
        addDimension(problem, lengthOf(2), {45 * unit});
        addDimension(problem, lengthOf(1), {0.8 * unit});
        VERIFY_NEAR(measureOf(problem) / (unit * unit), 36, 1e-7);
        VERIFY_NEAR((problem.bounds().min() - Vec3(low, low, 0)).norm() / unit, 0, 1e-9);
    }

    void anOlderSketchHoldsTogetherAtItsFirstDimension() {
        Problem problem = blankProblem(Units::None);
        addCurves(problem, box(5, 5, 65, 35));
        VERIFY_CONTAINS(formatProblem(problem), "\"sketched\"");
        QVERIFY(problem.sketch.constraints.empty());
        addDimension(problem, lengthOf(0), {40.0});
        VERIFY_NEAR(measureOf(problem), 1200, 1e-8);
    }

    void aCentredHoleStaysCentredAndFollowsItsParameter() {
        Problem problem = drawn({box(0, 0, 60, 30), {circle({30, 15, 0}, 5)}});
        addDimension(problem, {ConstraintKind::Diameter, {curveAt(4)}}, named("d"));
        addDimension(problem, lengthOf(0), named("w", 100));
        blend(problem, 99.9, 29.9, BlendKind::Fillet, 4);
        problem.loads.push_back(
            {sidesWhere(problem, [](const Vec3& at) { return (at - Vec3(50, 15, 0)).norm() < 5.001; }),
             LoadKind::Pressure,
             {1.0}});
        addProbe(problem, {50, 20, 0});
        setParameters(problem, {{"d", 16}, {"w", 80}});
        VERIFY_NEAR(measureOf(problem), 2400 - 64 * pi - 16 * spandrel, 1e-7);
        VERIFY_NEAR((problem.probes[0].at - Vec3(40, 23, 0)).norm(), 0, 1e-7);
        VERIFY_NEAR(measureOfSides(problem, problem.loads[0].site), 16 * pi, 1e-7);
        renameParameter(problem, 0, "bore");
        setParameters(problem, {{"bore", 2}});
        VERIFY_NEAR(measureOf(problem), 2400 - pi - 16 * spandrel, 1e-7);
        QVERIFY(parseProblem(formatProblem(problem)).problem == problem);
        VERIFY_CONTAINS(formatProblem(problem), "\"format\": 2");
        VERIFY_CONTAINS(setParameters(problem, {{"bore", 36}}).at(0).text, "a hole may have crossed an edge");
    }

    void slantedLinesTakeAnglesAndDistances() {
        for (const double mirror : {1, -1}) {
            Problem problem = drawn({polygon({{0, 0, 0}, {40 * mirror, 0, 0}, {15 * mirror, 25, 0}})});
            addDimension(problem, lengthOf(0), {40.0});
            addDimension(problem, {ConstraintKind::Angle, {curveAt(0), curveAt(2)}}, {120.0});
            addDimension(problem, lengthOf(2), {10.0});
            VERIFY_NEAR(measureOf(problem), 100 * std::sqrt(3), 1e-8);
            drawCurves(problem, {circle({6 * mirror, 2.5, 0}, 1)});
            addDimension(problem, {ConstraintKind::Distance, {{EntityKind::Centre, 3}, curveAt(2)}}, {3.0});
            const Vec3 centre = problem.sketch.curves[3].points[0];
            VERIFY_NEAR(centre.dot(Vec3(mirror * std::sqrt(3), 1, 0)) / 2, 3, 1e-9);
        }
    }

    void constraintsAreAddedAndDeleted() {
        Problem problem = drawn({polygon({{1, 1, 0}, {41, 3, 0}, {44, 30, 0}, {2, 28, 0}}),
                                 {circle({12, 12, 0}, 4)},
                                 {circle({30, 16, 0}, 6)}});
        for (int line = 0; line < 4; ++line)
            addConstraint(problem,
                          {line % 2 == 0 ? ConstraintKind::Horizontal : ConstraintKind::Vertical, {curveAt(line)}});
        Constraint square{ConstraintKind::Equal, lengthOf(0).entities};
        square.entities.insert(square.entities.end(), {{EntityKind::Start, 1}, {EntityKind::End, 1}});
        addConstraint(problem, square);
        addDimension(problem, lengthOf(0), {50.0});
        addConstraint(problem, {ConstraintKind::Equal, {curveAt(4), curveAt(5)}});
        addDimension(problem, {ConstraintKind::Radius, {curveAt(5)}}, {3.0});
        VERIFY_NEAR(measureOf(problem), 2500 - 18 * pi, 1e-7);

        addConstraint(problem, {ConstraintKind::Tangent, {curveAt(4), curveAt(5)}});
        const std::vector<Curve>& curves = problem.sketch.curves;
        VERIFY_NEAR((curves[4].points[0] - curves[5].points[0]).norm(), 6, 1e-9);
        deleteConstraint(problem, lastOfKind(problem, ConstraintKind::Tangent));
        deleteConstraint(problem, lastOfKind(problem, ConstraintKind::Equal));
        addDimension(problem, {ConstraintKind::Radius, {curveAt(4)}}, {5.0});
        addConstraint(problem, {ConstraintKind::Concentric, {curveAt(4), curveAt(5)}});
        VERIFY_NEAR(measureOf(problem), 2500 - 16 * pi, 1e-7);
    }

    void aSlotIsInferredTangent() {
        Problem problem = drawn({{{CurveKind::Line, {{10, 5, 0}, {40, 5, 0}}}},
                                 {{CurveKind::Arc, {{40, 5, 0}, {45, 10, 0}, {40, 15, 0}}}},
                                 {{CurveKind::Line, {{40, 15, 0}, {10, 15, 0}}}},
                                 {{CurveKind::Arc, {{10, 5, 0}, {5, 10, 0}, {10, 15, 0}}}}});
        addDimension(problem, lengthOf(0), {30.0});
        addDimension(problem, {ConstraintKind::Radius, {curveAt(1)}}, {12.0});
        VERIFY_NEAR(measureOf(problem), 720 + 144 * pi, 1e-7);
    }

    void aConflictIsNamedAndChangesNothing() {
        Problem problem = drawn({box(0, 0, 60, 30)});
        addDimension(problem, lengthOf(0), named("w", 60));
        addDimension(problem, lengthOf(1), {30.0});
        const Problem before = problem;
        const Error twice = errorOf([&] { addDimension(problem, lengthOf(2), {50.0}); });
        VERIFY_CONTAINS(twice.text(), "follows from the length w of the line from (0, 0) to (60, 0)");
        QCOMPARE(twice.culprit().topic, Topic::Constraint);
        Constraint square{ConstraintKind::Equal, lengthOf(0).entities};
        square.entities.insert(square.entities.end(), {{EntityKind::Start, 1}, {EntityKind::End, 1}});
        const Error clash = errorOf([&] { addConstraint(problem, square); });
        VERIFY_CONTAINS(clash.text(), "conflicts with the length 30");
        VERIFY_CONTAINS(errorOf([&] { setParameters(problem, {{"w", -1}}); }).labelledText(), "greater than 0");
        VERIFY_CONTAINS(errorOf([&] {
                            addDimension(problem, {ConstraintKind::Radius, {curveAt(0)}}, {1.0});
                        }).text(),
                        "cannot act");
        VERIFY_CONTAINS(errorOf([&] { moveSketchPoint(problem, 1, 1, {70, 40, 0}); }).text(), "hold this point");
        VERIFY_CONTAINS(errorOf([&] { blend(problem, 59.9, 29.9, BlendKind::Fillet, 31); }).text(), "does not fit");
        QVERIFY(problem == before);
    }

    void aDraggedCornerKeepsItsConstraints() {
        Problem problem = drawn({box(10, 10, 70, 40)});
        moveSketchPoint(problem, 1, 1, {50, 60, 0});
        QVERIFY(problem.sketch.curves == box(10, 10, 50, 60));
        addConstraint(problem, {ConstraintKind::HorizontalDistance, {{}, {EntityKind::Start, 1}}, 50.0});
        moveSketchPoint(problem, 1, 1, {80, 30, 0});
        QVERIFY(problem.sketch.curves == box(10, 10, 50, 30));
    }

    void aFilledHoleStaysFilledWhereverItGoes() {
        Problem problem = drawn({box(0, 0, 60, 30), {circle({10, 10, 0}, 3)}});
        Sketch sketch = problem.sketch;
        flipRegion(sketch, {10, 10, 0});
        changeSketch(problem, sketch);
        addDimension(problem, {ConstraintKind::Distance, {{EntityKind::Centre, 4}, curveAt(3)}}, {45.0});
        VERIFY_NEAR(measureOf(problem), 1800, 1e-7);
    }

    void aTurnedSketchKeepsItsDimensions() {
        Problem problem = drawn({box(5, 5, 65, 35)});
        addDimension(problem, lengthOf(0), named("w"));
        transformPatches(problem, {0}, Eigen::Affine3d(turnAbout(Vec3::UnitZ(), pi / 2)), Placement::MoveAlone);
        setParameters(problem, {{"w", 10}});
        QVERIFY(problem.bounds().sizes().isApprox(Vec3(30, 10, 0), 1e-9));
    }

    void readyShapesAreDimensioned() {
        for (const double angle : {90, 180, 300}) {
            Problem problem = blankProblem(Units::None);
            readyShapes()[1].add(problem, {10, 25, angle, 0, 0}, {});
            setDimension(problem, lastOfKind(problem, ConstraintKind::Radius), {20.0});
            for (const double changed : {30, 250}) {
                setDimension(problem, lastOfKind(problem, ConstraintKind::Angle), {changed});
                VERIFY_NEAR(measureOf(problem), 300 * pi * changed / 360, 1e-7);
            }
        }
        Problem plate = blankProblem(Units::None);
        readyShapes()[3].add(plate, {60, 40, 8, 5, 5}, {});
        setDimension(plate, lastOfKind(plate, ConstraintKind::Distance), {90.0});
        VERIFY_NEAR((plate.bounds().center() - plate.sketch.curves[4].points[0]).norm(), 0, 1e-9);
        VERIFY_NEAR(measureOf(plate), 5400 - 64 * pi, 1e-7);
    }

    void theLibraryRefusesAParameterOfTheGeometry() {
        Problem problem = drawn({box(0, 0, 60, 30)});
        addDimension(problem, lengthOf(0), named("w"));
        problem.parameters.push_back({"p", 1});
        problem.supports.push_back({sidesAt(problem, 0, 0), {0.0, 0.0}});
        problem.loads.push_back({sidesAt(problem, 0, 60), LoadKind::Pressure, {Formula::parse("p")}});
        const QTemporaryDir folder;
        const std::filesystem::path path = folder.filePath("plate.json").toStdString();
        writeFile(path, formatProblem(problem));
        FileOverrides overrides;
        overrides.parameters = {{"p", 2}, {"w", 60}};
        VERIFY_NEAR(solveFile(path, overrides).reactions[0][0], 60, 1e-7);
        overrides.parameters = {{"w", 50}};
        VERIFY_CONTAINS(std::string(errorOf([&] { solveFile(path, overrides); }).what()), "cannot rebuild geometry");
    }

    void aFileWithAConstraintOnNothingIsRefused() {
        Problem problem = drawn({box(0, 0, 60, 30)});
        for (const Constraint& wrong : {Constraint{ConstraintKind::Radius, {curveAt(0)}, 1.0}, lengthOf(4),
                                        Constraint{ConstraintKind::Horizontal, {{EntityKind::XAxis}}}}) {
            problem.sketch.constraints = {wrong};
            VERIFY_CONTAINS(std::string(errorOf([&] { parseProblem(formatProblem(problem)); }).what()),
                            "sketch.constraints[0].on");
        }
    }

    /// Every edit of a sketch either is refused, or leaves it meeting all its constraints.
    void randomEditsKeepTheConstraints() {
        int doneCount = 0;
        const int runs = qEnvironmentVariable("CASPIAN_SKETCHES", "12").toInt();
        for (int seed = 0; seed < runs; ++seed) {
            Random random(seed);
            const auto gridPoint = [&] { return Vec3(10 * random.integer(0, 5), 10 * random.integer(0, 4), 0); };
            Sketch sketch{box(0, 0, 50, 40), {}};
            const auto anyCurve = [&] { return random.integer(0, countOf(sketch.curves) - 1); };
            const std::vector<std::function<void(Sketch&)>> edits{
                [&](Sketch& next) {
                    const Curve curve = std::vector<Curve>{{CurveKind::Line, {gridPoint(), gridPoint()}},
                                                           {CurveKind::Arc, {gridPoint(), gridPoint(), gridPoint()}},
                                                           circle(gridPoint(), 5)}[random.integer(0, 2)];
                    if (!polylineOf(curve).empty())
                        next.curves.push_back(curve);
                    inferConstraints(next, countOf(sketch.curves));
                },
                [&](Sketch& next) {
                    Constraint constraint{ConstraintKind(random.integer(0, 12)), {}};
                    while (!fitsItsKind(next, constraint) && random.real() < 0.999) {
                        constraint.entities.resize(random.integer(1, 4));
                        for (Entity& entity : constraint.entities)
                            entity = random.real() < 0.1 ? Entity{EntityKind(random.integer(6, 8))}
                                                         : Entity{EntityKind(random.integer(0, 4)), anyCurve()};
                    }
                    if (!fitsItsKind(next, constraint))
                        throw badInput("Nothing fits.");
                    constraint.value = measuredValue(next, constraint) * random.real(0.7, 1.4);
                    next.constraints.push_back(constraint);
                    next = solvedSketch(next, {});
                },
                [&](Sketch& next) { next = withPointMoved(next, anyCurve(), random.integer(0, 1), gridPoint()); },
                [&](Sketch& next) {
                    if (const auto corner = cornerNear(next, random.vector(2, 0, 45), 30))
                        addBlend(next, *corner, BlendKind(random.integer(0, 1)), random.integer(1, 4));
                },
                [&](Sketch& next) { trimStretch(next, anyCurve(), random.vector(2, 0, 45)); }};
            for (int step = 0; step < 16 && !sketch.curves.empty(); ++step) {
                Sketch next = sketch;
                const int edit = step < 3 ? 0 : random.integer(0, 4);
                try {
                    edits[edit](next);
                } catch (const Error&) {
                    continue;
                }
                QVERIFY2(meetsItsConstraints(next),
                         qPrintable(QString("seed %1, step %2, edit %3").arg(seed).arg(step).arg(edit)));
                doneCount += next != sketch ? 1 : 0;
                sketch = next;
            }
        }
        QVERIFY(doneCount > 9 * runs);
    }
};

QTEST_APPLESS_MAIN(ConstraintsTest)
#include "constraints_test.moc"
