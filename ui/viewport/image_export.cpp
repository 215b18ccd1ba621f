#include "ui/viewport/image_export.h"

#include "core/io/files.h"
#include "ui/common/text.h"
#include "ui/viewport/captions.h"
#include "ui/viewport/legend.h"
#include "ui/viewport/overlay.h"

#include <QBuffer>
#include <QPainter>

namespace caspian::ui {

QSize usualImageSize(int panes) {
    return {200 + 700 * std::max(panes, 1), 1000};
}

QImage composeImage(const Stage& stage, const Camera& camera, const QSize& size, const Canvas& canvas,
                    const ImageStyle& style) {
    const int panes = countOf(stage.panes);
    const double zoom = style.zoom.value_or(std::min(size.height() / 560.0, size.width() / (120.0 + 380 * panes)));
    const QSizeF page = QSizeF(size) / zoom;
    QImage image(size, QImage::Format_RGB32);
    image.fill(stage.theme.background);
    QPainter painter(&image);
    QFont font = painter.font();
    font.setPixelSize(12);
    font.setHintingPreference(QFont::PreferNoHinting);
    painter.setFont(font);

    const int headingHeight = 34;
    const int width = static_cast<int>(page.width() - (stage.legend ? legendWidth(QFontMetricsF(font)) : 0));
    const double captions = captionHeight(font, stage, width);
    const QRect view(0, headingHeight, width, static_cast<int>(page.height() - headingHeight - captions));
    painter.drawImage(QPointF(0, std::round(headingHeight * zoom)), canvas.render(stage, camera, view.size(), zoom));
    painter.scale(zoom, zoom);
    const std::vector<QRectF> labels = paintOverlay(painter, stage, camera, view);
    if (style.annotate) {
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        style.annotate(painter, {camera, paneRect(view, 0, panes)}, labels);
        painter.restore();
    }
    paintCaptions(painter, stage, QRectF(0, view.bottom() + 1, width, captions));
    if (stage.legend)
        paintLegend(painter, *stage.legend, stage.theme,
                    QRectF(width, headingHeight, page.width() - width, view.height()));

    font.setPixelSize(16);
    font.setBold(true);
    painter.setFont(font);
    for (int i = 0; i < panes; ++i) {
        if (const auto& formulation = stage.panes[i].formulation) {
            painter.setPen(stage.theme.text);
            painter.drawText(paneRect(QRectF(0, 6, width, headingHeight - 6), i, panes), Qt::AlignCenter,
                             labelOf(*formulation));
        }
    }
    return image;
}

void savePng(const QImage& image, const QString& fileName) {
    QBuffer buffer;
    image.save(&buffer, "PNG");
    writeFile(toPath(fileName), buffer.data().toStdString());
}

Camera openingCamera(const Stage& stage) {
    Camera camera;
    camera.upright = uprightOf(stage);
    camera.lookFrom(stage.dimension == 3 ? Viewpoint::Oblique : Viewpoint::Top);
    camera.fit(stage.bounds);
    return camera;
}

} // namespace caspian::ui
