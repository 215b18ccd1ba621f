#pragma once

#include "core/analysis/comparison.h"
#include "ui/document/accuracy.h"
#include "ui/viewport/stage.h"

namespace caspian::ui {

/// "2 MPa, sealed"
QString fluidText(const Solution& solution);

/// The lines under a solved pane.
std::vector<CaptionLine> captionOf(const PaneResult& pane, Field field, const Subject& subject,
                                   const AccuracyMarks& accuracy);

} // namespace caspian::ui
