#include "core/analysis/parameter_study.h"
#include "core/analysis/readings.h"
#include "core/edit/shapes.h"
#include "core/edit/studied_parameter.h"
#include "core/io/files.h"
#include "core/io/problem_file.h"
#include "core/mesh/default_mesh.h"
#include "tests/support/measures.h"
#include "tests/support/models.h"
#include "tests/support/programs.h"

#include <QTemporaryDir>

#include <numbers>

using namespace caspian;
using namespace caspian::test;

namespace {

/// 200 by 60 with a hole of diameter d in its middle, clamped at one end and pulled with a stress of 1 at the other.
Problem strip() {
    Problem problem;
    problem.analysis = Analysis::PlaneStress;
    problem.materials = {{"steel", 2e5, 0.3}};
    problem.parameters = {{"d", 20}};
    std::vector<Curve> curves = polygon({{-100, -30, 0}, {100, -30, 0}, {100, 30, 0}, {-100, 30, 0}});
    curves.push_back(circle(Vec3::Zero(), 10));
    addCurves(problem, curves);
    fitMeshToPart({}, problem);
    problem.supports = {{sidesAt(problem, 0, -100), {0.0, 0.0}}};
    problem.loads = {{sidesAt(problem, 0, 100), LoadKind::Pressure, {-1.0}}};
    return problem;
}

/// A bar of 10 by 2 in plane stress with the modulus E, which its second support stretches by 0.1.
Problem bar() {
    Problem problem = problemOf({rectangle(0, 0, 10, 2)});
    problem.analysis = Analysis::PlaneStress;
    problem.parameters = {{"E", 100}};
    problem.materials = {{"rubber", Formula::parse("E"), 0.3}};
    problem.supports = {
        {{{side(0, "u0")}}, {0.0}}, {{{side(0, "u1")}}, {0.1}}, {{{side(0, "u0v0")}}, {std::nullopt, 0.0}}};
    problem.probes = {{"A", {5, 2, 0}}};
    return problem;
}

double read(const Problem& problem, const std::string& key, const StudyPoint& point) {
    for (const Reading& reading : readingsOf(problem))
        if (reading.key(problem) == key)
            return reading.valueAt(point);
    throw std::logic_error("There is no reading " + key);
}

StudyPoint pointAt(const Problem& problem, const Parameter& value, ElementType element = ElementType::Mixed) {
    return ParameterStudy{problem, {{{element, 3}}}, setStudiedParameter}.solveAt(value).points.at(0);
}

Run studyOf(const Problem& problem, const QStringList& options) {
    const QTemporaryDir folder;
    writeFile(folder.filePath("p.json").toStdString(), formatProblem(problem));
    return runProgram("caspian-cli", QStringList{"study", folder.filePath("p.json")} + options);
}

} // namespace

class ParameterStudyTest : public QObject {
    Q_OBJECT
private slots:
    void theDefaultMeshGivesTheHandbooksStressConcentrations() {
        int builds = 0;
        const ParameterSetter redraw = [&](Problem& problem, const Parameter& value, const Job&) {
            ++builds;
            const std::optional<double> size = problem.elementSizes.target;
            Sketch sketch = problem.sketch;
            sketch.curves.back() = circle(Vec3::Zero(), value.value / 2);
            changeSketch(problem, sketch);
            problem.elementSizes.target = size;
            return std::vector<std::string>();
        };
        const ParameterStudy study{
            strip(), {{{ElementType::Cs, 3}}, {{ElementType::Cas1, 3}}, {{ElementType::Mixed, 3}}}, redraw};
        for (const double d : {6, 12, 20, 30}) {
            // Roark's fit for a central hole in a strip, on the net section.
            const double x = d / 60;
            const double peak = (3 - 3.13 * x + 3.66 * x * x - 1.53 * x * x * x) / (1 - x);
            const StudiedValue found = study.solveAt({"d", d});
            QCOMPARE(countOf(found.points), 3);
            for (const StudyPoint& point : found.points) {
                VERIFY_NEAR(rowOf(point.peaks, Field::Sxx).value / peak, 1, 0.02);
                VERIFY_NEAR(std::abs(rowOf(point.peaks, Field::Sxx).position.y()), d / 2, 0.01 * d);
                VERIFY_NEAR(point.supports[0].reaction.x(), -60, 1e-6);
            }
        }
        QCOMPARE(builds, 4);
    }

    void aSingularPeakIsLeftOutAndFlagged() {
        Problem corner = problemOf({rectangle(0, 0, 1, 1), rectangle(1, 0, 2, 1), rectangle(0, 1, 1, 2)});
        corner.parameters = {{"p", 1}};
        corner.supports = {fixed(side(2, "v1"))};
        corner.loads = {{{{side(1, "u1")}}, LoadKind::Traction, {0.0, Formula::parse("p")}}};
        std::vector<double> peaks;
        for (const double size : {0.06, 0.03}) {
            corner.elementSizes = {size};
            const StudyPoint point = pointAt(corner, {"p", 2});
            QCOMPARE(rowOf(point.peaks, Field::VonMises).singularity, Singularity::LeftOut);
            QCOMPARE(rowOf(point.peaks, Field::Uy).singularity, Singularity::None);
            peaks.push_back(rowOf(point.peaks, Field::VonMises).value);
        }
        // At the corner itself the stress would have grown by 37 %.
        VERIFY_NEAR(peaks[1] / peaks[0], 1, 0.1);
    }

    void stiffnessesMatchTheirClosedForms() {
        Problem problem = bar();
        VERIFY_NEAR(read(problem, "stiffness_1", pointAt(problem, {"E", 300})), 300 * 2 / 10.0, 1e-8);
        VERIFY_NEAR(read(problem, "moment_1_z", pointAt(problem, {"E", 300})), -6 * 1, 1e-8);
        problem.supports.erase(problem.supports.begin() + 1);
        problem.loads = {{{{side(0, "u1")}}, LoadKind::Force, {7.0, 0.0}}};
        VERIFY_NEAR(read(problem, "load_stiffness", pointAt(problem, {"E", 300})), 300 * 2 / 10.0, 1e-8);

        // The same section as a rod about the y axis, of radius 10 and height 2.
        problem.analysis = Analysis::Axisymmetric;
        problem.supports = {{{{side(0, "v0")}}, {std::nullopt, 0.0}}};
        problem.loads = {{{{side(0, "v1")}}, LoadKind::Force, {0.0, 7.0}}};
        VERIFY_NEAR(read(problem, "load_stiffness", pointAt(problem, {"E", 300})), 300 * std::numbers::pi * 100 / 2,
                    1e-5);
    }

    void aValueThatTakesASideFromAnObstacleIsRefused() {
        Problem problem = bar();
        problem.obstacles = {
            {.name = "lid", .point = {0, 3, 0}, .direction = {0, -1, 0}, .against = Site{{side(0, "v1")}}}};
        const ParameterSetter loseSide = [](Problem& changed, const Parameter&, const Job&) {
            changed.obstacles[0].against.value().lostRegion = true;
            return std::vector<std::string>();
        };
        const StudiedValue found = ParameterStudy{problem, {{{ElementType::Cs, 3}}}, loseSide}.solveAt({"E", 1});
        VERIFY_CONTAINS(found.failures.at(0).error.text(), "keeps that side");
    }

    void aBushHasItsTorsionalStiffness() {
        Problem bush;
        bush.parameters = {{"G", 1}};
        bush.materials = {{"rubber", Formula::parse("2*G*1.49"), 0.49}};
        addCurves(bush, {circle(Vec3::Zero(), 20), circle(Vec3::Zero(), 8)});
        fitMeshToPart({}, bush);
        bush.supports = {{{}, {0.0, 0.0}}, {.site = {}, .turn = Turn{2.0}}};
        for (int patch = 0; patch < countOf(bush.patches); ++patch)
            for (const Part& part : Part::all(2, 1))
                for (const int i : {0, 1})
                    if (std::abs(bush.patches[patch].shape.boundary(part).positionAt(Vec3::Constant(0.5)).norm() -
                                 (i == 0 ? 20 : 8)) < 1e-6)
                        bush.supports[i].site.regions.push_back({patch, part});
        const double exact = 4 * std::numbers::pi * 3 / (1.0 / 64 - 1.0 / 400);
        VERIFY_NEAR(read(bush, "torsional_stiffness_1", pointAt(bush, {"G", 3})) / exact, 1, 1e-3);
    }

    void valuesAreAsTheyWouldBeTyped() {
        QVERIFY((evenValues({0.1, 0.5}, 5) == std::vector{0.1, 0.2, 0.3, 0.4, 0.5}));
        QVERIFY((evenValues({0.2, -0.1}, 4) == std::vector{0.2, 0.1, 0.0, -0.1}));
        QCOMPARE(evenValues({3, 3}, 5).size(), 1);
        const Problem cook = problemNamed("cook");
        QVERIFY(suggestedRange(cook, {"nu", 0.4999}).high < 0.5);
        QVERIFY((suggestedRange(cook, {"d", -8}) == Range{-12, -4}));
    }

    void theProgramGoesOnAfterAValueThatFails() {
        const QTemporaryDir folder;
        const Run run = studyOf(
            bar(), {"--vary", "E=50,-1,200", "--elements", "cs,mixed", "--json", "--csv", folder.filePath("s.csv")});
        QCOMPARE(run.status, 3);
        VERIFY_CONTAINS(run.errors, "Error at E = -1: materials.rubber.E");
        const QJsonDocument results = run.json();
        QCOMPARE(results.array().size(), 6);
        VERIFY_CONTAINS(results[2]["error"].toString(), "materials.rubber.E");
        QCOMPARE(results[5]["parameters"]["E"].toDouble(), 200);
        VERIFY_NEAR(results[5]["stiffnesses"][1].toDouble(), 40, 1e-8);
        VERIFY_NEAR(results[5]["peaks"]["von_mises"]["value"].toDouble(), 2, 1e-8);
        const QStringList rows = asQString(readFile(folder.filePath("s.csv").toStdString())).trimmed().split('\n');
        QCOMPARE(rows.size(), 7);
        const QStringList headings = rows[0].split(',');
        QCOMPARE(rows[1].split(',').size(), headings.size());
        VERIFY_NEAR(rows[1].split(',').at(headings.indexOf("reaction_1_x")).toDouble(), 1, 1e-8);
        VERIFY_CONTAINS(rows[6].section(',', countOf(headings) - 1, countOf(headings) - 1), "materials.rubber.E");
    }

    void theProgramPrintsATableAndNamesMistakes() {
        const Run run = studyOf(bar(), {"--vary", "E", "--elements", "cs", "--show", "stiffness_1,A.ux"});
        QCOMPARE(run.status, 0);
        const QStringList last = run.output.trimmed().split('\n').at(5).simplified().split(' ');
        QCOMPARE(last.first() + " " + last.last(2).join(' '), "150 30 0.05");
        for (const auto& [options, message] :
             std::vector<std::pair<QStringList, QString>>{{{"--vary", "e=1,2"}, "no parameter \"e\""},
                                                          {{"--vary", "E=1;2"}, "gives no values"},
                                                          {{"--vary", "E="}, "gives no values"},
                                                          {{"--vary", "E=1:2:0.5"}, "count of values"},
                                                          {{"--vary", "E", "--show", "stifness_1"}, "stiffness_1"},
                                                          {{"--element-size", "1,0"}, "--element-size: The size is 0"},
                                                          {{"--elements", "cs"}, "nothing to vary"}}) {
            const Run refused = studyOf(bar(), options);
            QCOMPARE(refused.status, 2);
            VERIFY_CONTAINS(refused.errors, message);
        }
    }

    void theFlagsChooseBetweenSizeAndSubdivisions() {
        Problem problem = bar();
        problem.elementSizes = {1};
        const auto unknownsFor = [](int along, int across) {
            return 2 * (along + 2) * (across + 2) - 2 * (across + 2) - 1;
        };
        QCOMPARE(studyOf(problem, {"--element-size", "0.5", "--json"}).json()[0]["unknowns"].toInt(),
                 unknownsFor(20, 4));
        QCOMPARE(studyOf(problem, {"--subdivisions", "3", "--json"}).json()[0]["unknowns"].toInt(), unknownsFor(3, 3));
        const QTemporaryDir folder;
        writeFile(folder.filePath("p.json").toStdString(), formatProblem(problem));
        const auto solved = [&](const QStringList& options) {
            return runProgram("caspian-cli", QStringList{"solve", folder.filePath("p.json"), "--json"} + options)
                .json();
        };
        QCOMPARE(solved({})["unknowns"].toInt(), unknownsFor(10, 2));
        QVERIFY(solved({})["subdivisions"].isNull());
        QCOMPARE(solved({"--element-size", "0.25"})["unknowns"].toInt(), unknownsFor(40, 8));
        QCOMPARE(solved({"--subdivisions", "4,2"})["unknowns"].toInt(), unknownsFor(4, 2));
    }
};

QTEST_GUILESS_MAIN(ParameterStudyTest)
#include "parameter_study_test.moc"
