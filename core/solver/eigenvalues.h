#pragma once

#include "core/solver/direct_system.h"

namespace caspian {

/// M and (K + shift · M)⁻¹ on the free components, in units that make the eigenvalues about 1.
struct Pencil {
    const DirectSystem& system;
    const SymmetricMatrix& mass;
    int free;
    double unit;
    const Job& job;
    /// The modes found so far, M-orthonormal. The inverse leaves them out.
    Eigen::MatrixXd found;

    Eigen::VectorXd padded(const Eigen::VectorXd& x) const {
        return (Eigen::VectorXd(mass.rows()) << x, Eigen::VectorXd::Zero(mass.rows() - free)).finished();
    }
    Eigen::VectorXd timesMass(const Eigen::VectorXd& x) const {
        return (mass.selfadjointView<Eigen::Upper>() * padded(x)).head(free);
    }

    Unknowns respond(const Eigen::VectorXd& force) const {
        Unknowns state = system.zero();
        system.equilibrate(state, padded(force), 1e-11, job.quiet());
        return state;
    }

    Eigen::VectorXd inverse(const Eigen::VectorXd& force) const {
        job.throwIfStopped();
        const Eigen::VectorXd response = unit * respond(force).displacement.head(free);
        return found.cols() == 0 ? response
                                 : Eigen::VectorXd(response - found * (found.transpose() * timesMass(response)));
    }
};

/// Eigenvalues with their vectors.
using Eigenpairs = std::vector<std::pair<double, Eigen::VectorXd>>;

/// The lowest solutions of (K + shift · M) φ = value · M φ, ascending: `count` of them, or all if there are fewer.
Eigenpairs lowestEigenpairs(const Pencil& pencil, int count);

} // namespace caspian
