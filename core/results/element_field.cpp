#include "core/results/element_field.h"

#include "core/element/finite_strain.h"
#include "core/element/knot_cells.h"
#include "core/element/pressure_space.h"

#include <numeric>

namespace caspian {

ElementField::ElementField(const Solution& solution, int patch, const Index3& element)
    : basis_(solution.mesh(), patch, element), analysis_(solution.mesh().analysis),
      isLarge_(solution.model->problem.isLarge()), volumetric_(traitsOf(solution.elementUsed()).volumetric),
      material_(solution.mesh().patches[patch].material),
      moduli_(moduliOf(solution.elementUsed(), material_, analysis_)),
      sidePressures_(solution.sidePressures.equal_range({patch, element})) {
    if (solution.plasticStates && material_.canYield())
        plastic_.emplace(PlasticField{material_, analysis_, solution.formulation.quadrature,
                                      solution.plasticStates->on(patch, element)});
    const int dimension = basis_.dimension();
    ElementVector components(basis_.nodeCount() * dimension);
    for (int a = 0; a < basis_.nodeCount(); ++a) {
        displacements_[a] = solution.displacements[basis_.node(a)];
        components.segment(a * dimension, dimension) = displacements_[a].head(dimension);
    }
    const Mesh& mesh = solution.mesh();
    switch (volumetric_) {
    case VolumetricStrain::AtGaussPoints:
        break;
    case VolumetricStrain::AtCorners:
        Eigen::Map<Eigen::VectorXd>(cornerStrains_.data(), basis_.cornerCount()) = cornerStrains(basis_) * components;
        break;
    case VolumetricStrain::CellMeans: {
        const MeshPatch& source = mesh.patches[patch];
        const int first = firstCellOf(mesh, patch);
        moduli_.assumed = material_.lambda(analysis_);
        for (int corner = 0; corner < basis_.cornerCount(); ++corner)
            cornerStrains_[corner] =
                solution.assumedStrains[first + flatIndex(cellAt(source, element, corner), cellCountsOf(source))];
        break;
    }
    case VolumetricStrain::FromPressure: {
        const PressureSpace::OnElement pressure = PressureSpace(mesh).on(patch, element);
        moduli_.assumed = material_.lambda(analysis_);
        for (int corner = 0; corner < basis_.cornerCount(); ++corner)
            for (int node = 0; node < basis_.cornerCount(); ++node)
                cornerStrains_[corner] +=
                    pressure.atCorners(node, corner) * solution.assumedStrains[pressure.nodes[node]];
    }
    }
}

double ElementField::compatibleStrain(const Vec3& local) const {
    const Mat3 gradient = gradientAt(basis_.regularAt(local));
    return isLarge_ ? volumeChangeOf(gradient) : gradient.trace();
}

double ElementField::assumedStrain(const Vec3& local) const {
    double strain = 0;
    for (int c = 0; c < basis_.cornerCount(); ++c)
        strain += cornerStrains_[c] * ElementBasis::cornerWeight(c, local);
    return strain;
}

PointState ElementField::at(const Vec3& local) const {
    const ShapeValues shape = basis_.regularAt(local);
    return {shape.position, stateAt(local, shape)};
}

Mat3 ElementField::gradientAt(const ShapeValues& shape) const {
    Mat3 gradient = Mat3::Zero();
    for (int a = 0; a < basis_.nodeCount(); ++a) {
        gradient.noalias() += displacements_[a] * shape.gradient[a].transpose();
        if (basis_.isAxisymmetric())
            gradient(2, 2) += shape.hoop(a) * displacements_[a].x();
    }
    return gradient;
}

State ElementField::nonlinearStateAt(const Vec3& local, const Mat3& gradient) const {
    const bool assumes = volumetric_ != VolumetricStrain::AtGaussPoints;
    const auto assumed = assumes ? std::optional(assumedStrain(local)) : std::nullopt;
    return plastic_ ? plastic_->at(local, gradient, assumed) : largeStateOf(material_, analysis_, gradient, assumed);
}

double ElementField::contactPressureAt(const Vec3& local, const ShapeValues& shape) const {
    double pressure = 0;
    for (auto entry = sidePressures_.first; entry != sidePressures_.second; ++entry) {
        const auto& [side, values] = entry->second;
        const int across = side.normalDirection();
        if (std::abs(local[across] - (side.extents[across] == Extent::End ? 1 : 0)) < 1e-3)
            pressure +=
                std::inner_product(values.begin(), values.begin() + basis_.nodeCount(), shape.value.begin(), 0.0);
    }
    return pressure;
}

State ElementField::stateAt(const Vec3& local, const ShapeValues& shape) const {
    const Mat3 gradient = gradientAt(shape);
    State state = isLinear() ? State() : nonlinearStateAt(local, gradient);
    for (int a = 0; a < basis_.nodeCount(); ++a)
        state.displacement += shape.value[a] * displacements_[a];
    state.contactPressure = contactPressureAt(local, shape);
    if (!isLinear())
        return state;
    state.stress = stressAt(local, gradient);
    // Not sym ∇u: an element that assumes its volumetric strain leaves div u to ripple between the points that it
    // samples.
    state.strain = material_.strainUnder(state.stress, analysis_);
    return state;
}

Stress ElementField::stressAt(const Vec3& local, const Mat3& gradient) const {
    if (!isLinear())
        return nonlinearStateAt(local, gradient).stress;
    const double volumetric = moduli_.compatible * gradient.trace() + moduli_.assumed * assumedStrain(local);
    Stress stress = toVoigt(hookeStress(gradient, moduli_.shear, volumetric));
    if (analysis_ == Analysis::PlaneStrain)
        stress[2] = material_.poissonsRatio * (stress[0] + stress[1]);
    if (analysis_ == Analysis::PlaneStress)
        stress[2] = 0;
    return stress;
}

PointState stateAt(const Solution& solution, const Location& location) {
    return ElementField(solution, location.patch, location.element).at(location.local);
}

State FieldCursor::at(int patch, const Vec3& parameter) {
    const Location location = solution_.mesh().locate(patch, parameter);
    if (!field_ || location.patch != last_.patch || location.element != last_.element)
        field_.emplace(solution_, patch, location.element);
    last_ = location;
    return field_->at(location.local).state;
}

} // namespace caspian
