#pragma once

#include "ui/viewport/canvas.h"
#include <QPainter>
#include <functional>

namespace caspian::ui {

inline constexpr int minImageSide = 200;
inline constexpr int maxImageSide = 8192;

/// The size that suits a number of panes.
QSize usualImageSize(int panes);

struct ImageStyle {
    /// Pixels of the image for one of the screen. By default, it suits the size.
    std::optional<double> zoom = std::nullopt;
    /// Paints over the first pane, where the markers' labels have taken the given rectangles.
    std::function<void(QPainter&, const Projector&, const std::vector<QRectF>&)> annotate = {};
};

/// The panes with their headings, captions and legend, at exactly `size` pixels. Text grows with the size.
QImage composeImage(const Stage& stage, const Camera& camera, const QSize& size, const Canvas& canvas,
                    const ImageStyle& style = {});

/// Throws an Error if the file cannot be written.
void savePng(const QImage& image, const QString& fileName);

/// The camera with which a stage is first shown.
Camera openingCamera(const Stage& stage);

} // namespace caspian::ui
