#include "core/base/instruction_set.h"
#include "core/base/memory.h"
#include "core/io/files.h"
#include "tests/support/models.h"
#include "tests/support/programs.h"

#include <QFileInfo>
#include <QTemporaryDir>

using namespace caspian::test;

namespace {

Run runOn(const QString& command, const std::string& problem, const QStringList& options) {
    QProcessEnvironment withoutDisplay = QProcessEnvironment::systemEnvironment();
    withoutDisplay.remove("DISPLAY");
    return runProgram("caspian-cli", QStringList{command, problemPath(problem).c_str()} + options, withoutDisplay);
}

} // namespace

class CliTest : public QObject {
    Q_OBJECT
private slots:
    void printsOneJsonValue() {
        const Run run = runOn("solve", "cook", {"--json", "--threads", "1", "--solver", "direct"});
        QCOMPARE(run.status, 0);
        const QJsonDocument result = run.json();
        QCOMPARE(result["unknowns"].toInt(), 180);
        VERIFY_NEAR(result["probes"]["A"]["displacement"][1].toDouble(), 7.5129, 1e-4);
        VERIFY_NEAR(result["reactions"][0][1].toDouble(), -100, 1e-7);
        VERIFY_NEAR(result["moments"][0][2].toDouble(), -4800, 1e-5);
        QVERIFY(result["torques"][0].isNull());
        const QJsonValue probe = result["probes"]["A"];
        const auto sumOf = [](const QJsonValue& values) {
            return values[0].toDouble() + values[1].toDouble() + values[2].toDouble();
        };
        VERIFY_NEAR(sumOf(probe["principal_stresses"]), 3 * probe["hydrostatic"].toDouble(), 1e-10);
        VERIFY_NEAR(sumOf(probe["principal_strains"]),
                    probe["strain"]["xx"].toDouble() + probe["strain"]["yy"].toDouble(), 1e-12);
        QVERIFY(probe["strain_energy_density"].toDouble() > 0);
        QVERIFY(result["warnings"].isArray());
        QVERIFY(result["errors"].isUndefined());
    }

    void aCapOnMemoryGivesAnAnswerOrARefusal() {
#ifdef __SANITIZE_ADDRESS__
        QSKIP("AddressSanitizer cannot start under such a cap.");
#endif
        const auto runCapped = [](int megabytes, const QStringList& arguments) {
            const QString script = QString(R"(ulimit -v $((%1 * 1000)); exec timeout 60 "$0" "$@")").arg(megabytes);
            return runCommand("bash", QStringList{"-c", script, CASPIAN_PROGRAM_DIR "/caspian-cli"} + arguments);
        };
        QCOMPARE(runCapped(250, {"--version"}).status, 0);
        QList<int> statuses;
        for (const int megabytes : {250, 350, 400, 450, 500, 600, 700, 900, 1500}) {
            const Run run = runCapped(megabytes, {"solve", problemPath("block").c_str(), "--threads", "2", "--json"});
            statuses << run.status;
            if (run.status == 0) {
                VERIFY_NEAR(run.json()["probes"]["top"]["displacement"][2].toDouble(), -0.01091951, 1e-8);
            } else {
                QCOMPARE(run.status, 3);
                VERIFY_CONTAINS(run.errors, "memory");
            }
        }
        QCOMPARE(statuses.front(), 3);
        QCOMPARE(statuses.last(3), QList({0, 0, 0}));
    }

    void theLimitOfAnAncestorControlGroupCounts() {
        const QTemporaryDir folder;
        const std::filesystem::path root = folder.path().toStdString();
        const auto write = [&](const std::string& name, const std::string& text) {
            create_directories((root / name).parent_path());
            caspian::writeFile(root / name, text);
        };
        write("version2", "0::/user.slice/app.scope\n");
        write("user.slice/app.scope/memory.max", "max\n");
        QVERIFY(std::isinf(caspian::controlGroupRoom(root / "version2", root)));
        write("user.slice/memory.max", "1000\n");
        write("user.slice/memory.current", "700\n");
        write("user.slice/memory.stat", "anon 400\ninactive_file 200\nactive_file 100\n");
        QCOMPARE(caspian::controlGroupRoom(root / "version2", root), 600);
        write("version1", "5:cpu:/other\n4:memory:/job/step\n");
        write("memory/job/memory.limit_in_bytes", "90\n");
        QCOMPARE(caspian::controlGroupRoom(root / "version1", root), 90);
    }

    void theBlasKernelsFollowTheInstructionSetUnlessTheUserChoosesThem() {
#ifndef __x86_64__
        QSKIP("The kernels are chosen only on x86-64.");
#endif
        const auto runWith = [](const QString& set, const QString& kernels) {
            QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
            environment.insert("OPENBLAS_VERBOSE", "2");
            environment.insert(caspian::instructionSetVariable, set);
            environment.insert("OPENBLAS_CORETYPE", kernels);
            return runProgram("caspian-cli", {"--version"}, environment);
        };
        VERIFY_CONTAINS(runWith("sse2", "").errors, "Core: Nehalem");
        VERIFY_CONTAINS(runWith("avx2", "Core2").errors, "Core: Core2");
        if (caspian::instructionSetFor("avx2") == caspian::InstructionSet::Avx2)
            VERIFY_CONTAINS(runWith("AVX2", "").errors, "Core: Haswell");
        QCOMPARE(runWith("avx3", "").status, 2);
        VERIFY_CONTAINS(runWith("avx3", "").errors, "sse2, avx2, avx512");
    }

    void theCheckIsPartOfTheOutput() {
        const QJsonValue check = runOn("solve", "cook", {"--check", "--element", "casv", "--json"}).json()["check"];
        VERIFY_NEAR(check["probes"]["A"]["displacement"][1].toDouble(), 8.075, 0.01);
        QCOMPARE(check["singular_points"], QJsonValue(QJsonArray{QJsonValue(QJsonArray{0, 44})}));
        QVERIFY(check["stress_error"].toDouble() > 0);
        VERIFY_CONTAINS(runOn("solve", "cook", {"--check"}).output, "The stress is singular at (0, 44).");
    }

    void optionsOverrideTheFile() {
        const QJsonDocument result = runOn("solve", "patch-test",
                                           {"--set", "E=10", "--set", "nu=0", "--element", "CS", "--quadrature", "2",
                                            "--subdivisions", "3", "--json"})
                                         .json();
        QCOMPARE(result["unknowns"].toInt(), 40);
        VERIFY_NEAR(result["probes"]["corner"]["displacement"][0].toDouble(), 0.1, 1e-12);
        VERIFY_NEAR(result["errors"]["stress_l2"].toDouble(1), 0, 1e-10);
    }

    void printsATableAndWritesVtu() {
        const QTemporaryDir folder;
        const Run run = runOn("solve", "cook", {"--vtu", folder.filePath("a b.vtu")});
        VERIFY_CONTAINS(run.output, "(reference 8.075)");
        QVERIFY(QFileInfo(folder.filePath("a b.vtu")).size() > 10000);
        QVERIFY(!runOn("solve", "cook", {"--set", "nu=0.3"}).output.contains("reference"));
    }

    void failuresHaveTheirStatusAndLeaveTheOutputEmpty_data() {
        QTest::addColumn<QStringList>("options");
        QTest::addColumn<int>("status");
        QTest::newRow("--frobnicate") << QStringList{"--frobnicate"} << 2;
        QTest::newRow("--element") << QStringList{"--element", "cas9"} << 2;
        QTest::newRow("--subdivisions") << QStringList{"--subdivisions", "0"} << 2;
        QTest::newRow("Did you mean \"nu\"") << QStringList{"--set", "mu=1"} << 2;
        QTest::newRow("0.49999") << QStringList{"--set", "nu=0.5"} << 2;
        QTest::newRow("Cannot write") << QStringList{"--vtu", "/no/such/folder/out.vtu"} << 2;
        QTest::newRow("would not fit") << QStringList{"--subdivisions", "50000"} << 3;
    }

    void failuresHaveTheirStatusAndLeaveTheOutputEmpty() {
        QFETCH(QStringList, options);
        QFETCH(int, status);
        const Run run = runOn("solve", "cook", options << "--json");
        QCOMPARE(run.status, status);
        QCOMPARE(run.output, "");
        VERIFY_CONTAINS(run.errors, QTest::currentDataTag());
    }

    void aStudyPrintsEveryCaseAndWritesCsv() {
        const QTemporaryDir folder;
        const Run run =
            runOn("study", "cook",
                  {"--elements", "cs,cas1", "--subdivisions", "2,8", "--csv", folder.filePath("s.csv"), "--json"});
        QCOMPARE(run.json().array().size(), 4);
        QCOMPARE(run.json()[3]["element"].toString(), "cas1");
        QCOMPARE(run.json()[3]["subdivisions"].toInt(), 8);
        VERIFY_NEAR(run.json()[3]["probes"]["A"]["displacement"][1].toDouble(), 7.5129, 1e-4);
        QFile table(folder.filePath("s.csv"));
        table.open(QIODevice::ReadOnly);
        VERIFY_CONTAINS(QString(table.readAll()), "\ncas1,3,8,180,");
    }

    void modesAscendAndNeedADensity() {
        VERIFY_NEAR(runOn("modes", "cook", {"--count", "4", "--json"}).json()["frequencies"][0].toDouble(),
                    0.03613930167, 1e-8);
        const Run run = runOn("modes", "wedge", {"--count", "4"});
        QCOMPARE(run.status, 2);
        VERIFY_CONTAINS(run.errors, "materials.rubber.density");
    }

    void modesSayThatTheyAreNotIterated() {
        const Run run = runOn("modes", "cook", {"--count", "1", "--solver", "iterative", "--json"});
        VERIFY_NEAR(run.json()["frequencies"][0].toDouble(), 0.03613930167, 1e-8);
        VERIFY_CONTAINS(run.json()["warnings"][0].toString(), "--solver has no effect");
    }

    void noOutputReplacesTheInput() {
        const QTemporaryDir folder;
        const QString file = folder.filePath("model.json");
        const std::string content = caspian::readFile(problemPath("cook"));
        caspian::writeFile(file.toStdString(), content);
        const QString same = folder.filePath("./model.json");
        for (const QStringList& call : {QStringList{"solve", file, "--vtu", same},
                                        {"modes", file, "--count", "1", "--vtu", same},
                                        {"study", file, "--elements", "cs", "--subdivisions", "2", "--csv", same},
                                        {"import", file, "--output", same}}) {
            const Run run = runProgram("caspian-cli", call);
            QCOMPARE(run.status, 2);
            VERIFY_CONTAINS(run.errors, "would be lost");
            QCOMPARE(caspian::readFile(file.toStdString()), content);
        }
    }

    void aBrokenBrepLeavesTheOutputEmpty() {
        const QTemporaryDir folder;
        caspian::writeFile(folder.filePath("a.brep").toStdString(),
                           "CASCADE Topology V1, (c) Matra-Datavision\nNo locations\nNo curves\n" +
                               std::string(200, 'x') + "\n");
        const Run run = runProgram(
            "caspian-cli", {"import", folder.filePath("a.brep"), "--output", folder.filePath("a.json"), "--json"});
        QCOMPARE(run.status, 2);
        QCOMPARE(run.output, "");
    }

    void aMissingFileIsNamed() {
        const Run run = runOn("solve", "absent", {});
        QCOMPARE(run.status, 2);
        VERIFY_CONTAINS(run.errors, "absent.json");
    }
};

QTEST_GUILESS_MAIN(CliTest)
#include "cli_test.moc"
