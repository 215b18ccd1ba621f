#pragma once

#include "ui/common/theme.h"
#include "ui/plots/plot.h"

#include <QWidget>

class QChartView;

namespace caspian::ui {

/// Shows a Plot; the only code that uses Qt Charts.
class PlotWidget : public QWidget {
    Q_OBJECT
public:
    PlotWidget();

    const Plot& plot() const { return plot_; }
    void setPlot(Plot plot);
    /// Where a point of the plot is in this widget.
    QPoint pixelOf(const QPointF& point) const;

signals:
    void pointClicked(int series, int point);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    std::optional<std::pair<int, int>> pointNear(const QPoint& pixel) const;

    Plot plot_;
    QChartView* view_;
};

/// A plot on white, three times as fine as a screen.
QImage imageOf(const Plot& plot);

/// Writes PNG, SVG, PDF or CSV, as the name's suffix says. Throws an Error.
void exportPlot(const Plot& plot, const QString& fileName);

} // namespace caspian::ui
