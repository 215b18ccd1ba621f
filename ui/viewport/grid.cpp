#include "ui/viewport/grid.h"

#include "ui/common/text.h"

#include <QPainter>

namespace caspian::ui {

Grid::Grid(const Projector& projector) : projector_(projector) {
    const double finest = 10 * projector.unitsPerPixel();
    exponent_ = std::floor(std::log10(finest));
    const double needed = finest / std::pow(10, exponent_);
    mantissa_ = needed <= 2 ? 2 : needed <= 5 ? 5 : 10;
}

Vec3 Grid::nearest(const Vec3& point) const {
    return point.unaryExpr([this](double value) { return line(std::round(value / step())) + 0.0; });
}

void Grid::paint(QPainter& painter, const Theme& theme) const {
    const QRectF& pane = projector_.pane();
    const Vec3 low = projector_.toWorld(pane.bottomLeft()) / step();
    const Vec3 high = projector_.toWorld(pane.topRight()) / step();
    const double linesPerLabel = mantissa_ == 5 ? 4 : 5;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (int axis = 0; axis < 2; ++axis) {
        for (int i = 0; i < std::min(high[axis] - low[axis], 2000.0); ++i) {
            const double index = std::ceil(low[axis]) + i;
            const bool isLabelled = std::fmod(index, linesPerLabel) == 0;
            const QPointF at = projector_.toScreen(Vec3::Unit(axis) * line(index));
            painter.setPen(withAlpha(theme.text, index == 0 ? 0.3 : isLabelled ? 0.1 : 0.04));
            painter.drawLine(axis == 0 ? QLineF(at.x(), pane.top(), at.x(), pane.bottom())
                                       : QLineF(pane.left(), at.y(), pane.right(), at.y()));
            painter.setPen(theme.faintText);
            const QString label = formatNumber(line(index), 7);
            const bool hasRoom = axis == 0
                                     ? at.x() > pane.left() + 56 &&
                                           at.x() + 5 + painter.fontMetrics().horizontalAdvance(label) < pane.right()
                                     : at.y() < pane.bottom() - 56 && at.y() > pane.top() + 16;
            if (isLabelled && hasRoom)
                painter.drawText(
                    axis == 0 ? QPointF(at.x() + 3, pane.bottom() - 5) : QPointF(pane.left() + 4, at.y() - 3), label);
        }
    }
    painter.restore();
}

} // namespace caspian::ui
