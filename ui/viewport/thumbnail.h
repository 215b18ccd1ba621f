#pragma once

#include "core/base/job.h"
#include "core/model/problem.h"

#include <QImage>

namespace caspian::ui {

/// Solves a problem on a modest mesh and paints its first two panes on a clear ground. It needs no OpenGL, so it can
/// run on a worker thread.
QImage thumbnailOf(Problem problem, const QSize& size, const Job& job);

} // namespace caspian::ui
