#pragma once

#include "core/results/comparison.h"
#include "ui/viewport/stage.h"

namespace caspian::ui {

/// The lines under a solved pane.
std::vector<CaptionLine> captionOf(const PaneResult& pane, Field field, const Subject& subject);

} // namespace caspian::ui
