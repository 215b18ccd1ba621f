#include "core/results/element_field.h"

namespace caspian {

ElementField::ElementField(const Solution& solution, int patch, const Index3& element)
    : basis_(solution.mesh(), patch, element), analysis_(solution.mesh().analysis),
      poissonsRatio_(solution.mesh().patches[patch].material.poissonsRatio),
      moduli_(moduliOf(solution.formulation.element, solution.mesh().patches[patch].material, analysis_)) {
    const int dimension = basis_.dimension();
    ElementVector components(basis_.nodeCount() * dimension);
    for (int a = 0; a < basis_.nodeCount(); ++a) {
        displacements_[a] = solution.displacements[basis_.node(a)];
        components.segment(a * dimension, dimension) = displacements_[a].head(dimension);
    }
    if (moduli_.assumed != 0)
        Eigen::Map<Eigen::VectorXd>(cornerStrains_.data(), basis_.cornerCount()) = cornerStrains(basis_) * components;
}

PointState ElementField::at(const Vec3& local) const {
    const ShapeValues shape = basis_.regularAt(local);
    return {shape.position, stateAt(local, shape)};
}

State ElementField::stateAt(const Vec3& local, const ShapeValues& shape) const {
    State state;
    Mat3 gradient = Mat3::Zero();
    for (int a = 0; a < basis_.nodeCount(); ++a) {
        state.displacement += shape.value[a] * displacements_[a];
        gradient.noalias() += displacements_[a] * shape.gradient[a].transpose();
        if (basis_.isAxisymmetric())
            gradient(2, 2) += shape.hoop(a) * displacements_[a].x();
    }
    double volumetric = moduli_.compatible * gradient.trace();
    for (int c = 0; c < basis_.cornerCount(); ++c)
        volumetric += moduli_.assumed * cornerStrains_[c] * ElementBasis::cornerWeight(c, local);
    for (int i = 0; i < 6; ++i) {
        const auto& [key, row, column] = stressComponents[i];
        state.stress[i] = moduli_.shear * (gradient(row, column) + gradient(column, row)) + (i < 3 ? volumetric : 0);
    }
    if (analysis_ == Analysis::PlaneStrain)
        state.stress[2] = poissonsRatio_ * (state.stress[0] + state.stress[1]);
    if (analysis_ == Analysis::PlaneStress)
        state.stress[2] = 0;
    return state;
}

PointState stateAt(const Solution& solution, const Location& location) {
    return ElementField(solution, location.patch, location.element).at(location.local);
}

} // namespace caspian
