#pragma once

class QMenu;
class QWidget;

namespace caspian::ui {

/// Fills the menu with the manual and About.
void addHelpCommands(QMenu& menu, QWidget& window);

} // namespace caspian::ui
