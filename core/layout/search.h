#pragma once

#include "core/base/job.h"
#include "core/layout/layout.h"

namespace caspian::layout {

/// Good ways to divide the faces into quadrilaterals, the best first, found by a beam search over cuts. May be empty.
std::vector<Layout> searchLayouts(const Layout& faces, const Job& job);

} // namespace caspian::layout
