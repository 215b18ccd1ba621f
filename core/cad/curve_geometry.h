#pragma once

#include "core/cad/occ.h"
#include "core/model/sketch.h"

namespace caspian::cad {

/// A sketched curve at the working scale. Null if its points define none.
CurveHandle geometryOf(const Curve& curve, const WorkingScale& scale);

WorkingScale scaleFor(const std::vector<Curve>& curves);

} // namespace caspian::cad
