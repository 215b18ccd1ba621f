#pragma once

#include "ui/viewport/camera.h"
#include "ui/viewport/stage.h"

class QPainter;

namespace caspian::ui {

/// Paints over the rendered panes whatever keeps its size in pixels: a plane model's lines, symbols, markers, axes.
/// Returns the rectangles that labelled markers and their labels take up.
std::vector<QRectF> paintOverlay(QPainter& painter, const Stage& stage, const Camera& camera, const QRectF& area);

void paintLines(QPainter& painter, const Lines& lines, const Projector& projector);

/// Text on a small plate beside a point, kept inside the pane and clear of the plates in `taken`, which it joins.
void paintTag(QPainter& painter, const Theme& theme, const QRectF& pane, const QPointF& at, const QString& text,
              std::vector<QRectF>& taken);

} // namespace caspian::ui
