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
        QVERIFY(result["warnings"].isArray());
        QVERIFY(result["errors"].isUndefined());
    }

    void aCapOnMemoryGivesAnAnswerOrARefusal() {
#ifdef __SANITIZE_ADDRESS__
        QSKIP("AddressSanitizer cannot start under such a cap.");
#endif
        for (const int megabytes : {500, 600, 700, 900, 1500}) {
            const QString script =
                QString(R"(ulimit -v $((%1 * 1000)); OPENBLAS_NUM_THREADS=1 timeout 60 "$0" solve "$1" --threads 2)")
                    .arg(megabytes);
            QProcess shell;
            shell.start("bash", {"-c", script, CASPIAN_PROGRAM_DIR "/caspian-cli", problemPath("block").c_str()});
            QVERIFY(shell.waitForFinished(90000));
            if (shell.exitCode() != 0) {
                QCOMPARE(shell.exitCode(), 3);
                VERIFY_CONTAINS(QString(shell.readAllStandardError()), "memory");
            }
        }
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
