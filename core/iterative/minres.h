#pragma once

#include <Eigen/Core>

#include <functional>

namespace caspian {

using LinearMap = std::function<void(const Eigen::VectorXd& in, Eigen::VectorXd& out)>;

/// MINRES (Paige and Saunders) for a symmetric matrix and a positive definite preconditioner. Adds to `solution` what
/// removes `residual`. `goesOn` hears the residual's norm in the preconditioner, at the start and after each step.
/// Eigen's own can neither report nor be stopped, and measures the residual in a norm that mixes forces and volumes.
void minres(const LinearMap& matrix, const LinearMap& preconditioner, Eigen::VectorXd residual,
            Eigen::VectorXd& solution, const std::function<bool(double norm)>& goesOn);

} // namespace caspian
