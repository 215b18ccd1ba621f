#pragma once

#include "core/iterative/point_grid.h"

namespace caspian {

/// A Kronecker product, by its factor in each direction.
using Kronecker = std::array<Eigen::MatrixXd, 3>;

enum class Transposed { No, Yes };

/// The product with an array whose first direction runs fastest.
Eigen::VectorXd times(const Kronecker& factors, Transposed transposed, const double* given);

/// The array whose entries are the products of one entry from each direction.
Eigen::ArrayXd outerProduct(const std::array<Eigen::VectorXd, 3>& factors);

/// The functions of a line, or their slopes, with a row for each point.
Eigen::MatrixXd tabulate(const Line& line, Vec3 LinePoint::*part);

/// Σ weight · left ⊗ right over the points of two tables. Quick if the left one is nearly all zeros.
Eigen::MatrixXd integral(const Eigen::MatrixXd& left, const Eigen::VectorXd& weights, const Eigen::MatrixXd& right);

/// The solutions of K x = λ M x, ascending, with xᵀ M x = 1.
struct LineModes {
    Eigen::MatrixXd vectors;
    Eigen::VectorXd values;
};

LineModes modesOf(const Eigen::MatrixXd& stiffness, const Eigen::MatrixXd& mass);

/// S U Λ⁻¹ Uᵀ S, with U a Kronecker product and Λ and S diagonal: the inverse of a matrix that U diagonalizes.
struct FastDiagonalization {
    Kronecker basis;
    Eigen::ArrayXd inverseValues;
    Eigen::ArrayXd scale;

    void apply(const double* in, double* out) const;
};

} // namespace caspian
