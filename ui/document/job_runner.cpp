#include "ui/document/job_runner.h"

#include "ui/common/text.h"

#include <QElapsedTimer>

namespace caspian::ui {

void JobRunner::stop() {
    for (Worker& worker : workers_)
        worker.thread.request_stop();
    if (std::exchange(isRunning_, false))
        emit runningChanged();
}

void JobRunner::post(const std::stop_token& stop, Delivery delivery) {
    // Stops are requested on the receiving thread, so this check cannot race with one.
    QMetaObject::invokeMethod(
        this,
        [stop, delivery = std::move(delivery)] {
            if (!stop.stop_requested())
                delivery();
        },
        Qt::QueuedConnection);
}

void JobRunner::launch(std::function<Delivery(const Job&)> work) {
    for (Worker& worker : workers_)
        worker.thread.request_stop();
    workers_.remove_if([](const Worker& worker) { return worker.hasEnded.load(); });
    Worker& worker = workers_.emplace_back();
    worker.thread = std::jthread([this, &worker, work = std::move(work)](const std::stop_token& stop) {
        QElapsedTimer sinceReport;
        const Job job{stop, [&](std::string_view stage, double fraction) {
                          if (sinceReport.isValid() && sinceReport.elapsed() < 40)
                              return;
                          sinceReport.start();
                          post(stop, [this, stage = qs(stage), fraction] { emit progressed(stage, fraction); });
                      }};
        const auto failure = [this](const Error& error) { return [this, error] { emit failed(error); }; };
        Delivery outcome = [] {};
        try {
            outcome = work(job);
        } catch (const Stopped&) {
        } catch (const Error& error) {
            outcome = failure(error);
        } catch (const std::bad_alloc&) {
            outcome = failure(unsolvable("The memory ran out. Use fewer subdivisions or panes.", {Topic::Mesh}));
        } catch (const std::exception& error) {
            outcome = failure(unsolvable(std::string("The job failed unexpectedly: ") + error.what()));
        }
        post(stop, [this, outcome] {
            isRunning_ = false;
            outcome();
            emit runningChanged();
        });
        worker.hasEnded = true;
    });
    if (!std::exchange(isRunning_, true))
        emit runningChanged();
}

} // namespace caspian::ui
