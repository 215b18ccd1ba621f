#include "core/nonlinear/small_strain_body.h"

#include "core/assembly/assembly.h"
#include "core/assembly/pressure_matrices.h"
#include "core/element/element_types.h"
#include "core/nonlinear/plastic_terms.h"

namespace caspian {
namespace {

void addColumns(const Eigen::SparseMatrix<double>& columns, Eigen::SparseMatrix<double>& sum) {
    for (int column = 0; column < columns.cols(); ++column)
        for (Eigen::SparseMatrix<double>::InnerIterator entry(columns, column); entry; ++entry)
            sum.coeffRef(entry.row(), column) += entry.value();
}

} // namespace

SmallStrainBody::SmallStrainBody(const DiscreteModel& model, const Formulation& formulation, const Sparsity& sparsity,
                                 const Job& job)
    : Body(model.mesh, formulation), stiffness_(sparsity.zeros), coupling_(model.dofs.count(), 0) {
    const Job quiet = job.quiet();
    if (!model.problem.canYield())
        addStiffness(model.mesh, model.dofs, formulation, stiffness_, quiet);
    if (traitsOf(formulation.element).volumetric == VolumetricStrain::CellMeans)
        cells_.emplace(model.mesh, quiet).addStiffness(model.dofs, stiffness_, quiet, &Elasticity::assumedModulus);
    const PressureSpace* space = pressureSpace();
    if (space == nullptr)
        return;
    const PressureMatrices matrices = assemblePressure(model.mesh, model.dofs, formulation.quadrature, quiet);
    coupling_ = matrices.divergence.transpose();
    compliance_ = matrices.mass;
    const Eigen::VectorXd strains = strainsOfPressures(Eigen::VectorXd::Ones(space->count()));
    for (int patch = 0; patch < countOf(model.mesh.patches); ++patch) {
        for (int node = space->firstNode(patch); node < space->firstNode(patch + 1); ++node) {
            coupling_.col(node) *= pressureUnitOf(patch);
            compliance_.col(node) *= pressureUnitOf(patch) * strains[node];
        }
    }
}

InternalForces SmallStrainBody::linearize(const Configuration& configuration, const Dofs& dofs, TangentSystem& system,
                                          const Job& job) const {
    job.throwIfStopped();
    system.stiffness.coeffs() += stiffness_.coeffs();
    addColumns(coupling_, system.coupling);
    addColumns(compliance_, system.compliance);
    const Eigen::VectorXd displacement = dofs.gather(configuration.displacements);
    const Eigen::VectorXd& pressures = configuration.pressures;
    InternalForces internal{Eigen::VectorXd::Zero(system.size())};
    internal.forces.head(dofs.count()) =
        stiffness_.selfadjointView<Eigen::Upper>() * displacement + coupling_ * pressures;
    internal.forces.segment(dofs.count(), pressures.size()) =
        coupling_.transpose() * displacement - compliance_.selfadjointView<Eigen::Upper>() * pressures;
    internal.energy = displacement.dot(internal.forces.head(dofs.count())) / 2;
    internal.assumedStrains = cells_ ? cells_->strainsOf(configuration.displacements) : strainsOfPressures(pressures);
    if (configuration.history)
        addPlasticTerms(*this, configuration, dofs, system.stiffness, internal, job);
    return internal;
}

} // namespace caspian
