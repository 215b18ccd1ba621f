#pragma once

#include "core/iterative/coarse_space.h"
#include "core/iterative/interface_jumps.h"

namespace caspian {

/// Block diagonal and positive definite. For displacements it adds overlapping patch solves and a coarse solve; each
/// patch's pressure has a solve of its own, and under CAS so has each interface.
class Preconditioner {
public:
    Preconditioner(const MatrixFreeSystem& system, const Job& job);

    void apply(const Eigen::VectorXd& residual, Eigen::VectorXd& correction) const;

private:
    struct Block {
        int offset;
        FastDiagonalization solver;
    };

    const MatrixFreeSystem& system_;
    CoarseSpace coarse_;
    std::vector<Block> blocks_;
    std::optional<InterfaceJumps> jumps_;
};

} // namespace caspian
