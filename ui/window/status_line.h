#pragma once

#include "ui/panels/workspace.h"

#include <QStatusBar>

namespace caspian::ui {

/// The tool's hint or the value under the cursor, the size of the model, and the progress of a solve.
class StatusLine : public QStatusBar {
    Q_OBJECT
public:
    StatusLine(Workbench& workbench, Viewport& viewport);
};

} // namespace caspian::ui
