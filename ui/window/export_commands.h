#pragma once

#include "ui/panels/workspace.h"
#include "ui/plots/plot.h"

class QMenu;

namespace caspian::ui {

/// Fills the menu with everything that can be exported.
void addExportCommands(QMenu& menu, Workbench& workbench, Workspace& workspace,
                       const std::function<std::vector<Plot>()>& currentPlots);

} // namespace caspian::ui
