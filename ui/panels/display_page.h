#pragma once

#include "ui/common/form.h"
#include "ui/document/workbench.h"

namespace caspian::ui {

/// The legend's range, the contours' style, the deformed shape and the cut plane.
void fillDisplayPage(Form& form, Workbench& workbench);

} // namespace caspian::ui
