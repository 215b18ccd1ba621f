#pragma once

#include "ui/viewport/stage.h"

#include <QFontMetricsF>

class QPainter;

namespace caspian::ui {

/// The figures under each pane. A line that does not fit its pane is wrapped.
double captionHeight(const QFont& font, const Stage& stage, double width);
void paintCaptions(QPainter& painter, const Stage& stage, const QRectF& area);
QString captionText(const Picture& picture);

double legendWidth(const QFontMetricsF& metrics);
void paintLegend(QPainter& painter, const Legend& legend, const Theme& theme, const QRectF& area);

} // namespace caspian::ui
