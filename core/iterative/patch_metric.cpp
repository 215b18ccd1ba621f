#include "core/iterative/patch_metric.h"

#include "core/base/parallel.h"
#include "core/iterative/kronecker.h"

namespace caspian {
namespace {

/// log f ≈ mean + Σ_d effects_d(element_d), by least squares.
struct LogFit {
    double mean;
    ByElement effects;
};

LogFit fitOf(const Eigen::ArrayXd& values, const Index3& counts) {
    const Eigen::ArrayXd logs = values.max(1e-12 * values.maxCoeff()).log();
    LogFit fit{logs.mean(), {}};
    for (int d = 0; d < 3; ++d)
        fit.effects[d].setZero(counts[d]);
    const double* next = logs.data();
    forEachIndex(counts, [&](const Index3& i) {
        for (int d = 0; d < 3; ++d)
            fit.effects[d][i[d]] += *next;
        ++next;
    });
    for (int d = 0; d < 3; ++d)
        fit.effects[d] = fit.effects[d] * counts[d] / product(counts) - fit.mean;
    return fit;
}

/// ∫ N² or ∫ N'², with a row for each function and a column for each element.
Eigen::MatrixXd squaresByElement(const Line& line, Vec3 LinePoint::*part) {
    Eigen::MatrixXd squares = Eigen::MatrixXd::Zero(line.functionCount, line.points.back().element + 1);
    for (const LinePoint& point : line.points)
        for (int a = 0; a < std::min(3, line.functionCount); ++a)
            squares(point.first + a, point.element) += point.weight * std::pow((point.*part)[a], 2);
    return squares;
}

} // namespace

PatchMetric metricOf(const Mesh& mesh, int patch, const PatchOperator& equations) {
    const int dimension = mesh.dimension;
    const Index3 counts = mesh.patches[patch].elementCounts();
    // Column (k, c) is the coefficient of ∂_k u_c ∂_k v_c in A; the last columns are the elements' thicknesses.
    Eigen::ArrayXXd samples(product(counts), dimension * (dimension + 1));
    parallelFor(counts[1] * counts[2], [&](int row) {
        for (int element = row * counts[0]; element < (row + 1) * counts[0]; ++element) {
            const ElementBasis basis(mesh, patch, gridIndex(element, counts));
            ShapeValues shape = basis.at(basis.centre());
            if (dimension == 2)
                shape.tangents(2, 2) = 1;
            const Mat3 squares = shape.tangents.inverse().cwiseAbs2();
            const double volume = std::abs(shape.jacobian) * shape.circumference;
            for (int k = 0; k < dimension; ++k) {
                for (int c = 0; c < dimension; ++c)
                    samples(element, k + dimension * c) =
                        volume * (equations.shear() * squares.row(k).sum() +
                                  (equations.shear() + equations.bulk()) * squares(k, c));
                samples(element, k + dimension * dimension) = 1 / std::sqrt(squares.row(k).sum());
            }
        }
    });
    const ByElement ones{Eigen::ArrayXd::Ones(counts[0]), Eigen::ArrayXd::Ones(counts[1]),
                         Eigen::ArrayXd::Ones(counts[2])};
    PatchMetric metric{std::vector<SeparableLaplacian>(dimension), ones};
    const std::array<Line, 3>& lines = equations.gaussGrid().lines;
    parallelFor(dimension, [&](int c) {
        SeparableLaplacian& model = metric.components[c];
        model = {ones, ones, Eigen::ArrayXd::Zero(equations.pointCount())};
        for (int k = 0; k < dimension; ++k) {
            const LogFit fit = fitOf(samples.col(k + dimension * c), counts);
            Kronecker squares;
            for (int d = 0; d < 3; ++d) {
                squares[d] = squaresByElement(lines[d], d == k ? &LinePoint::slope : &LinePoint::value);
                if (d != k)
                    model.mass[d] *= (fit.effects[d] / (dimension - 1)).exp();
            }
            model.stiffness[k] = (fit.mean + fit.effects[k]).exp();
            model.trueDiagonal += times(squares, Transposed::No, &samples(0, k + dimension * c)).array();
        }
        const LogFit fit = fitOf(samples.col(c + dimension * dimension), counts);
        metric.lengths[c] = (fit.mean + fit.effects[c]).exp();
    });
    return metric;
}

Eigen::VectorXd weightsOn(const Line& line, const Eigen::ArrayXd& coefficients) {
    return Eigen::VectorXd::NullaryExpr(countOf(line.points), [&](Eigen::Index i) {
        return line.points[i].weight * coefficients[line.points[i].element];
    });
}

} // namespace caspian
