#include "ui/common/progress_dialog.h"

#include "ui/common/dialogs.h"
#include "ui/document/job_runner.h"

#include <QProgressBar>
#include <QProgressDialog>

namespace caspian::ui {

bool runWithProgress(QWidget* parent, const QString& failureHeadline, const std::function<void(const Job&)>& work) {
    // The runner belongs to the window, so that Stop need not wait for a library call that cannot be interrupted.
    auto* runner = parent->findChild<JobRunner*>(QString(), Qt::FindDirectChildrenOnly);
    if (runner == nullptr)
        (runner = new JobRunner)->setParent(parent);
    QProgressDialog dialog("Working…", "Stop", 0, 100, parent);
    dialog.setWindowTitle("Caspian");
    dialog.setMinimumWidth(360);
    dialog.setAutoReset(false);
    std::optional<Error> failure;
    QObject::connect(runner, &JobRunner::progressed, &dialog, [&](const QString& stage, double fraction) {
        dialog.setLabelText(stage + "…");
        dialog.findChild<QProgressBar*>()->setValue(static_cast<int>(100 * fraction));
    });
    QObject::connect(runner, &JobRunner::failed, &dialog, [&](const Error& error) {
        failure = error;
        dialog.reject();
    });
    runner->start(
        [work](const Job& job) {
            work(job);
            return true;
        },
        [&](bool) { dialog.accept(); });
    const bool isDone = dialog.exec() == QDialog::Accepted;
    runner->stop();
    if (failure)
        ask(parent, QMessageBox::Warning, failureHeadline, failure->what());
    return isDone;
}

} // namespace caspian::ui
