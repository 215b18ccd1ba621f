#include "core/edit/patch_edits.h"
#include "core/io/files.h"
#include "core/io/json.h"
#include "core/io/problem_file.h"
#include "tests/support/models.h"

#include <QTemporaryDir>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

using namespace caspian;
using namespace caspian::test;
namespace fs = std::filesystem;

namespace {

/// Starts a process that does some work, and ends with 0 if that threw an Error which names the cause.
pid_t expectInChild(const std::string& cause, const std::function<void()>& work) {
    const pid_t child = fork();
    if (child == 0)
        _exit(std::string(errorOf(work).what()).find(cause) == std::string::npos ? 1 : 0);
    return child;
}

int statusOf(pid_t child) {
    int status = -1;
    waitpid(child, &status, 0);
    return status;
}

} // namespace

class SavedFilesTest : public QObject {
    Q_OBJECT
private slots:
    void init() {
        file_ = fs::path(folder_.path().toStdString()) / QTest::currentTestFunction() / "Prüfkörper 橡胶.caspian";
        fs::create_directories(file_.parent_path());
        writeFile(file_, old_);
    }

    void aKillDuringASaveLeavesAWholeFile() {
        const std::string next(1 << 22, 'n');
        for (int wait = 1; wait < 30; wait += 3) {
            const pid_t child = expectInChild({}, [&] {
                for (int save = 0; save < 10000; ++save)
                    writeFile(file_, save % 2 == 0 ? next : old_);
            });
            QTest::qSleep(wait);
            kill(child, SIGKILL);
            QVERIFY(WIFSIGNALED(statusOf(child)));
            QVERIFY(contains(std::array{old_, next}, readFile(file_)));
        }
    }

    void aFullDiskLeavesTheOldFile() {
        const pid_t child = expectInChild("make room on the disk", [&] {
            std::signal(SIGXFSZ, SIG_IGN);
            const rlimit room{1000, 1000};
            setrlimit(RLIMIT_FSIZE, &room);
            writeFile(file_, std::string(5000, 'n'));
        });
        QCOMPARE(statusOf(child), 0);
        QCOMPARE(readFile(file_), old_);
        QCOMPARE(std::distance(fs::directory_iterator(file_.parent_path()), {}), 1);
    }

    void aReadOnlyFolderLeavesTheOldFile() {
        using enum fs::perms;
        for (const fs::path& path : {file_, file_.parent_path(), file_.parent_path().parent_path()})
            fs::permissions(path, all);
        fs::permissions(file_.parent_path(), owner_write | group_write | others_write, fs::perm_options::remove);
        constexpr uid_t nobody = 65534;
        const pid_t child = expectInChild("Permission denied", [&] {
            if (geteuid() != 0 || setuid(nobody) == 0)
                writeFile(file_, "new");
        });
        QCOMPARE(statusOf(child), 0);
        QCOMPARE(readFile(file_), old_);
        fs::permissions(file_.parent_path(), owner_all);
    }

    void aSolidThatHasLeftItsSketchKeepsItsObstacles() {
        Problem seal = readProblem(CASPIAN_SOURCE_DIR "/tests/data/format-2/revolved-seal.caspian").problem;
        releaseSketch(seal);
        QVERIFY(!seal.sweep && !seal.sketch.curves.empty());
        QVERIFY(parseProblem(formatProblem(seal)).problem.sketch.curves == seal.sketch.curves);
    }

    void aQuotedFormatNumberIsThatFormat() {
        Json file = parseJson(formatProblem(problemNamed("cook")));
        file["format"] = "1";
        file["colour"] = "red";
        QCOMPARE(parseProblem(file.dump()).warnings.size(), 1);
    }

    /// These files were saved by a release, and must never be changed.
    void releasedFilesOpenWhole_data() {
        QTest::addColumn<QString>("folder");
        for (const char* name : {"format-1", "format-2"})
            QTest::newRow(name) << CASPIAN_SOURCE_DIR "/tests/data/" + QString(name);
    }

    void releasedFilesOpenWhole() {
        QFETCH(QString, folder);
        int count = 0;
        for (const fs::path& path : fs::directory_iterator(folder.toStdString())) {
            const LoadedProblem loaded = readProblem(path);
            QVERIFY(loaded.warnings.empty());
            const nlohmann::json saved = nlohmann::json::parse(readFile(path)).flatten();
            const nlohmann::json again = nlohmann::json::parse(formatProblem(loaded.problem)).flatten();
            for (const auto& entry : saved.items())
                QVERIFY2(again.value(entry.key(), nlohmann::json()) == entry.value(),
                         (path.string() + entry.key()).c_str());
            ++count;
        }
        QVERIFY(count >= 4);
    }

private:
    QTemporaryDir folder_;
    fs::path file_;
    const std::string old_ = std::string(100000, 'o');
};

QTEST_APPLESS_MAIN(SavedFilesTest)
#include "saved_files_test.moc"
