#include "core/iterative/iterative_solver.h"

#include "core/base/blas.h"
#include "core/base/stopwatch.h"
#include "core/iterative/minres.h"
#include "core/iterative/preconditioner.h"

namespace caspian {
namespace {

using Eigen::VectorXd;

/// CAS stresses multiply the remaining error in θ by λ, so the residual must be that much smaller.
double toleranceFor(const Mesh& mesh, ElementType element) {
    double tolerance = 5e-10;
    for (const MeshPatch& patch : mesh.patches)
        if (const Moduli moduli = moduliOf(element, patch.material, mesh.analysis); moduli.assumed > 0)
            tolerance = std::min(tolerance, 1e-6 * moduli.shear / moduli.assumed);
    return std::max(tolerance, 1e-13);
}

} // namespace

Solution solveIteratively(const std::shared_ptr<const DiscreteModel>& model, const Formulation& formulation,
                          const StepPermission& permits, const Job& job) {
    requireMemory(model->cost.iterativeBytes(), model->cost.unknowns);
    keepBlasOnCallingThread();
    const Dofs& dofs = model->dofs;
    Solution solution{model, formulation, {}};
    Stopwatch watch;
    MatrixFreeSystem system(*model, formulation, job.part(0, 0.1));
    const Preconditioner preconditioner(system, job.quiet());
    solution.seconds.assembly = watch.lap();

    const auto perCopy = [&](std::vector<Vec3> sums) {
        for (int node = 0; node < countOf(sums); ++node)
            sums[node] /= system.copyCount(node);
        return sums;
    };
    const LinearMap matrix = [&](const VectorXd& in, VectorXd& out) {
        system.apply(in, out);
        system.constrain(out);
    };
    const LinearMap inverse = [&](const VectorXd& in, VectorXd& out) { preconditioner.apply(in, out); };
    const VectorXd loads = system.copied(perCopy(dofs.scatter(model->loads)));
    VectorXd state = system.copied(dofs.scatter(dofs.prescribed()));
    VectorXd internal;
    Convergence convergence(toleranceFor(model->mesh, formulation.element), permits, job.part(0.1, 1));
    // The recurrence drifts from the true residual, so MINRES is restarted from the true residual until that meets the
    // tolerance.
    for (int before = -1; convergence.steps() > before;) {
        before = convergence.steps();
        system.apply(state, internal);
        VectorXd residual = loads - internal;
        system.constrain(residual);
        minres(matrix, inverse, std::move(residual), state, [&](double norm) {
            return convergence.needsMore(norm, before > 0 && convergence.steps() == before ? 30 : 1);
        });
    }

    solution.displacements = perCopy(system.summed(state));
    const std::vector<Vec3> forces = system.summed(internal);
    solution.setForces(dofs.gather(solution.displacements), dofs.gather(forces));
    for (int patch = 0; patch < countOf(model->mesh.patches) && traitsOf(formulation.element).hasPressureUnknowns();
         ++patch) {
        const int count = system.patch(patch).pressureCount();
        solution.assumedStrains.conservativeResize(solution.assumedStrains.size() + count);
        solution.assumedStrains.tail(count) =
            system.patch(patch).compliance() * state.segment(system.offsetOf(patch + 1) - count, count);
    }
    solution.iterationSteps = convergence.steps();
    return solution;
}

} // namespace caspian
