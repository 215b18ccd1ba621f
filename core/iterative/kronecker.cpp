#include "core/iterative/kronecker.h"

#include "core/base/blas.h"

#include <Eigen/SparseCore>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" void dsygvd_(const int* type, const char* job, const char* triangle, const int* size, double* a,
                        const int* strideA, double* b, const int* strideB, double* values, double* work,
                        const int* workSize, int* indices, const int* indexCount, int* status);

namespace caspian {

Eigen::VectorXd times(const Kronecker& factors, Transposed transposed, const double* given) {
    const bool isTransposed = transposed == Transposed::Yes;
    const auto inputsOf = [&](const Eigen::MatrixXd& factor) { return isTransposed ? factor.rows() : factor.cols(); };
    Eigen::Index size = inputsOf(factors[0]) * inputsOf(factors[1]) * inputsOf(factors[2]);
    Eigen::VectorXd result;
    // Each product takes the fastest direction and leaves it the slowest, so that three restore the order.
    for (const Eigen::MatrixXd& factor : factors) {
        const int inputs = inputsOf(factor);
        const int outputs = factor.size() / inputs;
        const int others = size / inputs;
        size = others * outputs;
        Eigen::VectorXd next(size);
        cblas_dgemm(CblasColMajor, CblasTrans, isTransposed ? CblasNoTrans : CblasTrans, others, outputs, inputs, 1,
                    given, inputs, factor.data(), factor.rows(), 0, next.data(), others);
        result.swap(next);
        given = result.data();
    }
    return result;
}

Eigen::ArrayXd outerProduct(const std::array<Eigen::VectorXd, 3>& factors) {
    const Eigen::VectorXd plane = (factors[0] * factors[1].transpose()).reshaped();
    return (plane * factors[2].transpose()).reshaped();
}

Eigen::MatrixXd tabulate(const Line& line, Vec3 LinePoint::*part) {
    Eigen::MatrixXd table = Eigen::MatrixXd::Zero(countOf(line.points), line.functionCount);
    for (int row = 0; row < countOf(line.points); ++row)
        for (int a = 0; a < std::min(3, line.functionCount - line.points[row].first); ++a)
            table(row, line.points[row].first + a) = (line.points[row].*part)[a];
    return table;
}

Eigen::MatrixXd integral(const Eigen::MatrixXd& left, const Eigen::VectorXd& weights, const Eigen::MatrixXd& right) {
    const Eigen::SparseMatrix<double> weighted = Eigen::MatrixXd(weights.asDiagonal() * left).sparseView();
    return weighted.transpose() * right;
}

LineModes modesOf(const Eigen::MatrixXd& stiffness, const Eigen::MatrixXd& mass) {
    const int type = 1;
    const int size = stiffness.rows();
    const int workSize = 1 + 6 * size + 2 * size * size;
    const int indexCount = 3 + 5 * size;
    LineModes modes{stiffness, Eigen::VectorXd(size)};
    Eigen::MatrixXd factor = mass;
    std::vector<double> work(workSize);
    std::vector<int> indices(indexCount);
    int status = 0;
    dsygvd_(&type, "V", "L", &size, modes.vectors.data(), &size, factor.data(), &size, modes.values.data(), work.data(),
            &workSize, indices.data(), &indexCount, &status);
    if (status != 0)
        throw unsolvable("The iterative solver cannot take elements of such different sizes. Use the direct solver.",
                         {Topic::Mesh});
    modes.values = modes.values.cwiseMax(0);
    return modes;
}

void FastDiagonalization::apply(const double* in, double* out) const {
    const Eigen::ArrayXd scaled = scale * Eigen::Map<const Eigen::ArrayXd>(in, scale.size());
    Eigen::VectorXd spectrum = times(basis, Transposed::Yes, scaled.data());
    spectrum.array() *= inverseValues;
    Eigen::Map<Eigen::ArrayXd>(out, scale.size()) = scale * times(basis, Transposed::No, spectrum.data()).array();
}

} // namespace caspian
