#pragma once

#include "ui/lessons/lesson.h"

class QMenu;

namespace caspian::ui {

/// Fills the menu with the lessons and the paper's figures, and returns the submenus of those two.
QList<QMenu*> addLearnCommands(QMenu& menu, QWidget& window, const std::function<void(const Lesson&, int step)>& begin);

} // namespace caspian::ui
