#include "core/iterative/box_laplacian.h"

namespace caspian {

using Eigen::ArrayXd;
using Eigen::MatrixXd;

BoxLaplacian::BoxLaplacian(const PointGrid& gauss, const ByElement& stiffnesses, const ByElement& masses,
                           const SideStiffness& sides) {
    for (int d = 0; d < 3; ++d) {
        const Line& line = gauss.lines[d];
        const MatrixXd values = tabulate(line, &LinePoint::value);
        const MatrixXd slopes = tabulate(line, &LinePoint::slope);
        MatrixXd stiffness = integral(slopes, weightsOn(line, stiffnesses[d]), slopes);
        MatrixXd mass = integral(values, weightsOn(line, masses[d]), values);
        for (int end = 0; end < 2; ++end) {
            const int i = end * (line.functionCount - 1);
            const double factor = std::isinf(sides[d][end]) ? 1 : sides[d][end];
            stiffness(i, i) *= factor;
            mass(i, i) *= factor;
        }
        const int first = std::isinf(sides[d][0]) ? 1 : 0;
        const int count = line.functionCount - first - (std::isinf(sides[d][1]) ? 1 : 0);
        const LineModes modes =
            modesOf(stiffness.block(first, first, count, count), mass.block(first, first, count, count));
        lines_[d] = {{MatrixXd::Zero(line.functionCount, count), modes.values}, stiffness.diagonal(), mass.diagonal()};
        lines_[d].modes.vectors.middleRows(first, count) = modes.vectors;
    }
}

ArrayXd BoxLaplacian::spectrum() const {
    const Index3 counts{countOf(lines_[0].modes.values), countOf(lines_[1].modes.values),
                        countOf(lines_[2].modes.values)};
    ArrayXd values = ArrayXd::Zero(product(counts));
    forEachIndex(counts, [&](const Index3& i) {
        for (int d = 0; d < 3; ++d)
            values[flatIndex(i, counts)] += lines_[d].modes.values[i[d]];
    });
    return values;
}

double BoxLaplacian::lowestWith(const Index3& halfWaves) const {
    double lowest = std::numeric_limits<double>::infinity();
    for (int d = 0; d < 3; ++d)
        if (const Eigen::VectorXd& values = lines_[d].modes.values; lines_[d].massDiagonal.size() > 1)
            lowest = std::min(lowest, values[std::min(halfWaves[d], countOf(values) - 1)]);
    return lowest;
}

FastDiagonalization BoxLaplacian::solver(const ArrayXd& diagonal, const Index3& coarseElements) const {
    ArrayXd ownDiagonal = ArrayXd::Zero(diagonal.size());
    for (int k = 0; k < 3; ++k) {
        const auto factor = [&](int d) { return d == k ? lines_[d].stiffnessDiagonal : lines_[d].massDiagonal; };
        ownDiagonal += outerProduct({factor(0), factor(1), factor(2)});
    }
    return {{modesAlong(0), modesAlong(1), modesAlong(2)},
            1 / (spectrum() + 0.3 * lowestWith(coarseElements)),
            (ownDiagonal / diagonal).sqrt()};
}

} // namespace caspian
