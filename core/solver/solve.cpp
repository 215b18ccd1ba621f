#include "core/solver/solve.h"

#include "core/analysis/free_motion.h"
#include "core/base/stopwatch.h"
#include "core/solver/cholesky.h"

#include <fmt/core.h>

namespace caspian {
namespace {

Error singular(const Formulation& formulation) {
    return unsolvable(formulation.quadrature == 2
                          ? "The stiffness matrix is singular: with 2 Gauss points a mesh this coarse can deform "
                            "without energy. Use 3 points or more subdivisions."
                          : "The stiffness matrix is singular to working precision. Move Poisson's ratio further from "
                            "0.5 (0.49999 is enough), bring the materials' moduli closer, or support the model better.",
                      {Topic::Mesh});
}

} // namespace

Solution solve(const std::shared_ptr<const DiscreteModel>& model, const Formulation& formulation, const Job& job) {
    const Dofs& dofs = model->dofs;
    rejectFreeMotion(model->mesh, dofs.held());
    Solution solution{model, formulation, {}};
    solution.warnings = model->warnings;
    Stopwatch watch;
    const SymmetricMatrix stiffness = assembleStiffness(model->mesh, dofs, formulation, job.part(0, 0.3));
    solution.seconds.assembly = watch.lap();

    job.report("Factoring", 0.3);
    const int free = dofs.freeCount();
    Cholesky cholesky(stiffness, free, model->mesh.topology.interfaces.empty() ? Ordering::AsNumbered : Ordering::Best);
    job.throwIfStopped();
    if (!cholesky.factor(stiffness))
        throw singular(formulation);
    job.report("Solving", 0.9);

    // The second pass refines the first, and its size tells how much of the answer is round-off.
    Eigen::VectorXd displacement = dofs.prescribed();
    Eigen::VectorXd internal = stiffness.selfadjointView<Eigen::Upper>() * displacement;
    double roundOff = 0;
    for (int pass = 0; pass < 2; ++pass) {
        const Eigen::VectorXd step = cholesky.solve((model->loads - internal).head(free));
        displacement.head(free) += step;
        internal = stiffness.selfadjointView<Eigen::Upper>() * displacement;
        roundOff = step.isZero(0) ? 0 : step.stableNorm() / displacement.stableNorm();
    }
    if (!(roundOff < 1e-2))
        throw singular(formulation);
    if (roundOff > 1e-5)
        solution.warnings.push_back(fmt::format("Round-off may have changed the displacements by {:.1g} %. Move "
                                                "Poisson's ratio further from 0.5, or use a coarser mesh.",
                                                100 * roundOff));
    solution.displacements = dofs.scatter(displacement);
    solution.strainEnergy = displacement.dot(internal) / 2;
    solution.reactions =
        reactionsOf(dofs.held(), dofs.scatter(internal - model->loads), countOf(model->problem.supports));
    solution.seconds.solve = watch.lap();
    return solution;
}

Solution solve(const Problem& problem, const Job& job) {
    return solve(discretize(problem, job.part(0, 0.1)), problem.formulation, job.part(0.1, 1));
}

} // namespace caspian
