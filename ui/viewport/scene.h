#pragma once

#include "ui/viewport/camera.h"
#include "ui/viewport/stage.h"

#include <QImage>

namespace caspian::ui {

/// Renders a stage's fills, and a solid's lines, with VTK. The OpenGL context that was current at construction must
/// be current in every call and at destruction.
class Scene {
public:
    Scene();
    ~Scene();
    Scene(const Scene&) = delete;
    Scene& operator=(const Scene&) = delete;

    void setStage(const Stage& stage);
    /// Draws the panes side by side into the bound framebuffer. `size` is in logical pixels.
    void render(const Camera& camera, const QSize& size, double pixelRatio);

private:
    struct Pipeline;
    std::unique_ptr<Pipeline> pipeline_;
};

/// Renders without a window. Throws an Error if OpenGL cannot make an image of that size.
QImage renderOffscreen(const Stage& stage, const Camera& camera, const QSize& size, double pixelRatio);

} // namespace caspian::ui
