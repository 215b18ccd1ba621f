#include "ui/document/job_runner.h"

#include <QElapsedTimer>

namespace caspian::ui {

void JobRunner::stop() {
    for (Worker& worker : workers_)
        worker.thread.request_stop();
    if (std::exchange(isRunning_, false))
        emit runningChanged();
}

void JobRunner::post(const std::stop_token& stop, Delivery delivery) {
    const std::lock_guard lock(mailMutex_);
    mail_.emplace_back(stop, std::move(delivery));
    QMetaObject::invokeMethod(this, "deliverNext", Qt::QueuedConnection);
}

void JobRunner::deliverNext() {
    std::unique_lock lock(mailMutex_);
    const auto [stop, delivery] = std::move(mail_.front());
    mail_.pop_front();
    lock.unlock();
    // Stops are requested on this thread, so the check cannot race with one.
    if (!stop.stop_requested())
        delivery();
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
                          post(stop, [this, stage = QString::fromStdString(std::string(stage)), fraction] {
                              emit progressed(stage, fraction);
                          });
                      }};
        const auto failure = [this](const Error& error) { return [this, error] { emit failed(error); }; };
        Delivery outcome = [] {};
        try {
            outcome = work(job);
        } catch (const Stopped&) {
        } catch (const Error& error) {
            outcome = failure(error);
        } catch (const std::bad_alloc&) {
            outcome = failure(unsolvable("The memory ran out. Use a coarser mesh, or fewer panes.", {Topic::Mesh}));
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
