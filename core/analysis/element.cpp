#include "core/analysis/element.h"

#include <fmt/core.h>

namespace caspian {

Error foldAt(const Vec3& position, int dimension) {
    return unsolvable(fmt::format("The mesh folds over itself near {}. Move the control points there apart, or use "
                                  "more subdivisions if the geometry's degree is above 2.",
                                  formatPoint(position, dimension)),
                      {Topic::Patch, -1, position});
}

Moduli moduliOf(ElementType element, const Elasticity& material, Analysis analysis) {
    const double mu = material.shearModulus();
    const double lambda = material.lambda(analysis);
    const int d = analysis == Analysis::Solid || analysis == Analysis::Axisymmetric ? 3 : 2;
    switch (element) {
    case ElementType::Cs:
        return {mu, lambda, 0};
    case ElementType::Cas2:
        return {mu, -2 * mu / d, lambda + 2 * mu / d};
    case ElementType::Mixed: // Its pressure is an unknown of its own.
        return {mu, 0, 0};
    default:
        return {mu, 0, lambda};
    }
}

ElementVector divergenceAt(const ElementBasis& basis, const ShapeValues& shape) {
    const int dimension = basis.dimension();
    ElementVector row(basis.nodeCount() * dimension);
    for (int a = 0; a < basis.nodeCount(); ++a) {
        for (int i = 0; i < dimension; ++i)
            row[a * dimension + i] = shape.gradient[a][i];
        if (basis.isAxisymmetric())
            row[a * dimension] += shape.hoop(a);
    }
    return row;
}

CornerStrains cornerStrains(const ElementBasis& basis) {
    CornerStrains strains(basis.cornerCount(), basis.nodeCount() * basis.dimension());
    std::vector<int> singular;
    for (int c = 0; c < basis.cornerCount(); ++c) {
        const ShapeValues shape = basis.at(ElementBasis::corner(c));
        if (basis.isSingular(shape.jacobian)) {
            singular.push_back(c);
            strains.row(c).setZero();
        } else {
            strains.row(c) = divergenceAt(basis, shape);
        }
    }
    if (!singular.empty()) {
        const int regular = basis.cornerCount() - countOf(singular);
        // A disk of one element has no regular corner; its centre stands in.
        const ElementVector mean = regular > 0 ? ElementVector(strains.colwise().sum() / regular)
                                               : divergenceAt(basis, basis.at(basis.centre()));
        for (const int c : singular)
            strains.row(c) = mean;
    }
    return strains;
}

} // namespace caspian
