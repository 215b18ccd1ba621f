#include "ui/plots/plot_widget.h"

#include "ui/common/text.h"
#include "ui/plots/chart.h"

#include <QBoxLayout>
#include <QChartView>
#include <QMouseEvent>
#include <QToolTip>

namespace caspian::ui {

PlotWidget::PlotWidget() : view_(new QChartView(new QChart)) {
    (new QVBoxLayout(this))->addWidget(view_);
    layout()->setContentsMargins(0, 0, 0, 0);
    view_->setFrameShape(QFrame::NoFrame);
    view_->setRenderHint(QPainter::Antialiasing);
    view_->setMinimumSize(200, 150);
    view_->viewport()->setMouseTracking(true);
    view_->viewport()->installEventFilter(this);
    setAccessibleName("Plot");
    setPlot({});
}

void PlotWidget::setPlot(Plot plot) {
    plot_ = std::move(plot);
    const std::unique_ptr<QChart> old(view_->chart());
    view_->setChart(chartOf(plot_, Theme::of(palette()), font()));
}

QPoint PlotWidget::pixelOf(const QPointF& point) const {
    return view_->chart()->mapToPosition(placed(plot_, point)).toPoint();
}

std::optional<std::pair<int, int>> PlotWidget::pointNear(const QPoint& pixel) const {
    std::optional<std::pair<int, int>> best;
    double nearest = 14;
    for (int series = 0; series < countOf(plot_.series); ++series) {
        for (int i = 0; i < countOf(plot_.series[series].points); ++i) {
            const QPointF at = view_->chart()->mapToPosition(placed(plot_, plot_.series[series].points[i])) - pixel;
            if (std::hypot(at.x(), at.y()) < nearest) {
                nearest = std::hypot(at.x(), at.y());
                best = {series, i};
            }
        }
    }
    return best;
}

bool PlotWidget::eventFilter(QObject*, QEvent* event) {
    if (event->type() != QEvent::MouseMove && event->type() != QEvent::MouseButtonPress)
        return false;
    const auto* mouse = static_cast<QMouseEvent*>(event);
    const auto found = pointNear(mouse->pos());
    QString tip;
    if (found) {
        const Plot::Series& series = plot_.series[found->first];
        const QPointF& point = series.points[found->second];
        tip =
            QString("%1\n%2: %3\n%4: %5")
                .arg(series.name, plot_.x.label, formatNumber(point.x(), 6), plot_.y.label, formatNumber(point.y(), 6));
    }
    QToolTip::showText(mouse->globalPosition().toPoint(), plainToolTip(tip), this);
    if (found && event->type() == QEvent::MouseButtonPress)
        emit pointClicked(found->first, found->second);
    return true;
}

void PlotWidget::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        setPlot(plot_);
    QWidget::changeEvent(event);
}

} // namespace caspian::ui
