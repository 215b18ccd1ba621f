#include "ui/viewport/captions.h"

#include "ui/viewport/camera.h"

#include <QPainter>

namespace caspian::ui {
namespace {

constexpr double padding = 12;

/// Lays out the captions row by row, so that panes can be read across; paints them too if given a painter.
double layOutCaptions(const QFont& font, const Stage& stage, const QRectF& area, QPainter* painter) {
    const QFontMetricsF metrics(font);
    const int panes = countOf(stage.panes);
    double labelWidth = 0;
    int rows = 0;
    for (const Picture& picture : stage.panes) {
        rows = std::max(rows, countOf(picture.caption));
        for (const CaptionLine& line : picture.caption)
            labelWidth = std::max(labelWidth, metrics.horizontalAdvance(line.label));
    }
    labelWidth = std::min(labelWidth + 1, 0.3 * area.width() / std::max(panes, 1));
    double top = 4;
    for (int row = 0; row < rows; ++row) {
        double height = 0;
        for (int i = 0; i < panes; ++i) {
            if (row >= countOf(stage.panes[i].caption))
                continue;
            const CaptionLine& line = stage.panes[i].caption[row];
            const QRectF cell = paneRect(area, i, panes).adjusted(padding, top, -4, 0);
            const QRectF valueCell = cell.adjusted(labelWidth + 10, 0, 0, 1000);
            height = std::max(height, metrics.boundingRect(valueCell, Qt::TextWordWrap, line.value).height());
            if (painter == nullptr)
                continue;
            painter->setPen(stage.theme.faintText);
            painter->drawText(cell, 0, metrics.elidedText(line.label, Qt::ElideRight, labelWidth));
            painter->setPen(stage.theme.text);
            painter->drawText(valueCell, Qt::TextWordWrap, line.value);
        }
        top += height + 2;
    }
    return rows == 0 ? 0 : top + 6;
}

} // namespace

double captionHeight(const QFont& font, const Stage& stage, double width) {
    return layOutCaptions(font, stage, {0, 0, width, 1000}, nullptr);
}

void paintCaptions(QPainter& painter, const Stage& stage, const QRectF& area) {
    layOutCaptions(painter.font(), stage, area, &painter);
}

QString captionText(const Picture& picture) {
    QStringList lines;
    for (const CaptionLine& line : picture.caption)
        lines << line.label + ": " + line.value;
    return lines.join('\n');
}

} // namespace caspian::ui
