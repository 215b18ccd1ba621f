#include "ui/plots/plot_export.h"

#include "core/io/files.h"
#include "ui/common/text.h"
#include "ui/plots/chart.h"
#include "ui/viewport/image_export.h"

#include <QBuffer>
#include <QChartView>
#include <QCoreApplication>
#include <QFileInfo>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <fmt/core.h>

namespace caspian::ui {
namespace {

constexpr QSize paperSize(760, 440);

/// The rings that mark the shown load step belong to the window alone.
Plot withoutRings(Plot plot) {
    std::erase_if(plot.series, [](const Plot::Series& series) { return series.style == Plot::Series::Style::Rings; });
    return plot;
}

void paintPlot(QPaintDevice& device, const Plot& plot) {
    QFont font;
    font.setPixelSize(13);
    QChartView view(chartOf(withoutRings(plot), Theme::paper(), font));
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

/// One row for each point: series, x, y.
std::string csvOf(const Plot& plot) {
    std::string text =
        fmt::format("series,{},{}\n", csvCell(plot.x.label.toStdString()), csvCell(plot.y.label.toStdString()));
    for (const Plot::Series& one : plot.series)
        for (const QPointF& point : one.points)
            if (isDrawable(point))
                text += fmt::format("{},{},{}\n", csvCell(one.name.toStdString()), point.x(), point.y());
    return text;
}

} // namespace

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
        buffer.write(csvOf(withoutRings(plot)).c_str());
    } else {
        return savePng(imageOf(plot), fileName);
    }
    writeFile(toPath(fileName), buffer.data().toStdString());
}

} // namespace caspian::ui
