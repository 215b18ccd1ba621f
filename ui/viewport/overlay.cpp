#include "ui/viewport/overlay.h"

#include "ui/common/text.h"
#include "ui/viewport/grid.h"
#include "ui/viewport/picking.h"
#include "ui/viewport/symbols.h"

#include <QPainter>

namespace caspian::ui {
namespace {

void paintMarker(QPainter& painter, const Theme& theme, Marker::Kind kind, const QPointF& at) {
    const QColor ink(0x1c2128);
    painter.setPen(QPen(ink, 1.2));
    painter.setBrush(Qt::white);
    switch (kind) {
    case Marker::Kind::Lowest:
    case Marker::Kind::Highest: {
        const double up = kind == Marker::Kind::Highest ? -1 : 1;
        painter.drawPolygon(
            QPolygonF{at + QPointF(0, 5.5 * up), at + QPointF(5, -3.5 * up), at + QPointF(-5, -3.5 * up)});
        break;
    }
    case Marker::Kind::Probe:
        painter.drawEllipse(at, 4, 4);
        painter.drawEllipse(at, 0.7, 0.7);
        break;
    case Marker::Kind::Singular:
        painter.setBrush(Qt::NoBrush);
        for (const QPen& pen : {QPen(Qt::white, 4), QPen(theme.danger, 2)}) {
            painter.setPen(pen);
            painter.drawEllipse(at, 7, 7);
        }
        break;
    case Marker::Kind::ControlPoint:
        painter.drawRect(QRectF(at - QPointF(2.5, 2.5), QSizeF(5, 5)));
        break;
    case Marker::Kind::Selected:
        painter.setPen(QPen(theme.background, 1.5));
        painter.setBrush(theme.accent);
        painter.drawEllipse(at, 6, 6);
        break;
    case Marker::Kind::Fold:
        painter.setPen(Qt::NoPen);
        painter.setBrush(withAlpha(theme.danger, 0.55));
        painter.drawEllipse(at, 5, 5);
        break;
    case Marker::Kind::Culprit:
        painter.setPen(QPen(theme.danger, 2.5));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(at, 13, 13);
        break;
    }
}

std::vector<QRectF> paintMarkers(QPainter& painter, const Stage& stage, const Picture& picture,
                                 const Projector& projector) {
    // Labels keep clear of each other, and of the labelled markers.
    std::vector<QRectF> taken;
    for (const Marker& marker : picture.markers)
        if (!marker.label.isEmpty())
            taken.emplace_back(projector.toScreen(marker.at) - QPointF(4.5, 4.5), QSizeF(9, 9));
    for (const Marker& marker : picture.markers) {
        const QPointF at = projector.toScreen(marker.at);
        if (!projector.pane().contains(at) ||
            (marker.kind == Marker::Kind::Singular && isHidden(*stage.preview, projector, marker.at)))
            continue;
        painter.setOpacity(!marker.label.isEmpty() && isHidden(*stage.preview, projector, marker.at) ? 0.8 : 1);
        paintMarker(painter, stage.theme, marker.kind, at);
        if (!marker.label.isEmpty())
            paintTag(painter, stage.theme, projector.pane(), at, marker.label, taken);
    }
    painter.setOpacity(1);
    return taken;
}

void paintAxes(QPainter& painter, const Stage& stage, const Projector& projector) {
    const bool isSolid = stage.dimension == 3;
    const QPointF origin = projector.pane().bottomLeft() + (isSolid ? QPointF(36, -32) : QPointF(14, -14));
    painter.setPen(QPen(stage.theme.faintText, 1));
    for (int axis = 0; axis < stage.dimension; ++axis) {
        const QPointF along = projector.onScreen(Vec3::Unit(axis));
        paintArrow(painter, origin, origin + 20 * along);
        if (length(along) > 0.2)
            painter.drawText(QRectF(origin + (20 + 8 / length(along)) * along - QPointF(10, 11), QSizeF(20, 20)),
                             Qt::AlignCenter, qs(axisNames[axis]));
    }
}

void paintAxisOfRevolution(QPainter& painter, const Theme& theme, const Projector& projector) {
    const double x = projector.toScreen(Vec3::Zero()).x();
    painter.setPen(QPen(theme.faintText, 1, Qt::DashDotLine));
    painter.drawLine(QPointF(x, projector.pane().top() + 6), QPointF(x, projector.pane().bottom() - 6));
}

void paintCaution(QPainter& painter, const Theme& theme, const QRectF& pane, const QString& caution) {
    if (caution.isEmpty())
        return;
    const int flags = Qt::AlignHCenter | Qt::AlignTop | Qt::TextWordWrap;
    const QRectF area = pane.adjusted(6, 2, -6, 0);
    painter.fillRect(painter.boundingRect(area, flags, caution).adjusted(-4, -1, 4, 1),
                     withAlpha(theme.background, 0.85));
    painter.setPen(theme.danger);
    painter.drawText(area, flags, caution);
}

} // namespace

void paintLines(QPainter& painter, const Lines& lines, const Projector& projector) {
    const QRectF reach = projector.pane().adjusted(-2, -2, 2, 2);
    painter.setPen(QPen(lines.colour, lines.width, lines.style, Qt::FlatCap, Qt::RoundJoin));
    // Runs of segments are drawn as polylines, so that dashes and translucent joints come out even.
    QPolygonF run;
    for (std::size_t i = 0; i + 1 < lines.ends.size(); i += 2) {
        const QPointF from = projector.toScreen(lines.ends[i]);
        const QPointF to = projector.toScreen(lines.ends[i + 1]);
        if (!reach.intersects(QRectF(from, to).normalized().adjusted(-1, -1, 1, 1)))
            continue;
        if (run.isEmpty() || run.back() != from) {
            painter.drawPolyline(run);
            run = {from};
        }
        run << to;
    }
    painter.drawPolyline(run);
}

void paintTag(QPainter& painter, const Theme& theme, const QRectF& pane, const QPointF& at, const QString& text,
              std::vector<QRectF>& taken) {
    const QFontMetricsF metrics(painter.font());
    const QString shown = metrics.elidedText(text.simplified(), Qt::ElideRight, 0.8 * pane.width());
    const QSizeF size(metrics.horizontalAdvance(shown) + 8, metrics.height() + 1);
    const QPointF left(-size.width() - 6, 0);
    const QPointF above(0, -size.height() - 5);
    QRectF plate;
    for (const QPointF& offset : {QPointF(6, 0) + above, left + above, QPointF(6, 5), left + QPointF(0, 5)}) {
        plate = {at + offset, size};
        const auto overlaps = [&](const QRectF& other) { return other.intersects(plate); };
        if (pane.contains(plate) && std::none_of(taken.begin(), taken.end(), overlaps))
            break;
    }
    plate.moveLeft(std::max(pane.left(), std::min(plate.left(), pane.right() - plate.width())));
    taken.push_back(plate);
    painter.setPen(Qt::NoPen);
    painter.setBrush(withAlpha(theme.background, 0.85));
    painter.drawRoundedRect(plate, 3, 3);
    painter.setPen(theme.text);
    painter.drawText(plate, Qt::AlignCenter, shown);
}

std::vector<QRectF> paintOverlay(QPainter& painter, const Stage& stage, const Camera& camera, const QRectF& area) {
    std::vector<QRectF> labels;
    for (int i = 0; i < countOf(stage.panes); ++i) {
        const Picture& picture = stage.panes[i];
        const Projector projector(camera, paneRect(area, i, countOf(stage.panes)));
        const QRectF& pane = projector.pane();
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setClipRect(pane, Qt::IntersectClip);
        if (stage.showsGrid)
            Grid(projector).paint(painter, stage.theme);
        if (stage.preview->problem.analysis == Analysis::Axisymmetric)
            paintAxisOfRevolution(painter, stage.theme, projector);
        for (const Lines& lines : picture.lines)
            if (stage.dimension == 2)
                paintLines(painter, lines, projector);
        if (stage.showsSymbols)
            paintSymbols(painter, stage, picture, projector);
        std::ranges::copy(paintMarkers(painter, stage, picture, projector), std::back_inserter(labels));
        if (i == 0) {
            paintAxes(painter, stage, projector);
        } else {
            painter.setPen(mixed(stage.theme.background, stage.theme.text, 0.15));
            painter.drawLine(pane.topLeft() + QPointF(0.5, 0), pane.bottomLeft() + QPointF(0.5, 0));
        }
        painter.setPen(stage.theme.danger);
        painter.drawText(pane.adjusted(20, 20, -20, -20), Qt::AlignCenter | Qt::TextWordWrap, picture.notice);
        if (std::vector<QRectF> taken; !picture.status.isEmpty())
            paintTag(painter, stage.theme, pane, pane.topLeft() + QPointF(8, 6), picture.status, taken);
        // A short pane has room for one warning. Messages has them all.
        const bool isShort = pane.height() < 18 * painter.fontMetrics().height();
        paintCaution(painter, stage.theme, pane, isShort ? picture.caution.section('\n', 0, 0) : picture.caution);
        painter.restore();
    }
    return labels;
}

} // namespace caspian::ui
