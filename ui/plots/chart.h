#pragma once

#include "ui/common/theme.h"
#include "ui/plots/plot.h"

class QChart;

namespace caspian::ui {

/// A new chart of the plot, which the caller owns.
QChart* chartOf(const Plot& plot, const Theme& theme, const QFont& font);

/// Where a point of the plot lies on the chart's axes.
QPointF placed(const Plot& plot, const QPointF& point);
/// The range that all points take up on one of those axes, if any can be drawn.
std::optional<Range> spanOf(const Plot& plot, Qt::Orientation orientation);

} // namespace caspian::ui
