#pragma once

#include "core/iterative/patch_operator.h"

namespace caspian {

/// One number for each element of each direction.
using ByElement = std::array<Eigen::ArrayXd, 3>;

/// A sum of Kronecker products that resembles the block of A for one displacement component:
///     Σ_k ∫ stiffness_k(ξ_k) Π_{l≠k} mass_l(ξ_l) ∂_k u ∂_k v.
struct SeparableLaplacian {
    ByElement stiffness;
    ByElement mass;
    /// The diagonal of the block itself, by control point.
    Eigen::ArrayXd trueDiagonal;
};

/// The box-like patch that is nearest to a real one, fitted in the logarithm at the centres of its elements.
struct PatchMetric {
    std::vector<SeparableLaplacian> components;
    ByElement lengths;
};

PatchMetric metricOf(const Mesh& mesh, int patch, const PatchOperator& equations);

/// The Gauss weights of a line's points, each times its element's coefficient.
Eigen::VectorXd weightsOn(const Line& line, const Eigen::ArrayXd& coefficients);

} // namespace caspian
