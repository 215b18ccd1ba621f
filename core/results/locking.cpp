#include "core/results/locking.h"

#include "core/analysis/pressure_space.h"
#include "core/base/parallel.h"
#include "core/results/element_field.h"

#include <Eigen/Cholesky>

namespace caspian {
namespace {

/// The squared norms of the oscillation and of the smooth stress on one block of elements.
Eigen::Vector2d normsOn(const Solution& solution, const PressureSpace& space, int patch, const Index3& cell,
                        const std::vector<QuadraturePoint>& rule) {
    const int corners = 1 << solution.mesh().dimension;
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, 8, 8> mass = Eigen::MatrixXd::Zero(corners, corners);
    Eigen::Matrix<double, Eigen::Dynamic, 1, 0, 8> moments = Eigen::VectorXd::Zero(corners);
    double hydrostatic = 0;
    double vonMises = 0;
    for (const Index3& element : space.elementsIn(patch, cell)) {
        const ElementField field(solution, patch, element);
        const PressureSpace::OnElement functions = space.on(patch, element);
        for (const QuadraturePoint& point : rule) {
            const ShapeValues shape = field.basis().at(point.at);
            const State state = field.stateAt(point.at, shape);
            const double volume = point.weight * shape.jacobian * shape.circumference;
            const double p = fieldValue(Field::Hydrostatic, state);
            const auto values = PressureSpace::valuesAt(functions, point.at);
            mass.noalias() += volume * values * values.transpose();
            moments += volume * p * values;
            hydrostatic += volume * p * p;
            vonMises += volume * std::pow(fieldValue(Field::VonMises, state), 2);
        }
    }
    const double fitted = moments.dot(mass.llt().solve(moments));
    return {hydrostatic - fitted, fitted + vonMises};
}

} // namespace

double oscillationOf(const Solution& solution, const Job& job) {
    const PressureSpace space(solution.mesh());
    const std::vector<QuadraturePoint> rule = gaussRule(solution.mesh().dimension, 3);
    Eigen::Vector2d total = Eigen::Vector2d::Zero();
    for (int patch = 0; patch < countOf(solution.mesh().patches); ++patch) {
        const Index3 cells = space.cellCounts(patch);
        Eigen::Matrix2Xd norms(2, product(cells));
        parallelFor(product(cells), [&](int cell) {
            job.throwIfStopped();
            norms.col(cell) = normsOn(solution, space, patch, gridIndex(cell, cells), rule);
        });
        total += norms.rowwise().sum();
    }
    // The difference of two squares cannot resolve less than this.
    return total[0] > 1e-13 * total[1] ? std::sqrt(total[0] / total[1]) : 0;
}

double volumeConstraintCount(const Mesh& mesh, const Formulation& formulation) {
    if (formulation.element == ElementType::Mixed)
        return PressureSpace(mesh).count();
    if (formulation.element == ElementType::Cs)
        return mesh.elementCount() * std::pow(formulation.quadrature, mesh.dimension);
    // Corners are shared across simple knots only, which gives one fewer than there are functions in each direction.
    double count = 0;
    for (const MeshPatch& patch : mesh.patches) {
        double corners = 1;
        for (const KnotVector& knots : patch.shape.directions)
            corners *= knots.functionCount() - 1;
        count += corners;
    }
    return count;
}

} // namespace caspian
