#pragma once

#include "core/base/job.h"

#include <QString>

class QWidget;

namespace caspian::ui {

/// Runs work on a worker thread behind a dialog with progress and Stop. A failure is shown under `failureHeadline`.
/// True if the work finished. The work must own all that it touches, since it may outlive a Stop.
bool runWithProgress(QWidget* parent, const QString& failureHeadline, const std::function<void(const Job&)>& work);

} // namespace caspian::ui
