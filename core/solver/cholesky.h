#pragma once

#include "core/analysis/assembly.h"

namespace caspian {

enum class Ordering {
    /// The rows are numbered for elimination already.
    AsNumbered,
    /// Try minimum degree as well, and keep the sparser.
    Best
};

/// A supernodal Cholesky factor (CHOLMOD) of the leading block of a symmetric matrix.
class Cholesky {
public:
    /// Analyses the pattern. Throws an Error if the factor would not fit in memory.
    Cholesky(const SymmetricMatrix& matrix, int size, Ordering ordering);
    ~Cholesky();
    Cholesky(const Cholesky&) = delete;
    Cholesky& operator=(const Cholesky&) = delete;

    /// Factors a matrix with the analysed pattern. False if it is not positive definite.
    [[nodiscard]] bool factor(const SymmetricMatrix& matrix);
    Eigen::VectorXd solve(const Eigen::VectorXd& rightHandSide) const;

private:
    struct Library;
    std::unique_ptr<Library> library_;
    int size_;
};

} // namespace caspian
