#include "core/analysis/element.h"

#include <fmt/core.h>

namespace caspian {
namespace {

/// The volume that a quadrature point stands for.
double volumeAt(const ElementBasis& basis, const ShapeValues& shape, double weight) {
    if (!(shape.jacobian > 0))
        throw unsolvable(fmt::format("The mesh folds over itself near {}. Move the control points there apart, or use "
                                     "more subdivisions if the geometry's degree is above 2.",
                                     formatPoint(shape.position, basis.dimension())),
                         {Topic::Patch, -1, shape.position});
    return weight * shape.jacobian * shape.circumference;
}

template <int Dimension>
void stiffnessIn(const ElementBasis& basis, const Moduli& moduli, const std::vector<QuadraturePoint>& rule,
                 Eigen::MatrixXd& stiffness) {
    constexpr int nodes = Dimension == 2 ? 9 : 27;
    constexpr int size = nodes * Dimension;
    constexpr int corners = 1 << Dimension;
    // Each column is one point's gradients times the root of its volume, so that products of them are integrals.
    Eigen::Matrix<double, size, Eigen::Dynamic, 0, size, nodes> gradients(size, countOf(rule));
    Eigen::Matrix<double, nodes, Eigen::Dynamic, 0, nodes, nodes> hoops(nodes, countOf(rule));
    Eigen::Matrix<double, corners, corners> cornerMass = Eigen::Matrix<double, corners, corners>::Zero();
    for (int q = 0; q < countOf(rule); ++q) {
        const ShapeValues shape = basis.at(rule[q].at);
        const double root = std::sqrt(volumeAt(basis, shape, rule[q].weight));
        for (int a = 0; a < nodes; ++a) {
            gradients.template block<Dimension, 1>(a * Dimension, q) = root * shape.gradient[a].head<Dimension>();
            hoops(a, q) = root * shape.hoop(a);
        }
        Eigen::Matrix<double, corners, 1> weights;
        for (int c = 0; c < corners; ++c)
            weights[c] = root * ElementBasis::cornerWeight(c, rule[q].at);
        cornerMass.noalias() += weights * weights.transpose();
    }

    // With S = ∫ ∇R_a ⊗ ∇R_b, the block of nodes a and b is μ (tr S · I + Sᵀ) + compatible · S.
    stiffness.resize(size, size);
    stiffness.noalias() = gradients * gradients.transpose();
    for (int b = 0; b < nodes; ++b) {
        for (int a = 0; a < nodes; ++a) {
            auto block = stiffness.block<Dimension, Dimension>(a * Dimension, b * Dimension);
            const Eigen::Matrix<double, Dimension, Dimension> s = block;
            block = moduli.shear * s.transpose() + moduli.compatible * s;
            block.diagonal().array() += moduli.shear * s.trace();
        }
    }
    if (basis.isAxisymmetric()) {
        const auto radial = Eigen::seqN(0, nodes, Dimension);
        const Eigen::MatrixXd coupling = moduli.compatible * hoops * gradients.transpose();
        stiffness(radial, Eigen::all) += coupling;
        stiffness(Eigen::all, radial) += coupling.transpose();
        stiffness(radial, radial) += (2 * moduli.shear + moduli.compatible) * hoops * hoops.transpose();
    }
    if (moduli.assumed != 0) {
        const Eigen::Matrix<double, corners, size> strains = cornerStrains(basis);
        const Eigen::Matrix<double, corners, size> weighted = moduli.assumed * cornerMass * strains;
        stiffness.noalias() += strains.transpose() * weighted;
    }
}

} // namespace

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
        if (basis.isSingular(shape)) {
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

void elementStiffness(const ElementBasis& basis, const Moduli& moduli, const std::vector<QuadraturePoint>& rule,
                      Eigen::MatrixXd& stiffness) {
    if (basis.dimension() == 2)
        stiffnessIn<2>(basis, moduli, rule, stiffness);
    else
        stiffnessIn<3>(basis, moduli, rule, stiffness);
}

} // namespace caspian
