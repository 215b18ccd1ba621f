#include "core/io/problem_file.h"
#include "ui/document/results.h"

#include <QTest>

using namespace caspian;
using namespace caspian::ui;

namespace {

ComparisonRequest requestFor(const std::string& file, int parts) {
    ComparisonRequest request{readProblem(CASPIAN_SOURCE_DIR "/" + file).problem,
                              {{ElementType::Cas1, 3}, {ElementType::Mixed, 3}}};
    request.problem.subdivisions.fill(parts);
    request.cells = 500;
    return request;
}

} // namespace

/// The code that runs on several threads, without a window. ThreadSanitizer runs this.
class JobsTest : public QObject {
    Q_OBJECT
private slots:
    void ofManyRequestsTheLastIsAnswered() {
        Results results;
        for (int i = 0; i < 40; ++i) {
            results.request(requestFor("resources/examples/plate-with-hole.json", 4 + i % 13), Results::onOpening);
            QTest::qWait(i % 7);
            if (i % 5 == 0)
                results.stop();
        }
        QTRY_VERIFY_WITH_TIMEOUT(results.isCurrent(), 200000);
        QCOMPARE(results.comparison()->model->problem.subdivisions[0], 4);
    }

    void aReplacedJobIsNeverHeardOf() {
        const Problem problem = requestFor("tests/data/bush.json", 5).problem;
        JobRunner runner;
        std::vector<double> energies;
        for (const Solver solver : {Solver::Direct, Solver::Iterative}) {
            const auto work = [=](const Job& job) { return solve(problem, job, {solver}).strainEnergy; };
            runner.start(work, [&](double) { energies.push_back(0); });
            runner.start(work, [&](double energy) { energies.push_back(energy); });
            QTRY_VERIFY_WITH_TIMEOUT(!runner.isRunning(), 280000);
        }
        QCOMPARE(energies.size(), 2);
        QVERIFY(std::abs(energies[0] / energies[1] - 1) < 1e-6);
    }

    void runningOutOfMemoryEndsOnlyTheJob() {
        JobRunner runner;
        QString message;
        connect(&runner, &JobRunner::failed, [&](const Error& error) { message = error.what(); });
        runner.start([](const Job&) -> int { throw std::bad_alloc(); }, [](int) {});
        QTRY_VERIFY(message.contains("The memory ran out"));
        int answer = 0;
        runner.start([](const Job&) { return 7; }, [&](int value) { answer = value; });
        QTRY_COMPARE(answer, 7);
    }
};

QTEST_GUILESS_MAIN(JobsTest)
#include "jobs_test.moc"
