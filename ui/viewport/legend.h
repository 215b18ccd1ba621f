#pragma once

#include "ui/viewport/stage.h"

#include <QFontMetricsF>

class QPainter;

namespace caspian::ui {

double legendWidth(const QFontMetricsF& metrics);

void paintLegend(QPainter& painter, const Legend& legend, const Theme& theme, const QRectF& area);

} // namespace caspian::ui
