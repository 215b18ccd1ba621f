#include "ui/plots/plot_widget.h"

#include "core/io/files.h"
#include "ui/common/text.h"
#include "ui/viewport/image_export.h"

#include <QBoxLayout>
#include <QBuffer>
#include <QCategoryAxis>
#include <QChartView>
#include <QCoreApplication>
#include <QFileInfo>
#include <QGraphicsLayout>
#include <QLegendMarker>
#include <QLineSeries>
#include <QMouseEvent>
#include <QPdfWriter>
#include <QScatterSeries>
#include <QSvgGenerator>
#include <QToolTip>
#include <fmt/core.h>

namespace caspian::ui {
namespace {

constexpr QSize paperSize(760, 440);

/// Logarithmic axes are drawn as linear ones of the logarithm, since Qt Charts' own lose a series to a single zero.
QPointF placed(const Plot& plot, const QPointF& point) {
    return {plot.x.isLogarithmic ? std::log10(point.x()) : point.x(),
            plot.y.isLogarithmic ? std::log10(point.y()) : point.y()};
}

bool isDrawable(const QPointF& point) {
    return std::isfinite(point.x()) && std::isfinite(point.y());
}

Range rangeOf(const Plot& plot, Qt::Orientation orientation) {
    const bool isX = orientation == Qt::Horizontal;
    Range range{std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};
    for (const Plot::Series& series : plot.series)
        for (const QPointF& point : series.points)
            if (const QPointF at = placed(plot, point); isDrawable(at))
                range = {std::min(range.low, isX ? at.x() : at.y()), std::max(range.high, isX ? at.x() : at.y())};
    range = (isX ? plot.x : plot.y).range.value_or(range.low <= range.high ? range : Range());
    const double size = std::max(std::abs(range.low), std::abs(range.high));
    const double width = range.high - range.low;
    const double margin = width <= 1e-7 * size || width == 0 ? (size > 0 ? 0.1 * size : 1)
                          : isX && !plot.hasMarkers          ? 0
                                                             : 0.05 * width;
    return {range.low - margin, range.high + margin};
}

std::vector<double> ticksOf(const Range& range, bool isLogarithmic) {
    std::vector<double> ticks;
    const double width = range.high - range.low;
    if (isLogarithmic) {
        const double stride = std::ceil(width / 6);
        for (double decade = stride * std::floor(range.low / stride); decade <= range.high; decade += stride)
            for (const double factor : width > 2.6   ? std::vector{1.0}
                                       : width > 0.7 ? std::vector{1.0, 2.0, 5.0}
                                                     : std::vector{1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0})
                ticks.push_back(decade + std::log10(factor));
    } else {
        const double step = roundStep(width / 6);
        for (int i = 0; i < 8; ++i)
            ticks.push_back((std::ceil(range.low / step) + i) * step);
    }
    std::erase_if(ticks, [&](double tick) { return tick < range.low || tick > range.high; });
    return ticks;
}

void addAxis(QChart& chart, const Plot& plot, Qt::Orientation orientation, const Theme& theme, const QFont& font) {
    const Plot::Axis& source = orientation == Qt::Horizontal ? plot.x : plot.y;
    const Range range = rangeOf(plot, orientation);
    auto* axis = new QCategoryAxis;
    axis->setRange(range.low, range.high);
    axis->setStartValue(range.low - 1);
    axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
    axis->setTruncateLabels(false);
    for (const double tick : ticksOf(range, source.isLogarithmic))
        axis->append(formatNumber(source.isLogarithmic ? std::pow(10, tick) : tick, 8), tick);
    axis->setTitleText(source.label.toHtmlEscaped());
    axis->setTitleFont(font);
    axis->setLabelsFont(font);
    axis->setTitleBrush(theme.text);
    axis->setLabelsColor(theme.text);
    axis->setLinePenColor(theme.faintText);
    axis->setGridLineColor(mixed(theme.background, theme.text, 0.1));
    axis->setGridLineVisible(orientation == Qt::Vertical || plot.knots.empty());
    chart.addAxis(axis, orientation == Qt::Horizontal ? Qt::AlignBottom : Qt::AlignLeft);
}

void attach(QChart& chart, QXYSeries* series, const QString& name) {
    series->setName(name.toHtmlEscaped());
    const QPen pen = series->pen();
    chart.addSeries(series);
    series->setPen(pen);
    for (QAbstractAxis* axis : chart.axes())
        series->attachAxis(axis);
    chart.legend()->markers(series).front()->setVisible(!name.isEmpty());
}

void addSeries(QChart& chart, const Plot& plot, const Plot::Series& source, const Theme& theme) {
    const Range shown = rangeOf(plot, Qt::Vertical);
    const QColor colour = source.formulation
                              ? mixed(colourOf(source.formulation->element), Qt::white, theme.isDark ? 0.25 : 0)
                              : theme.text;
    const bool hasTwoPoints = source.formulation && source.formulation->quadrature == 2;
    std::vector<QList<QPointF>> runs(1);
    for (const QPointF& point : source.points) {
        const QPointF at = placed(plot, point);
        const double reach = 1000 * (shown.high - shown.low); // Beyond this, Qt Charts gives up on the whole line.
        if (isDrawable(at))
            runs.back() << QPointF(at.x(), std::clamp(at.y(), shown.low - reach, shown.high + reach));
        else if (!runs.back().isEmpty())
            runs.emplace_back();
    }
    for (const QList<QPointF>& run : runs) {
        auto* line = new QLineSeries;
        line->replace(run);
        line->setPen(QPen(colour, source.formulation ? 2.2 : 1.6,
                          !source.formulation ? Qt::DashLine
                          : hasTwoPoints      ? Qt::DotLine
                                              : Qt::SolidLine));
        attach(chart, line, &run == runs.data() ? source.name : QString());
        if (!plot.hasMarkers || !source.formulation)
            continue;
        constexpr std::array shapes{QScatterSeries::MarkerShapeRectangle, QScatterSeries::MarkerShapeCircle,
                                    QScatterSeries::MarkerShapeTriangle, QScatterSeries::MarkerShapeRotatedRectangle};
        auto* marks = new QScatterSeries;
        marks->replace(run);
        marks->setMarkerShape(rowOf(shapes, source.formulation->element));
        marks->setMarkerSize(9);
        marks->setPen(QPen(colour, 1.5));
        marks->setBrush(hasTwoPoints ? theme.background : colour);
        attach(chart, marks, {});
    }
}

QChart* chartOf(const Plot& plot, const Theme& theme, const QFont& font) {
    auto* chart = new QChart;
    chart->setBackgroundBrush(theme.background);
    chart->setBackgroundRoundness(0);
    chart->layout()->setContentsMargins(0, 0, 0, 0);
    chart->setMargins({4, 8, 10, 2});
    QLegend* legend = chart->legend();
    legend->setAlignment(Qt::AlignRight);
    legend->setFont(font);
    legend->setLabelColor(theme.text);
    legend->setMarkerShape(QLegend::MarkerShapeFromSeries);
    legend->layout()->setContentsMargins(14, 0, 0, 0);
    addAxis(*chart, plot, Qt::Horizontal, theme, font);
    addAxis(*chart, plot, Qt::Vertical, theme, font);
    if (!plot.knots.empty() && plot.knots.size() <= 130) {
        // One zigzag, whose level strokes run outside the plot, makes all the upright lines.
        const Range shown = rangeOf(plot, Qt::Vertical);
        std::array ends{2 * shown.low - shown.high, 2 * shown.high - shown.low};
        auto* knots = new QLineSeries;
        for (const double knot : plot.knots) {
            knots->append({{knot, ends[0]}, {knot, ends[1]}});
            std::swap(ends[0], ends[1]);
        }
        knots->setPen(QPen(mixed(theme.background, theme.text, 0.22), 1));
        attach(*chart, knots, "Knots");
    }
    for (const Plot::Series& series : plot.series)
        addSeries(*chart, plot, series, theme);
    return chart;
}

void paintPlot(QPaintDevice& device, const Plot& plot) {
    QFont font;
    font.setPixelSize(13);
    QChartView view(chartOf(plot, Theme::paper(), font));
    view.setFrameShape(QFrame::NoFrame);
    view.setAttribute(Qt::WA_DontShowOnScreen);
    view.resize(paperSize);
    view.show();
    // The chart lays itself out through posted events, in several rounds.
    for (int round = 0; round < 3; ++round)
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    QPainter painter(&device);
    painter.setRenderHint(QPainter::Antialiasing);
    view.render(&painter, QRectF(0, 0, device.width(), device.height()));
}

} // namespace

std::string Plot::toCsv() const {
    std::string text = fmt::format("series,{},{}\n", csvCell(x.label.toStdString()), csvCell(y.label.toStdString()));
    for (const Series& one : series)
        for (const QPointF& point : one.points)
            if (isDrawable(point))
                text += fmt::format("{},{},{}\n", csvCell(one.name.toStdString()), point.x(), point.y());
    return text;
}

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

QImage imageOf(const Plot& plot) {
    QImage image(3 * paperSize, QImage::Format_RGB32);
    image.fill(Qt::white);
    paintPlot(image, plot);
    return image;
}

void exportPlot(const Plot& plot, const QString& fileName) {
    const QString suffix = QFileInfo(fileName).suffix().toLower();
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (suffix == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setSize(paperSize);
        svg.setViewBox(QRect({0, 0}, paperSize));
        paintPlot(svg, plot);
    } else if (suffix == "pdf") {
        QPdfWriter pdf(&buffer);
        pdf.setPageSize(QPageSize(paperSize, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({0, 0, 0, 0});
        paintPlot(pdf, plot);
    } else if (suffix == "csv") {
        buffer.write(plot.toCsv().c_str());
    } else {
        return savePng(imageOf(plot), fileName);
    }
    writeFile(toPath(fileName), buffer.data().toStdString());
}

} // namespace caspian::ui
