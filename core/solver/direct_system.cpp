#include "core/solver/direct_system.h"

#include "core/element/element_types.h"

#include <utility>

namespace caspian {

DirectSystem::DirectSystem(const DiscreteModel& model, const Formulation& formulation, const Sparsity& sparsity,
                           const Job& job)
    : model_(model), formulation_(formulation), stiffness_(sparsity.zeros), factorPattern_(sparsity.factor) {
    addStiffness(model.mesh, model.dofs, formulation, stiffness_, job);
    const ElementTraits& traits = traitsOf(formulation.element);
    if (traits.volumetric == VolumetricStrain::CellMeans)
        cells_.emplace(model.mesh, job).addStiffness(model.dofs, stiffness_, job);
    if (!traits.hasPressureUnknowns())
        return;
    const PressureSpace space(model.mesh);
    compliance_.resize(space.count());
    schurScale_.resize(space.count());
    for (int patch = 0; patch < countOf(model.mesh.patches); ++patch) {
        const Elasticity& material = model.mesh.patches[patch].material;
        const auto nodes = Eigen::seq(space.firstNode(patch), space.firstNode(patch + 1) - 1);
        compliance_(nodes).setConstant(1 / material.lambda(model.mesh.analysis));
        schurScale_(nodes) = compliance_(nodes).array() + 0.5 / material.shearModulus();
    }
    pressure_ = assemblePressure(model.mesh, model.dofs, formulation.quadrature, job);
}

void DirectSystem::add(const SymmetricMatrix& matrix) {
    stiffness_.coeffs() += matrix.coeffs();
}

Eigen::VectorXd DirectSystem::assumedStrainsOf(const Unknowns& state) const {
    return cells_ ? cells_->strainsOf(model_.dofs.scatter(state.displacement))
                  : compliance_.cwiseProduct(state.pressure);
}

Error singularStiffness(const Problem& problem, const Formulation& formulation) {
    if (const RatioLimit& stable = traitsOf(formulation.element).stable; !stable.allows(problem))
        return unsolvable(std::string(stable.reason), {Topic::Mesh});
    return unsolvable(formulation.quadrature == 2
                          ? "The stiffness matrix is singular: with 2 Gauss points a mesh this coarse can deform "
                            "without energy. Use 3 points or more subdivisions."
                          : "The stiffness matrix is singular to working precision. Move Poisson's ratio further from "
                            "0.5 (0.49999 is enough), bring the materials' moduli closer, or support the model better.",
                      {Topic::Mesh});
}

void DirectSystem::factor(const Job& job) {
    job.report("Factoring", 0);
    stiffnessFactor_ = Cholesky::of(stiffness_, factorPattern_, job);
    if (compliance_.size() > 0)
        massFactor_ = Cholesky::of(pressure_.mass, compliance_.size(), job.quiet());
    if (!stiffnessFactor_ || (compliance_.size() > 0 && !massFactor_))
        throw singular();
}

Unknowns DirectSystem::zero() const {
    return {Eigen::VectorXd::Zero(model_.dofs.count()), Eigen::VectorXd::Zero(compliance_.size())};
}

Eigen::VectorXd DirectSystem::internalForces(const Unknowns& state) const {
    Eigen::VectorXd forces = stiffness_.selfadjointView<Eigen::Upper>() * state.displacement;
    if (massFactor_)
        forces += pressure_.divergence.transpose() * state.pressure;
    return forces;
}

Eigen::VectorXd DirectSystem::solvePressure(Eigen::VectorXd residual, double tolerance, const Job& job) const {
    const int free = model_.dofs.freeCount();
    Eigen::VectorXd pressure = Eigen::VectorXd::Zero(residual.size());
    Eigen::VectorXd direction = massFactor_->solve(residual).cwiseQuotient(schurScale_);
    double energy = residual.dot(direction);
    const double firstEnergy = energy;
    for (int step = 0; energy > tolerance * tolerance * firstEnergy; ++step) {
        if (step == 5000)
            throw unsolvable(
                "The mixed element's pressure did not converge. Move Poisson's ratio further from 0.5, or use CAS1.",
                {Topic::Mesh});
        job.report("Solving for the pressure",
                   std::clamp(std::log(energy / firstEnergy) / std::log(tolerance * tolerance), 0.0, 1.0));
        Eigen::VectorXd response = pressure_.divergence.transpose() * direction;
        response.head(free) = stiffnessFactor_->solve(response.head(free));
        response.tail(response.size() - free).setZero();
        const Eigen::VectorXd image =
            pressure_.divergence * response +
            compliance_.cwiseProduct(pressure_.mass.selfadjointView<Eigen::Upper>() * direction);
        const double length = energy / direction.dot(image);
        pressure += length * direction;
        residual -= length * image;
        const Eigen::VectorXd preconditioned = massFactor_->solve(residual).cwiseQuotient(schurScale_);
        const double previous = std::exchange(energy, residual.dot(preconditioned));
        direction = preconditioned + energy / previous * direction;
    }
    return pressure;
}

double DirectSystem::equilibrate(Unknowns& state, const Eigen::VectorXd& loads, double tolerance,
                                 const Job& job) const {
    const int free = model_.dofs.freeCount();
    Eigen::VectorXd step = stiffnessFactor_->solve((loads - internalForces(state)).head(free));
    state.displacement.head(free) += step;
    if (massFactor_) {
        const Eigen::VectorXd swelling =
            compliance_.cwiseProduct(pressure_.mass.selfadjointView<Eigen::Upper>() * state.pressure);
        const Eigen::VectorXd change =
            solvePressure(pressure_.divergence * state.displacement - swelling, tolerance, job);
        const Eigen::VectorXd response =
            stiffnessFactor_->solve((pressure_.divergence.transpose() * change).head(free));
        state.pressure += change;
        state.displacement.head(free) -= response;
        step -= response;
    }
    return step.isZero(0) ? 0 : step.stableNorm() / state.displacement.stableNorm();
}

} // namespace caspian
