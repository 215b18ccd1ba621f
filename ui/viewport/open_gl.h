#pragma once

#include <QString>

#include <optional>

namespace caspian::ui {

/// Asks for the OpenGL version that VTK needs. Call it before constructing the application.
void requestOpenGl();

/// What keeps this display from drawing the panes, if anything does.
std::optional<QString> openGlDefect();

} // namespace caspian::ui
