#include "core/nonlinear/tangent_system.h"

#include <unsupported/Eigen/IterativeSolvers>

#include <numeric>

namespace caspian {
namespace {

/// A matrix and a preconditioner, in the form that Eigen's GMRES takes.
struct LinearMap {
    Eigen::Index size;
    std::function<Eigen::VectorXd(const Eigen::VectorXd&)> apply;

    Eigen::Index rows() const { return size; }
    Eigen::VectorXd operator*(const Eigen::VectorXd& x) const { return apply(x); }
    Eigen::VectorXd solve(const Eigen::VectorXd& x) const { return apply(x); }
};

std::vector<int> componentsOf(const Coupling& coupling, const Dofs& dofs) {
    std::vector<int> components;
    for (const int node : coupling.nodes)
        for (int c = 0; c < dofs.dimension(); ++c)
            components.push_back(dofs.number(node, c));
    return components;
}

/// Zeros in the given rows of each column.
Eigen::SparseMatrix<double> zerosAt(std::vector<std::vector<int>> columns, int rowCount) {
    Eigen::SparseMatrix<double> matrix(rowCount, countOf(columns));
    for (int column = 0; column < countOf(columns); ++column) {
        std::vector<int> rows = std::move(columns[column]);
        std::ranges::sort(rows);
        rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
        matrix.startVec(column);
        for (const int row : rows)
            matrix.insertBack(row, column) = 0;
    }
    matrix.finalize();
    return matrix;
}

/// The order of the displacements' factor, with each further unknown after the lowest supernode that has all its
/// elements under it. That adds little fill, and its pivot is then not just its tiny compliance.
std::vector<int> orderWith(const DiscreteModel& model, const std::vector<Coupling>& couplings, int count,
                           const FactorPattern& plain) {
    const int last = countOf(plain.supernodes);
    const auto parentOf = [&](int node) {
        return plain.supernodes[node].parent < 0 ? last : plain.supernodes[node].parent;
    };
    std::vector<int> homes(count, -1);
    for (const Coupling& coupling : couplings) {
        int first = last;
        for (const int component : componentsOf(coupling, model.dofs))
            if (component < model.dofs.freeCount() && !coupling.spansBody)
                first = std::min(first, plain.supernodeOfColumn[plain.places[component]]);
        for (const int unknown : coupling.unknowns) {
            int& home = homes[unknown];
            home = home < 0 ? first : home;
            for (int other = first; home != other;) {
                int& lower = home < other ? home : other;
                lower = parentOf(lower);
            }
        }
    }
    std::vector<int> places;
    for (const int start : std::span(model.dofs.nodeStarts()).first(model.dofs.nodeStarts().size() - 1))
        places.push_back(plain.places[start]);
    for (const int home : homes)
        places.push_back(home == last ? model.dofs.freeCount()
                                      : plain.supernodes[home].firstColumn + plain.supernodes[home].columnCount - 1);
    std::vector<int> order(places.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int group) { return places[group]; });
    return order;
}

} // namespace

TangentSystem::TangentSystem(const DiscreteModel& model, const Sparsity& sparsity,
                             const std::vector<Coupling>& couplings)
    : stiffness(sparsity.zeros), skew(stiffness.rows(), stiffness.rows()), drag(stiffness.rows(), 0),
      coupling(stiffness.rows(), 0), freeCount_(model.dofs.freeCount()), pattern_(sparsity.factor) {
    int count = 0;
    for (const Coupling& one : couplings)
        count = std::max(count, 1 + std::ranges::max(one.unknowns));
    if (count == 0)
        return;
    std::vector<std::vector<int>> components(count);
    std::vector<std::vector<int>> neighbours(count);
    for (const Coupling& one : couplings) {
        const std::vector<int> own = componentsOf(one, model.dofs);
        for (const int unknown : one.unknowns) {
            components[unknown].insert(components[unknown].end(), own.begin(), own.end());
            std::ranges::copy_if(one.unknowns, std::back_inserter(neighbours[unknown]),
                                 [&](int other) { return other <= unknown; });
        }
    }
    coupling = zerosAt(std::move(components), model.dofs.count());
    compliance = zerosAt(std::move(neighbours), count);
    drag.resize(model.dofs.count(), count);
    std::vector<int> groupStarts = model.dofs.nodeStarts();
    for (int unknown = 1; unknown <= count; ++unknown)
        groupStarts.push_back(freeCount_ + unknown);
    pattern_ = std::make_shared<const FactorPattern>(freePart(), groupStarts, Ordering::AsNumbered,
                                                     orderWith(model, couplings, count, *sparsity.factor));
}

void TangentSystem::setColumn(int unknown, std::span<const int> nodes, std::span<const Vec3> forces,
                              double ownCompliance, const Dofs& dofs) {
    for (SymmetricMatrix::InnerIterator entry(coupling, unknown); entry; ++entry)
        entry.valueRef() = 0;
    for (std::size_t i = 0; i < forces.size(); ++i) {
        const Vec3 force = dofs.inFrame(nodes[i], forces[i]);
        for (int c = 0; c < dofs.dimension(); ++c)
            coupling.coeffRef(dofs.number(nodes[i], c), unknown) += force[c];
    }
    compliance.coeffRef(unknown, unknown) = ownCompliance;
    isFactorCurrent_ = false;
}

void TangentSystem::clear() {
    for (auto* matrix : {&stiffness, &coupling, &compliance})
        matrix->coeffs().setZero();
    skew.setZero();
    isFactorCurrent_ = false;
}

Eigen::VectorXd TangentSystem::times(const Eigen::VectorXd& change) const {
    const auto displacement = change.head(stiffness.rows());
    const auto pressure = change.tail(compliance.rows());
    Eigen::VectorXd forces(size());
    forces << stiffness.selfadjointView<Eigen::Upper>() * displacement + skew * displacement + coupling * pressure +
                  drag * pressure,
        coupling.transpose() * displacement - compliance.selfadjointView<Eigen::Upper>() * pressure;
    return forces;
}

Eigen::VectorXd TangentSystem::padded(const Eigen::VectorXd& components) const {
    Eigen::VectorXd unknowns = Eigen::VectorXd::Zero(size());
    unknowns.head(components.size()) = components;
    return unknowns;
}

SymmetricMatrix TangentSystem::freePart() const {
    const auto count = static_cast<int>(compliance.rows());
    const int leading = stiffness.outerIndexPtr()[freeCount_];
    SymmetricMatrix matrix(freeCount_ + count, freeCount_ + count);
    matrix.reserve(leading + coupling.nonZeros() + compliance.nonZeros());
    matrix.resizeNonZeros(leading);
    std::copy_n(stiffness.outerIndexPtr(), freeCount_ + 1, matrix.outerIndexPtr());
    std::copy_n(stiffness.innerIndexPtr(), leading, matrix.innerIndexPtr());
    std::copy_n(stiffness.valuePtr(), leading, matrix.valuePtr());
    for (int node = 0; node < count; ++node) {
        matrix.startVec(freeCount_ + node);
        for (SymmetricMatrix::InnerIterator entry(coupling, node); entry && entry.row() < freeCount_; ++entry)
            matrix.insertBack(entry.row(), freeCount_ + node) = entry.value();
        for (SymmetricMatrix::InnerIterator entry(compliance, node); entry; ++entry)
            matrix.insertBack(freeCount_ + entry.row(), freeCount_ + node) = -entry.value();
    }
    return matrix;
}

Eigen::VectorXd TangentSystem::withoutHeld(const Eigen::VectorXd& vector) const {
    Eigen::VectorXd shorter(freeCount_ + compliance.rows());
    shorter << vector.head(freeCount_), vector.tail(compliance.rows());
    return shorter;
}

Eigen::VectorXd TangentSystem::withHeld(const Eigen::VectorXd& vector) const {
    Eigen::VectorXd longer(size());
    longer << vector.head(freeCount_), Eigen::VectorXd::Zero(stiffness.rows() - freeCount_),
        vector.tail(compliance.rows());
    return longer;
}

bool TangentSystem::factor(const Job& job) {
    factor_.reset();
    const Job quiet = job.quiet();
    factor_ = compliance.rows() > 0 ? Cholesky::of(freePart(), pattern_, quiet, Pivots::Signed)
                                    : Cholesky::of(stiffness, pattern_, quiet, Pivots::Signed);
    return isFactorCurrent_ = factor_.has_value();
}

std::optional<Eigen::VectorXd> TangentSystem::iterate(const Eigen::VectorXd& rightHandSide, int mostSteps,
                                                      const Job& job) const {
    constexpr double tolerance = 1e-5;
    const LinearMap matrix{rightHandSide.size(), [&](const Eigen::VectorXd& x) {
                               job.throwIfStopped();
                               return x.isZero(0) ? x : withoutHeld(times(withHeld(x)));
                           }};
    const LinearMap inverse{rightHandSide.size(), [&](const Eigen::VectorXd& x) { return factor_->solve(x); }};
    // Eigen takes a right-hand side under 1e-16 for zero.
    const double size = rightHandSide.stableNorm();
    Eigen::VectorXd x = Eigen::VectorXd::Zero(rightHandSide.size());
    if (size == 0)
        return x;
    Eigen::Index steps = mostSteps;
    // The last digits are cheap with a fresh factor, and a motion that only a weak spring holds magnifies them.
    double error = isFactorCurrent_ ? 1e-12 : tolerance;
    Eigen::internal::gmres(matrix, Eigen::VectorXd(rightHandSide / size), x, inverse, steps, Eigen::Index(mostSteps),
                           error);
    return error < tolerance ? std::optional<Eigen::VectorXd>(size * x) : std::nullopt;
}

std::optional<Eigen::VectorXd> TangentSystem::solve(const Eigen::VectorXd& forces, const Eigen::VectorXd& prescribed,
                                                    const Job& job) {
    constexpr int mostSteps = 60;
    const Eigen::VectorXd rightHandSide = withoutHeld(prescribed.isZero(0) ? forces : forces - times(prescribed));
    std::optional<Eigen::VectorXd> change;
    // As many steps as cost about the same as a new factor.
    const double affordable = pattern_->flops / (30.0 * static_cast<double>(pattern_->valueCount + 1));
    if (factor_ && !isFactorCurrent_ && affordable >= 4)
        change = iterate(rightHandSide, static_cast<int>(std::min<double>(affordable, mostSteps)), job);
    if (!change && (isFactorCurrent_ || factor(job)))
        change = skew.nonZeros() + drag.nonZeros() == 0 ? factor_->solve(rightHandSide)
                                                        : iterate(rightHandSide, mostSteps, job);
    if (!change || !change->allFinite())
        return std::nullopt;
    return prescribed + withHeld(*change);
}

} // namespace caspian
