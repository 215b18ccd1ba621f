#pragma once

#include "ui/viewport/stage.h"

#include <QFont>

class QPainter;

namespace caspian::ui {

/// The figures under each pane. A line that does not fit its pane is wrapped. `area` has the width of the panes, and
/// the text may run on under the legend.
double captionHeight(const QFont& font, const Stage& stage, double width);
void paintCaptions(QPainter& painter, const Stage& stage, const QRectF& area);
QString captionText(const Picture& picture);

} // namespace caspian::ui
