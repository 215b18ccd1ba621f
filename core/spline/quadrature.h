#pragma once

#include "core/base/vec.h"
#include "core/spline/part.h"

#include <vector>

namespace caspian {

struct QuadraturePoint {
    Vec3 at;
    double weight;
};

/// The Gauss-Legendre rule with `count` points per direction on the unit interval, square or cube, or on a part of it.
std::vector<QuadraturePoint> gaussRule(int dimension, int count, const Part& part = {});

} // namespace caspian
