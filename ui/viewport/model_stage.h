#pragma once

#include "ui/document/view_state.h"
#include "ui/viewport/stage.h"

namespace caspian::ui {

/// The geometry in its materials' colours, with its conditions, the selection, and the place of a failure.
Stage modelStage(const std::shared_ptr<const Preview>& preview, const Selection& selection, const Display& display,
                 const Theme& theme, const std::optional<Culprit>& culprit);

} // namespace caspian::ui
