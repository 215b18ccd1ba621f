#include "ui/viewport/captions.h"

#include "ui/viewport/camera.h"

#include <QPainter>

namespace caspian::ui {
namespace {

constexpr double padding = 12;

/// The labelled lines of all panes, row by row; a pane without a result has no value in any.
struct CaptionRow {
    QString label;
    QStringList values;
};

std::vector<CaptionRow> captionRows(const Stage& stage) {
    std::vector<CaptionRow> rows;
    for (int pane = 0; pane < countOf(stage.panes); ++pane) {
        const std::vector<CaptionLine>& lines = stage.panes[pane].caption;
        for (int row = 0; row < countOf(lines) && !lines[row].label.isEmpty(); ++row) {
            if (row == countOf(rows))
                rows.push_back({lines[row].label, QStringList(countOf(stage.panes))});
            rows[row].values[pane] = lines[row].value;
        }
    }
    return rows;
}

QString footnotesOf(const Stage& stage) {
    QStringList notes;
    for (const Picture& picture : stage.panes)
        for (const CaptionLine& line : picture.caption)
            if (line.label.isEmpty() && !notes.contains(line.value))
                notes << line.value;
    return notes.join('\n');
}

/// Returns the height of the captions, and paints them too if given a painter.
double layOutCaptions(const QFont& font, const Stage& stage, const QRectF& area, QPainter* painter) {
    const QFontMetricsF metrics(font);
    const auto write = [&](const QRectF& cell, const QString& text, const QColor& colour) {
        if (painter != nullptr) {
            painter->setPen(colour);
            painter->drawText(cell, Qt::TextWordWrap, text);
        }
        return metrics.boundingRect(cell, Qt::TextWordWrap, text).height();
    };
    const int panes = countOf(stage.panes);
    const std::vector<CaptionRow> rows = captionRows(stage);
    double labelWidth = 0;
    for (const CaptionRow& row : rows)
        labelWidth = std::max(labelWidth,
                              std::min(metrics.horizontalAdvance(row.label) + 1, 7 * metrics.horizontalAdvance('M')));
    // Narrow panes share one column of labels, and the last pane's values run on under the legend.
    const bool sharesLabels = panes > 2;
    const double indent = labelWidth + 10;

    double top = 4;
    for (const CaptionRow& row : rows) {
        double height = 0;
        for (int i = 0; i < panes; ++i) {
            const QRectF cell = paneRect(area, i, panes).adjusted(padding, top, -4, 1000);
            if (sharesLabels ? i == 0 : !row.values[i].isEmpty())
                write(cell, metrics.elidedText(row.label, Qt::ElideRight, labelWidth), stage.theme.faintText);
            height = std::max(
                height, write(cell.adjusted(indent, 0, sharesLabels ? indent : 0, 0), row.values[i], stage.theme.text));
        }
        top += height + 2;
    }
    if (const QString notes = footnotesOf(stage); !notes.isEmpty())
        top += write(area.adjusted(padding, top, -4, 1000), notes, stage.theme.text);
    return rows.empty() ? 0 : top + 6;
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
        lines << (line.label.isEmpty() ? line.value : line.label + ": " + line.value);
    return lines.join('\n');
}

} // namespace caspian::ui
