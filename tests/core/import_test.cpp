#include "core/cad/cad_import.h"
#include "core/edit/shapes.h"
#include "core/edit/sketch_edits.h"
#include "core/edit/sweeps.h"
#include "core/import/import.h"
#include "core/io/files.h"
#include "core/io/patch_formats.h"
#include "core/model/presets.h"
#include "core/spline/measure.h"
#include "core/spline/refine.h"
#include "tests/support/cad_fixtures.h"
#include "tests/support/models.h"

#include <QTemporaryDir>

#include <numbers>

using namespace caspian;
using namespace caspian::test;
using std::numbers::pi;

namespace {

ImportSource sourceOf(const std::string& content) {
    const QTemporaryDir folder;
    const std::filesystem::path path = folder.filePath("Größe.DAT").toStdString();
    writeFile(path, content);
    return readGeometry(path);
}

ImportedGeometry imported(const std::string& content) {
    return importWhole(sourceOf(content));
}

std::string sample(const std::string& name) {
    return readFile(CASPIAN_SOURCE_DIR "/tests/data/" + name);
}

std::string refusalOf(const std::string& content) {
    return errorOf([&] { imported(content); }).what();
}

int bodyCount(const ImportedGeometry& geometry) {
    const std::vector<int> bodies = findTopology(problemOf(geometry.patches).patches).bodies(countOf(geometry.patches));
    return *std::max_element(bodies.begin(), bodies.end()) + 1;
}

} // namespace

class ImportTest : public QObject {
    Q_OBJECT
private slots:
    void cadShapesKeepTheirMeasure_data() {
        QTest::addColumn<Fixture>("fixture");
        QTest::addColumn<double>("expected");
        QTest::addColumn<int>("mostPatches");
        QTest::newRow("plate with holes") << Fixture::PlateWithHoles << 1800 - 50 * pi << 12;
        QTest::newRow("tilted plate") << Fixture::TiltedPlate << 1800 - 50 * pi << 12;
        QTest::newRow("wireframe") << Fixture::Wireframe << 1800 - 50 * pi << 12;
        QTest::newRow("unsewn faces with a T-junction") << Fixture::UnsewnFaces << 500.0 << 4;
        QTest::newRow("oblique extrusion") << Fixture::ObliqueExtrusion << 7 * (1800 - 50 * pi) << 12;
        QTest::newRow("cone") << Fixture::Cone << pi * 10 * (64 + 32 + 16) / 3 << 1;
        QTest::newRow("sphere") << Fixture::Sphere << 4 * pi * 125 / 3 << 6;
        QTest::newRow("part of a torus") << Fixture::TorusPart << 2.0 * 10 * pi * 4 << 5;
        QTest::newRow("half a cone") << Fixture::HalfCone << pi * 10 * (64 + 32 + 16) / 6 << 1;
    }

    void cadShapesKeepTheirMeasure() {
        QFETCH(Fixture, fixture);
        QFETCH(double, expected);
        QFETCH(int, mostPatches);
        for (const CadFormat format : {CadFormat::Step, CadFormat::Iges, CadFormat::Brep}) {
            ImportedGeometry geometry;
            const Error error = errorOf([&] { geometry = imported(cadFile(fixture, format)); });
            QVERIFY2(!geometry.patches.empty(),
                     qPrintable(QString("Format %1: %2").arg(static_cast<int>(format)).arg(error.what())));
            VERIFY_NEAR(geometry.measure() / expected, 1, 1e-6);
            QVERIFY(countOf(geometry.patches) <= mostPatches);
            QCOMPARE(bodyCount(geometry), 1);
        }
    }

    void aRevolutionOffersItsSection() {
        const ImportSource source = sourceOf(cadFile(Fixture::Cone, CadFormat::Step));
        const ImportedGeometry section = source.offers.at(1).build(0, {});
        QCOMPARE(section.analysis, Analysis::Axisymmetric);
        VERIFY_NEAR(section.measure(), 60, 1e-7);
        VERIFY_NEAR(section.patches[0].bounds().min().x(), 0, 0);
    }

    void anyOtherSolidOffersSectionsAndFaces() {
        const ImportSource source = sourceOf(cadFile(Fixture::BlockWithPocket, CadFormat::Step));
        VERIFY_CONTAINS(source.refusal.value(), "neither an extrusion nor a revolution");
        VERIFY_NEAR(source.offers.at(0).build(8, {}).measure(), 600 - 9 * pi, 1e-6);
        VERIFY_NEAR(source.offers.at(3).build(0, {}).measure(), 600, 1e-6);
        VERIFY_CONTAINS(std::string(errorOf([&] { source.offers[0].build(50, {}); }).what()), "does not cut");
    }

    void aCurvedShellIsRefused() {
        VERIFY_CONTAINS(refusalOf(cadFile(Fixture::CurvedShell, CadFormat::Brep)), "shell");
    }

    void exportThenImportKeepsShapeAndUnit() {
        for (const Units units : {Units::Millimetre, Units::Metre, Units::Inch}) {
            for (int sweep = 0; sweep < 3; ++sweep) {
                Problem problem = blankProblem(units);
                std::vector<Curve> curves = polygon({{2, 0, 0}, {8, 0, 0}, {8, 4, 0}, {2, 4, 0}});
                if (sweep < 2)
                    curves.push_back(circle({5, 2, 0}, 1));
                else
                    curves = polygon({{2, 0, 0}, {8, 0, 0}, {5, 4, 0}, {2, 4, 0}});
                addCurves(problem, curves);
                if (sweep > 0)
                    sweep == 1 ? extrude(problem, 3) : revolve(problem, 1, 360);
                const double expected = std::array{24 - pi, 72 - 3 * pi, 156 * pi}[sweep];
                const ImportSource step = sourceOf(formatStep(problem));
                QCOMPARE(step.unit.value().system, units);
                for (const ImportedGeometry& geometry : {importWhole(step), imported(formatGeoPdes(problem))}) {
                    VERIFY_NEAR(geometry.measure() / expected, 1, 1e-7);
                    QCOMPARE(geometry.patches.size(), problem.patches.size());
                    QCOMPARE(bodyCount(geometry), 1);
                }
            }
        }
    }

    void anUntrimmedFaceKeepsItsParametrization() {
        const Nurbs shape = Random(71).patch(2, 3);
        const Nurbs back = imported(formatStep(problemOf({shape}))).patches.at(0);
        QCOMPARE(back.counts(), shape.counts());
        VERIFY_NEAR((back.positionAt({0.3, 0.8, 0}) - shape.positionAt({0.3, 0.8, 0})).norm(), 0, 1e-9);
    }

    void geoPdesTextNamesInterfacesAndRefusesTJunctions() {
        const Nurbs turned = reversed(transposed(cuboid({1, 0, 0}, {2, 1, 1}), 1, 2), 2);
        VERIFY_CONTAINS(formatGeoPdes(problemOf({cuboid({0, 0, 0}, {1, 1, 1}), turned})),
                        "INTERFACE 1\n1 2\n2 1\n-1 -1 1\n");
        const Problem junction = problemOf({rectangle(0, 0, 1, 2), rectangle(1, 0, 2, 1), rectangle(1, 1, 2, 2)});
        VERIFY_CONTAINS(std::string(errorOf([&] { formatGeoPdes(junction); }).what()), "only part of its length");
    }

    void everySplineFormatGivesTheQuarterRing() {
        for (const char* name :
             {"ring-v21.txt", "ring-v06.txt", "ring.xml", "ring-patches.mesh", "ring-knotvectors.mesh"}) {
            const QString text = asQString(sample(name));
            for (const QString& variant : {text, QString(text).replace("\n", " \r\n"), QChar(0xFEFF) + text}) {
                const ImportedGeometry geometry = imported(variant.toStdString());
                VERIFY_NEAR(geometry.measure(), 3 * pi / 4, 1e-12);
                QVERIFY(geometry.warnings.empty());
            }
        }
    }

    void aTruncatedFileNeverPassesInSilence() {
        std::vector<std::string> files{sample("ring-v21.txt"), sample("ring.xml"), sample("ring-patches.mesh"),
                                       sample("ring-knotvectors.mesh")};
        for (const CadFormat format : {CadFormat::Step, CadFormat::Iges, CadFormat::Brep})
            files.push_back(cadFile(Fixture::PlateWithHoles, format));
        for (const std::string& file : files) {
            for (std::size_t length = 0; length + 3 < trimmed(file).size(); length += 1 + file.size() / 150) {
                bool isReported = true;
                errorOf([&] { isReported = !imported(file.substr(0, length)).warnings.empty(); });
                QVERIFY2(isReported, file.substr(0, length).c_str());
            }
        }
    }

    void aTruncatedFileIsNotTakenForAnOlderOneWithFewerPatches() {
        std::vector<Nurbs> row;
        for (int i = 0; i < 4; ++i)
            row.push_back(rectangle(i, 0, i + 1, 1));
        const std::string whole = formatGeoPdes(problemOf(row));
        for (std::size_t length = whole.find("PATCH 3") + 8; length < whole.find("INTERFACE 3"); length += 5)
            QVERIFY2(refusalOf(whole.substr(0, length)) != "no error", whole.substr(0, length).c_str());
    }

    void spacesAtLineEndsDoNotMatter() {
        for (const CadFormat format : {CadFormat::Step, CadFormat::Iges, CadFormat::Brep}) {
            const ImportedGeometry geometry =
                imported(asQString(cadFile(Fixture::PlateWithHoles, format)).replace("\n", "  \r\n").toStdString());
            VERIFY_NEAR(geometry.measure(), 1800 - 50 * pi, 1e-4);
            QVERIFY(geometry.warnings.empty());
        }
    }

    void wideCharactersDoNotShiftTheColumnsOfIges() {
        QString text = asQString(cadFile(Fixture::PlateWithHoles, CadFormat::Iges));
        text.replace(0, 6, "Träger").replace(", ", ",\u00a0").replace(";  ", ";\u00a0 ");
        VERIFY_NEAR(imported(text.toStdString()).measure(), 1800 - 50 * pi, 1e-4);
    }

    void mistakesNameTheirLine() {
        VERIFY_CONTAINS(refusalOf(asQString(sample("ring-v21.txt")).replace("2 2 1 0 0", "2 2 1 1 0").toStdString()),
                        "cut short");
        VERIFY_CONTAINS(refusalOf(asQString(sample("ring-v21.txt")).replace("0 0 1 1", "0 0 1").toStdString()),
                        "Line 7: This line of knots has 3");
        VERIFY_CONTAINS(refusalOf(asQString(sample("ring.xml")).replace("TensorNurbs2", "THBSpline2").toStdString()),
                        "Line 3: A geometry of type");
        VERIFY_CONTAINS(refusalOf("solid stl\n"), "none of STEP");
    }
};

QTEST_APPLESS_MAIN(ImportTest)
#include "import_test.moc"
