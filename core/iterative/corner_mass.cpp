#include "core/iterative/corner_mass.h"

#include "core/analysis/element_basis.h"
#include "core/spline/quadrature.h"

namespace caspian {

CornerMass::CornerMass(const std::array<Line, 3>& corners, int quadrature, const std::vector<double>& volumes,
                       const std::vector<char>& isSingular)
    : size_(countOf(isSingular)) {
    const int dimension = corners[2].functionCount == 1 ? 2 : 3;
    const int cornerCount = 1 << dimension;
    const Index3 stencil = uniformCounts(dimension, 3);
    const Index3 perElement = uniformCounts(dimension, quadrature);
    Index3 counts;
    Index3 points;
    Index3 elements;
    for (int d = 0; d < 3; ++d) {
        counts[d] = corners[d].functionCount;
        points[d] = countOf(corners[d].points);
        elements[d] = points[d] / perElement[d];
    }
    forEachIndex(stencil, [&](const Index3& i) {
        offsets_.push_back(flatIndex(i, counts) - flatIndex({1, 1, dimension - 2}, counts));
    });
    entries_.resize(lanesFor(size_) * offsets_.size());

    using Square = Eigen::Matrix<double, maxElementCorners, maxElementCorners>;
    std::vector<Square> products;
    for (const QuadraturePoint& point : gaussRule(dimension, quadrature)) {
        Eigen::Matrix<double, maxElementCorners, 1> values;
        for (int c = 0; c < maxElementCorners; ++c)
            values[c] = ElementBasis::cornerWeight(c, point.at);
        products.emplace_back(values * values.transpose());
    }
    forEachIndex(elements, [&](const Index3& element) {
        Index3 firstPoint;
        Index3 firstCorner;
        for (int d = 0; d < 3; ++d) {
            firstPoint[d] = element[d] * perElement[d];
            firstCorner[d] = corners[d].points[firstPoint[d]].first;
        }
        Square mass = Square::Zero();
        const Square* product = products.data();
        forEachIndex(perElement, [&](const Index3& i) {
            mass += volumes[flatIndex(firstPoint, points) + flatIndex(i, points)] * *product++;
        });
        std::array<int, maxElementCorners> rows{};
        Eigen::Matrix<double, maxElementCorners, 1> isRegular = Eigen::Matrix<double, maxElementCorners, 1>::Zero();
        for (int c = 0; c < cornerCount; ++c) {
            rows[c] = flatIndex(firstCorner, counts) + flatIndex(gridIndex(c, {2, 2, 2}), counts);
            isRegular[c] = isSingular[rows[c]] != 0 ? 0 : 1;
        }
        if (isRegular.sum() == 0)
            throw unsolvable("The iterative solver cannot take an element whose corners are all singular. Use more "
                             "subdivisions, or the direct solver.",
                             {Topic::Mesh});
        if (isRegular.sum() < cornerCount) {
            const Square spread = Square(isRegular.asDiagonal()) +
                                  (1 - isRegular.array()).matrix() * isRegular.transpose() / isRegular.sum();
            mass = spread.transpose() * mass * spread;
        }
        const auto placeOf = [](int c) { return flatIndex(gridIndex(c, {2, 2, 2}), {3, 3, 3}); };
        for (int a = 0; a < cornerCount; ++a) {
            Lanes* centre = &entries_[rows[a] / Lanes::count * offsets_.size() + offsets_.size() / 2];
            for (int b = 0; b < cornerCount; ++b)
                centre[placeOf(b) - placeOf(a)].vector[rows[a] % Lanes::count] += mass(a, b);
        }
    });
}

Eigen::ArrayXd CornerMass::diagonal() const {
    return Eigen::ArrayXd::NullaryExpr(size_, [&](Eigen::Index row) {
        return entries_[row / Lanes::count * offsets_.size() + offsets_.size() / 2][row % Lanes::count];
    });
}

void CornerMass::apply(const std::array<const double*, 2>& given, const std::array<double*, 2>& products, int part,
                       int parts) const {
    const auto boundOf = [&](int index) { return static_cast<int>(1L * lanesFor(size_) * index / parts); };
    withWidestVectors([&] {
        for (int rows = boundOf(part); rows < boundOf(part + 1); ++rows) {
            const int first = margin() + rows * Lanes::count;
            const Lanes* entry = &entries_[rows * offsets_.size()];
            Lanes one{};
            Lanes other{};
            for (const int offset : offsets_) {
                one += *entry * Lanes::load(given[0] + first + offset);
                other += *entry++ * Lanes::load(given[1] + first + offset);
            }
            one.store(products[0] + first);
            other.store(products[1] + first);
        }
    });
}

} // namespace caspian
