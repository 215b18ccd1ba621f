#include "ui/plots/chart.h"

#include "ui/common/text.h"

#include "core/element/element_types.h"
#include <QCategoryAxis>

#include <QChart>
#include <QGraphicsLayout>
#include <QLegendMarker>
#include <QLineSeries>
#include <QScatterSeries>

namespace caspian::ui {
namespace {

Range rangeOf(const Plot& plot, Qt::Orientation orientation) {
    const bool isX = orientation == Qt::Horizontal;
    const std::optional<Range>& given = (isX ? plot.x : plot.y).range;
    const Range range = given ? *given : spanOf(plot, orientation).value_or(Range());
    const double size = std::max(std::abs(range.low), std::abs(range.high));
    const double width = range.high - range.low;
    const double margin = width <= 1e-7 * size || width == 0 ? (size > 0 ? 0.1 * size : 1)
                          : isX && !plot.hasMarkers          ? 0
                                                             : 0.05 * width;
    return {range.low - margin, range.high + margin};
}

std::vector<double> ticksOf(const Plot::Axis& axis, const Range& range) {
    std::vector<double> ticks;
    const double width = range.high - range.low;
    if (!axis.ticks.empty()) {
        for (const double tick : axis.ticks)
            ticks.push_back(axis.isLogarithmic ? std::log10(tick) : tick);
    } else if (axis.isLogarithmic) {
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
    for (const double tick : ticksOf(source, range))
        axis->append(formatNumber(source.isLogarithmic ? std::pow(10, tick) : tick, 8), tick);
    QString title = source.label.toHtmlEscaped();
    // A plot under the panes is low, so a long upright title has its unit on a second line.
    if (const auto unit = title.lastIndexOf(" ("); orientation == Qt::Vertical && source.label.size() > 26 && unit > 0)
        title.replace(unit, 1, "<br>");
    axis->setTitleText("<center>" + title + "</center>");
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

using Style = Plot::Series::Style;

void addPoints(QChart& chart, const Plot& plot, const Plot::Series& source, const QColor& colour) {
    auto* marks = new QScatterSeries;
    for (const QPointF& point : source.points)
        if (const QPointF at = placed(plot, point); isDrawable(at))
            marks->append(at);
    const bool areRings = source.style == Style::Rings;
    marks->setMarkerSize(areRings ? 16 : 7);
    marks->setPen(QPen(colour, 1.4));
    marks->setBrush(withAlpha(colour, areRings ? 0.08 : 0.35));
    attach(chart, marks, source.name);
}

QPen penOf(const Plot::Series& source, const QColor& colour, const Theme& theme) {
    if (source.style == Style::Warning)
        return {withAlpha(theme.danger, 0.3), 9, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin};
    if (!source.formulation && !source.colour.isValid())
        return {colour, 1.6, Qt::DashLine};
    const bool hasTwoPoints = source.formulation && source.formulation->quadrature == 2;
    return {source.overflows ? withAlpha(colour, 0.55) : colour, source.overflows ? 1 : 2.2,
            hasTwoPoints ? Qt::DotLine : Qt::SolidLine};
}

void addSeries(QChart& chart, const Plot& plot, const Plot::Series& source, const Theme& theme) {
    const Range shown = rangeOf(plot, Qt::Vertical);
    const QColor colour = source.formulation
                              ? mixed(colourOf(source.formulation->element), Qt::white, theme.isDark ? 0.25 : 0)
                          : source.colour.isValid() ? mixed(source.colour, Qt::white, theme.isDark ? 0.25 : 0)
                                                    : theme.text;
    if (source.style == Style::Dots || source.style == Style::Rings)
        return addPoints(chart, plot, source, colour);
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
        line->setPen(penOf(source, colour, theme));
        attach(chart, line, &run == runs.data() ? source.name + (source.overflows ? ", off scale" : "") : QString());
        if (!plot.hasMarkers || !source.formulation)
            continue;
        constexpr std::array shapes{QScatterSeries::MarkerShapeRectangle, QScatterSeries::MarkerShapeCircle,
                                    QScatterSeries::MarkerShapeTriangle, QScatterSeries::MarkerShapeRotatedRectangle,
                                    QScatterSeries::MarkerShapeStar};
        auto* marks = new QScatterSeries;
        marks->replace(run);
        marks->setMarkerShape(rowOf(shapes, traitsOf(source.formulation->element).symbol));
        marks->setMarkerSize(9);
        marks->setPen(QPen(colour, 1.5));
        marks->setBrush(hasTwoPoints ? theme.background : colour);
        attach(chart, marks, {});
    }
}

/// Short strokes along the bottom, since full lines could be taken for a curve that runs off the plot.
void addKnots(QChart& chart, const Plot& plot, const Theme& theme) {
    const Range shown = rangeOf(plot, Qt::Vertical);
    const double below = 2 * shown.low - shown.high;
    auto* knots = new QLineSeries; // One line, whose level strokes run outside the plot.
    for (const double knot : plot.knots)
        knots->append({{knot, below}, {knot, std::lerp(shown.low, shown.high, 0.04)}, {knot, below}});
    knots->setPen(QPen(theme.faintText, 1.6));
    attach(chart, knots, "Element borders");
}

} // namespace

// Logarithmic axes are drawn as linear ones of the logarithm, since Qt Charts' own lose a series to a single zero.
QPointF placed(const Plot& plot, const QPointF& point) {
    return {plot.x.isLogarithmic ? std::log10(point.x()) : point.x(),
            plot.y.isLogarithmic ? std::log10(point.y()) : point.y()};
}

std::optional<Range> spanOf(const Plot& plot, Qt::Orientation orientation) {
    std::optional<Range> span;
    for (const Plot::Series& series : plot.series) {
        for (const QPointF& point : series.points) {
            const QPointF at = placed(plot, point);
            if (const double value = orientation == Qt::Horizontal ? at.x() : at.y(); isDrawable(at))
                span = span ? Range{std::min(span->low, value), std::max(span->high, value)} : Range{value, value};
        }
    }
    return span;
}

QChart* chartOf(const Plot& plot, const Theme& theme, const QFont& font) {
    auto* chart = new QChart;
    chart->setBackgroundBrush(theme.background);
    chart->setBackgroundRoundness(0);
    chart->layout()->setContentsMargins(0, 0, 0, 0);
    chart->setMargins({4, 8, 10, 2});
    QLegend* legend = chart->legend();
    legend->setAlignment(plot.legendSide);
    legend->setFont(font);
    legend->setLabelColor(theme.text);
    legend->setMarkerShape(QLegend::MarkerShapeFromSeries);
    legend->layout()->setContentsMargins(plot.legendSide == Qt::AlignRight ? 14 : 0, 0, 0, 0);
    legend->setVisible(
        std::ranges::any_of(plot.series, [](const Plot::Series& series) { return !series.name.isEmpty(); }));
    addAxis(*chart, plot, Qt::Horizontal, theme, font);
    addAxis(*chart, plot, Qt::Vertical, theme, font);
    if (!plot.knots.empty() && plot.knots.size() <= 130)
        addKnots(*chart, plot, theme);
    for (const Plot::Series& series : plot.series)
        addSeries(*chart, plot, series, theme);
    return chart;
}

} // namespace caspian::ui
