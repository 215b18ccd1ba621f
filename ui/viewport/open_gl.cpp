#include "ui/viewport/open_gl.h"

#include <QGuiApplication>
#include <QOpenGLContext>

namespace caspian::ui {

void requestOpenGl() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    QSurfaceFormat::setDefaultFormat(format);
}

std::optional<QString> openGlDefect() {
    // These platforms can make a context, and crash only once a widget uses it.
    const QString platform = QGuiApplication::platformName();
    if (QStringList{"offscreen", "minimal", "linuxfb", "vnc"}.contains(platform))
        return QString("Qt's \"%1\" platform has no OpenGL.").arg(platform);
    QOpenGLContext context;
    if (!context.create() || context.format().version() < qMakePair(3, 2))
        return "The display offers no OpenGL 3.2. Installing Mesa (libgl1-mesa-dri) gives it in software.";
    return std::nullopt;
}

} // namespace caspian::ui
