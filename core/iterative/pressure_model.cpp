#include "core/iterative/pressure_model.h"

#include <Eigen/Cholesky>

namespace caspian {
namespace {

using Eigen::ArrayXd;
using Eigen::MatrixXd;
using Eigen::VectorXd;

MatrixXd inverseOf(const MatrixXd& matrix) {
    return matrix.llt().solve(MatrixXd::Identity(matrix.rows(), matrix.cols()));
}

} // namespace

PressureModel::PressureModel(const PatchOperator& equations, const ByElement& lengths,
                             const std::array<SideStiffness, 3>& sides)
    : dimension_(equations.displacementCount() / equations.pointCount()), compliance_(equations.compliance()),
      meanLengths_(lengths[0].mean(), lengths[1].mean(), lengths[2].mean()), couplings_(dimension_),
      strains_(dimension_), slopes_(dimension_) {
    for (int k = 0; k < dimension_; ++k) {
        ByElement stiffness;
        SideStiffness ends = sides[k];
        for (int d = 0; d < 3; ++d)
            stiffness[d] = (k == d ? 2 * equations.shear() + equations.bulk() : equations.shear()) / lengths[d];
        for (double& end : ends[k]) // A neighbour of like stiffness gives way to the pressure.
            end = end > 10 ? end : 1;
        laplacians_.emplace_back(equations.gaussGrid(), stiffness, lengths, ends);
    }
    std::array<VectorXd, 3> diagonals;
    for (int d = 0; d < 3; ++d) {
        const Line& gauss = equations.gaussGrid().lines[d];
        const MatrixXd functions = tabulate(equations.pressureGrid().lines[d], &LinePoint::value);
        const VectorXd weights = weightsOn(gauss, lengths[d]);
        mass_[d] = integral(functions, weights, functions);
        diagonals[d] = mass_[d].diagonal();
        const Line& sampled = equations.hasCornerPressure() ? equations.cornerGrid().lines[d] : gauss;
        const VectorXd perLength = VectorXd::NullaryExpr(
            countOf(sampled.points), [&](Eigen::Index i) { return 1 / lengths[d][sampled.points[i].element]; });
        for (int k = 0; k < dimension_; ++k) {
            const MatrixXd& modes = laplacians_[k].modesAlong(d);
            slopes_[k][d] = perLength.asDiagonal() * tabulate(sampled, &LinePoint::slope) * modes;
            strains_[k][d] = k == d ? slopes_[k][d] : MatrixXd(tabulate(sampled, &LinePoint::value) * modes);
            couplings_[k][d] = equations.hasCornerPressure() ? MatrixXd(mass_[d] * strains_[k][d])
                                                             : integral(functions, weights, strains_[k][d]);
        }
    }
    const ArrayXd& diagonal = equations.pressureDiagonal();
    scale_ = (diagonal > 0).select((outerProduct(diagonals) / diagonal).sqrt(), 0);
}

MatrixXd PressureModel::basisAlong(int direction, const std::vector<Kronecker>& couplings, const MatrixXd& mass) const {
    MatrixXd bySlopes = MatrixXd::Zero(mass.rows(), mass.rows());
    MatrixXd byValues = 1e-6 * mass;
    for (int k = 0; k < dimension_; ++k)
        (k == direction ? bySlopes : byValues) += couplings[k][direction] * couplings[k][direction].transpose();
    bySlopes *= std::pow(meanLengths_[direction], 2);
    return modesOf(bySlopes, bySlopes + byValues).vectors;
}

ArrayXd PressureModel::flexibility(int component, const Kronecker& basis, Kronecker couplings) const {
    for (int d = 0; d < 3; ++d)
        couplings[d] = (basis[d].transpose() * couplings[d]).cwiseAbs2();
    const BoxLaplacian& laplacian = laplacians_[component];
    // The small shift keeps the inverse finite for a patch that no support holds.
    const ArrayXd inverseSpectrum = 1 / (laplacian.spectrum() + 0.01 * laplacian.lowestWith({1, 1, 1}));
    return times(couplings, Transposed::No, inverseSpectrum.data());
}

FastDiagonalization PressureModel::solver() const {
    Kronecker basis;
    std::array<VectorXd, 3> masses;
    for (int d = 0; d < 3; ++d) {
        basis[d] = basisAlong(d, couplings_, mass_[d]);
        masses[d] = (basis[d].transpose() * mass_[d] * basis[d]).diagonal();
    }
    ArrayXd values = compliance_ * outerProduct(masses);
    for (int k = 0; k < dimension_; ++k)
        values += flexibility(k, basis, couplings_[k]);
    return {basis, 1 / values, scale_};
}

FastDiagonalization PressureModel::massSolver() const {
    Kronecker basis;
    for (int d = 0; d < 3; ++d)
        basis[d] = mass_[d].llt().matrixU().solve(MatrixXd::Identity(mass_[d].rows(), mass_[d].cols()));
    return {basis, ArrayXd::Ones(scale_.size()), scale_};
}

std::vector<int> PressureModel::cornersOn(const Part& side) const {
    const Index3 counts{int(mass_[0].rows()), int(mass_[1].rows()), int(mass_[2].rows())};
    std::vector<int> corners;
    forEachIndexOn(side, counts, [&](const Index3& i) { corners.push_back(flatIndex(i, counts)); });
    return corners;
}

// Strains along the side are the same in both patches. So the jump feels only the normal displacement: its slope across
// the side, and where the knot lines kink, its slopes along it.
FastDiagonalization PressureModel::jumpSolver(const Part& side, double softness, const Vec3& kinks) const {
    const int normal = side.normalDirection();
    const int layer = side.extents[normal] == Extent::End ? mass_[normal].rows() - 1 : 0;
    Kronecker basis;
    std::array<VectorXd, 3> inverseMasses;
    for (int d = 0; d < 3; ++d) {
        const MatrixXd inverseMass = inverseOf(mass_[d]);
        basis[d] =
            d == normal ? MatrixXd(VectorXd::Unit(mass_[d].rows(), layer)) : basisAlong(d, strains_, inverseMass);
        inverseMasses[d] = (basis[d].transpose() * inverseMass * basis[d]).diagonal();
    }
    ArrayXd values =
        (1 + softness) * (compliance_ * outerProduct(inverseMasses) + flexibility(normal, basis, strains_[normal]));
    for (const int d : side.freeDirections(dimension_)) {
        Kronecker along = strains_[normal];
        along[d] = slopes_[normal][d];
        along[normal].row(layer) = laplacians_[normal].modesAlong(normal).row(layer == 0 ? 0 : layer + 1);
        values += kinks[d] * flexibility(normal, basis, along);
    }
    basis[normal] = MatrixXd::Ones(1, 1);
    const ArrayXd scale = scale_(cornersOn(side));
    return {basis, 1 / values, (scale > 0).select(1 / scale, 0)};
}

} // namespace caspian
