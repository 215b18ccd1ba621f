#pragma once

#include "core/analysis/element_basis.h"
#include "core/spline/quadrature.h"

namespace caspian {

/// An element type as the moduli of its three terms:
///     σ = 2μ ε + (compatible · θ + assumed · θ̄) I,  with θ = div u.
struct Moduli {
    double shear = 0;
    double compatible = 0;
    double assumed = 0;
};

Moduli moduliOf(ElementType element, const Elasticity& material, Analysis analysis);

Error foldAt(const Vec3& position, int dimension);

/// Row c maps an element's displacements, node by node, to θ̄ at its corner c.
using CornerStrains = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor, maxElementCorners, 81>;
using ElementVector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, 81, 1>;

/// The vector that maps an element's displacements to θ at a point.
ElementVector divergenceAt(const ElementBasis& basis, const ShapeValues& shape);

/// θ at the corners, from inside the element. A singular corner takes the mean of the regular ones.
CornerStrains cornerStrains(const ElementBasis& basis);

} // namespace caspian
