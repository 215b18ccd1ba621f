#pragma once

#include "ui/plots/plot.h"
#include "ui/viewport/camera.h"

namespace caspian::ui {

class Workbench;

/// A PDF of the model, its settings, the panes as the camera sees them, the plots and the table. The results must be
/// current. Throws an Error if the file cannot be written.
void writeReport(const Workbench& workbench, const Camera& camera, const std::vector<Plot>& plots,
                 const QString& fileName);

} // namespace caspian::ui
