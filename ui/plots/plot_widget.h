#pragma once

#include "ui/common/theme.h"
#include "ui/plots/plot.h"

#include <QWidget>

class QChartView;

namespace caspian::ui {

/// Shows a Plot, and the values of the point under the cursor.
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

} // namespace caspian::ui
