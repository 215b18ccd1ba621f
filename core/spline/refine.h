#pragma once

#include "core/spline/nurbs.h"

namespace caspian {

/// Turns values at the Greville points of `knots` into spline coefficients, column by column.
void interpolateAtGreville(const KnotVector& knots, Eigen::MatrixXd& values);

/// The shape with `target` as its basis along `direction`, by interpolating the homogeneous net at the target's
/// Greville points. Exact whenever the target can represent the shape, so every refinement below is this.
Nurbs inBasis(const Nurbs& shape, int direction, const KnotVector& target);

/// Raises the degree to at least `degree`, keeping shape and smoothness.
Nurbs elevated(const Nurbs& shape, int direction, int degree);
/// Inserts each knot once, where the degree leaves room for it.
Nurbs withKnots(const Nurbs& shape, int direction, const std::vector<double>& knots);
/// The piece between two parameters, which keeps its parametrization.
Nurbs segment(const Nurbs& shape, int direction, double from, double to);
/// The same shape with a direction run backwards.
Nurbs reversed(const Nurbs& shape, int direction);
/// The same shape with two directions exchanged.
Nurbs transposed(const Nurbs& shape, int first, int second);

} // namespace caspian
