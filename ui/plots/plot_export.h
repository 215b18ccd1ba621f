#pragma once

#include "ui/plots/plot.h"

#include <QImage>

namespace caspian::ui {

/// A plot on white, three times as fine as a screen.
QImage imageOf(const Plot& plot);

/// Writes PNG, SVG, PDF or CSV, as the name's suffix says. Throws an Error.
void exportPlot(const Plot& plot, const QString& fileName);

} // namespace caspian::ui
