#pragma once

#include "core/iterative/matrix_free_system.h"

namespace caspian {

/// Corners of three or more patches at one point, whose strains θ are not independent, or hardly: four patches that
/// meet on two straight lines have θ₁ − θ₂ + θ₃ − θ₄ = 0 there. Only 1/κ resists the pressure that goes with that.
struct Junction {
    /// Places in the system's vectors.
    std::vector<int> corners;
    /// The inverse of the flexibility of those combinations.
    Eigen::MatrixXd inverse;
};

/// `facing` holds the pairs of corners that coincide across interfaces.
std::vector<Junction> junctionsOf(const MatrixFreeSystem& system, const std::vector<std::array<int, 2>>& facing);

} // namespace caspian
