#pragma once

#include "core/layout/layout.h"

namespace caspian::layout {

/// The layouts that one promising step makes of an unfinished one: a cut, a star around a new node, or an inset.
std::vector<Layout> successorsOf(const Layout& layout);

/// A ring of patches along the boundary of a cell without holes, around a smaller polygon. Nothing if they would fold.
std::optional<Layout> withInset(const Layout& layout, int cell);

/// Divides a cell without holes into one quadrilateral around each of the given corners, meeting at a new node.
/// Between two of the corners may stand at most one other, which becomes the end of a spoke.
void makeStar(Layout& layout, int cell, const std::vector<int>& cornerNodes);

} // namespace caspian::layout
