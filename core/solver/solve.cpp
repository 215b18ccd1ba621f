#include "core/solver/solve.h"

#include "core/analysis/free_motion.h"
#include "core/base/stopwatch.h"
#include "core/solver/direct_system.h"

#include <fmt/core.h>

namespace caspian {

Solution solve(const std::shared_ptr<const DiscreteModel>& model, const Formulation& formulation, const Job& job) {
    const Dofs& dofs = model->dofs;
    rejectFreeMotion(model->mesh, dofs.held());
    Solution solution{model, formulation, {}};
    solution.warnings = model->warnings;
    Stopwatch watch;
    DirectSystem system(*model, formulation, job.part(0, 0.3));
    solution.seconds.assembly = watch.lap();

    job.report("Factoring", 0.3);
    system.factor();
    job.report("Solving", 0.7);
    Unknowns state{dofs.prescribed(), system.zero().pressure};
    system.balance(state, model->loads, 1e-10, job.part(0.7, 0.95));
    const double roundOff = system.balance(state, model->loads, 1e-2, job.part(0.95, 1));
    if (!(roundOff < 1e-2))
        throw system.singular();
    if (roundOff > 1e-5)
        solution.warnings.push_back(fmt::format("Round-off may have changed the displacements by {:.1g} %. Move "
                                                "Poisson's ratio further from 0.5, or use a coarser mesh.",
                                                100 * roundOff));
    const Eigen::VectorXd internal = system.internalForces(state);
    solution.displacements = dofs.scatter(state.displacement);
    solution.pressures = state.pressure;
    solution.strainEnergy = state.displacement.dot(internal) / 2;
    solution.reactions =
        reactionsOf(dofs.held(), dofs.scatter(internal - model->loads), countOf(model->problem.supports));
    solution.seconds.solve = watch.lap();
    return solution;
}

Solution solve(const Problem& problem, const Job& job) {
    return solve(discretize(problem, job.part(0, 0.1)), problem.formulation, job.part(0.1, 1));
}

} // namespace caspian
