#include "core/nonlinear/newton.h"

#include "core/base/stopwatch.h"
#include "core/element/element_types.h"
#include "core/nonlinear/hyperelastic_body.h"
#include "core/nonlinear/line_search.h"
#include "core/nonlinear/moving_supports.h"
#include "core/nonlinear/progress.h"
#include "core/nonlinear/small_strain_body.h"
#include "core/solver/direct_system.h"

namespace caspian {

namespace {

std::unique_ptr<const Body> bodyOf(const DiscreteModel& model, Formulation formulation, SparsityCache& cache,
                                   const Job& job) {
    formulation.element = elementUsedFor(formulation.element, model.problem);
    if (model.problem.isLarge())
        return std::make_unique<HyperelasticBody>(model.mesh, formulation);
    return std::make_unique<SmallStrainBody>(model, formulation, *cache.of(model, formulation.element, job), job);
}

double largestComponentOf(const std::vector<Vec3>& vectors) {
    double largest = 0;
    for (const Vec3& vector : vectors)
        largest = std::max(largest, vector.lpNorm<Eigen::Infinity>());
    return largest;
}

/// Yielding takes more iterations, and the line search keeps them from diverging however their sizes vary.
Progress::Limits limitsFor(const Equilibrium& from) {
    if (from.configuration.history)
        return {12, 40, std::numeric_limits<double>::infinity()};
    return from.touches.empty() ? Progress::Limits{5, 14, 2} : Progress::Limits{9, 25, 2};
}

double sumOfSizes(const std::vector<Vec3>& forces) {
    double sum = 0;
    for (const Vec3& force : forces)
        sum += force.norm();
    return sum;
}

} // namespace

NewtonSolver::NewtonSolver(std::shared_ptr<const DiscreteModel> model, const Formulation& formulation,
                           SparsityCache& cache, const Job& job)
    : model_(std::move(model)), formulation_(formulation), problem_(model_->problem),
      body_(bodyOf(*model_, formulation, cache, job)), loads_(*model_, job), fluids_(*model_),
      contact_(*model_, body_->pressureCount()), springs_(*model_, contact_.endUnknown()),
      system_(*model_, *cache.of(*model_, body_->formulation().element, job), couplings()), hold_(*model_) {}

double NewtonSolver::longestIncrement(double stage) const {
    // The return to the yield surface is exact only while the stress keeps its direction.
    return std::min(contact_.longestIncrement(stage), problem_.canYield() ? 1.0 / usualLoadSteps : 1);
}

std::vector<Coupling> NewtonSolver::couplings() const {
    std::vector<Coupling> all = body_->couplings();
    contact_.addCouplings(all);
    springs_.addCouplings(all);
    return all;
}

std::vector<HeldNode> NewtonSolver::heldAt(double time) {
    problem_.endTime = time;
    return applySupports(problem_, model_->mesh);
}

Dofs NewtonSolver::dofsAt(const Equilibrium& iterate, const std::vector<HeldNode>& held) const {
    return model_->dofs.with(heldAbout(held, iterate.configuration.displacements, model_->mesh.dimension));
}

void NewtonSolver::linearize(const Equilibrium& iterate, const Dofs& dofs, double time, const Job& job) {
    Stopwatch watch;
    linearizedAt_.reset();
    system_.clear();
    internal_ = body_->linearize(iterate.configuration, dofs, system_, job);
    loads_.addStiffness(time, iterate.configuration.displacements, iterate.wetness, dofs, system_);
    contact_.linearize(time, iterate.configuration.displacements, iterate.touches, dofs, system_);
    springs_.addTo(system_, dofs);
    addSlidingStiffness(dofs, iterate.reactions, system_.stiffness);
    assemblySeconds_ += watch.lap();
}

NewtonSolver::Correction NewtonSolver::correct(Equilibrium& iterate, const Dofs& dofs, const Increment& increment,
                                               const Job& job) {
    constexpr int mostRounds = 50;
    constexpr int undampedRounds = 16;
    Configuration& configuration = iterate.configuration;
    const std::vector<Vec3> loads = loads_.at(increment.time, configuration.displacements, iterate.wetness);
    const double loadSize = sumOfSizes(loads);
    Eigen::VectorXd residual = system_.padded(dofs.gather(loads)) - internal_.forces;
    springs_.setRightHandSide(configuration.displacements, increment.anchors, dofs, residual);
    contact_.aimAt(increment.time, increment.from.solution.time, configuration.displacements,
                   increment.from.configuration.displacements);
    Correction correction{.isSettled = false};
    std::optional<Eigen::VectorXd> change;
    Eigen::VectorXd further;
    std::vector<Vec3> moves;
    bool isFalling = false;
    for (int round = 0; round < mostRounds && !correction.isSettled; ++round) {
        // Where the body snaps to another position, no statuses suit the tangent. Damping leads it there step by step,
        // and leaves no force, since it is not in the residual.
        if (round >= undampedRounds && round % 4 == 0 && !isFalling) {
            addDamping(0.03 * std::pow(3, (round - undampedRounds) / 4.0), model_->mesh, system_.stiffness);
            correction.isDamped = true;
        }
        contact_.setEquations(iterate.touches, dofs, system_, residual);
        change = system_.solve(residual, system_.padded(dofs.prescribed()), job);
        if (!change || !hold_.amend(*change, configuration.displacements, residual, dofs, system_, job))
            throw Setback{Setback::Cause::Divergence, model_->mesh.bounds().center()};
        moves = dofs.scatter(change->head(dofs.count()));
        further = change->tail(system_.compliance.rows());
        isFalling = loadSize > 0 && springs_.bearMostOf(further, loadSize);
        correction.isSettled = contact_.update(iterate.touches, further, moves, round, isFalling);
    }
    ++iterations_;
    iterate.reactions = dofs.scatter((system_.times(*change) - residual).head(dofs.count()));
    if (loadSize > 0 && !iterate.touches.empty())
        correction.unheldBody = springs_.unheldBody(further, loadSize + sumOfSizes(contact_.forcesOf(iterate.touches)));
    if (configuration.history) {
        const Eigen::Index count = dofs.count() + configuration.pressures.size();
        correction.change = change->head(dofs.count());
        correction.forceChange = system_.times(system_.padded(change->head(count))).head(dofs.count());
    }
    configuration.pressures += further.head(configuration.pressures.size());
    configuration.before = configuration.displacements;
    for (int node = 0; node < countOf(moves); ++node) {
        configuration.displacements[node] += moves[node];
        if (const double size = moves[node].lpNorm<Eigen::Infinity>(); size > correction.size)
            std::tie(correction.size, correction.node) = std::pair(size, node);
    }
    return correction;
}

NewtonSolver::Relaxation NewtonSolver::relax(Equilibrium& iterate, const Configuration& start,
                                             const Correction& correction, const Dofs& dofs, const Increment& increment,
                                             const Job& job) {
    Configuration& configuration = iterate.configuration;
    const Configuration whole = configuration;
    const Eigen::VectorXd startForces = internal_.forces.head(dofs.count());
    const double curvature = correction.change.dot(correction.forceChange);
    // The first correction also moves the supports and the obstacles, so it is taken whole.
    const bool maySearch = increment.iterations > 1 && curvature > 0;
    Eigen::VectorXd excess;
    const double share = searchLine([&](double part) {
        for (std::size_t node = 0; node < whole.displacements.size(); ++node)
            configuration.displacements[node] =
                whole.displacements[node] - (1 - part) * (whole.displacements[node] - start.displacements[node]);
        configuration.pressures = whole.pressures - (1 - part) * (whole.pressures - start.pressures);
        linearize(iterate, dofs, increment.time, job);
        excess = internal_.forces.head(dofs.count()) - startForces - correction.forceChange;
        return maySearch ? correction.change.dot(excess) / curvature : 0;
    });
    const double forceSize =
        std::max(internal_.forces.head(dofs.count()).lpNorm<1>(), increment.from.solution.loadSize);
    return {share, share == 1 && excess.lpNorm<1>() <= 1e-9 * forceSize};
}

void NewtonSolver::rejectCollapse(const Equilibrium& iterate, const Equilibrium& from) const {
    const Mesh& mesh = model_->mesh;
    const bool flows = !problem_.loads.empty() && from.solution.hasYielded();
    double limit = std::max(mesh.bounds().diagonal().norm(), flows ? 0 : 100 * from.reach);
    // Beyond the limit load the other elements run away, but locking leaves CS a little stiffness, so it would go on
    // finding false equilibria. Its collapse shows as a jump of the displacement. An obstacle, or a material that
    // hardens or never yields, could rightly catch the body after such a jump, so the rule is for models without them.
    const auto canCatch = [](const MeshPatch& patch) { return patch.material.hardening.points.size() != 1; };
    if (flows && traitsOf(formulation_.element).locksIn(problem_.analysis) && from.touches.empty() &&
        std::ranges::none_of(mesh.patches, canCatch))
        limit = std::min(limit, 4 * from.reach);
    if (iterate.reach <= limit)
        return;
    Setback setback{Setback::Cause::Collapse, mesh.bounds().center()};
    std::ranges::transform(iterate.configuration.displacements, from.configuration.displacements,
                           std::back_inserter(setback.mechanism), std::minus());
    throw Setback(setback);
}

std::vector<double> NewtonSolver::contactPressuresOf(const Equilibrium& iterate) const {
    return contact_.pressuresByNode(iterate.touches, iterate.configuration.displacements);
}

void NewtonSolver::complete(Equilibrium& iterate, const Dofs& dofs, const Increment& increment, const Job& job) {
    const double time = increment.time;
    const std::vector<Vec3>& displacements = iterate.configuration.displacements;
    Eigen::VectorXd unused(system_.size());
    contact_.aimAt(time, increment.from.solution.time, displacements, increment.from.configuration.displacements);
    contact_.setEquations(iterate.touches, dofs, system_, unused);
    Solution& solution = iterate.solution;
    solution.isStable = system_.factor(job) && system_.isStable();
    linearizedAt_ = time;
    // The mesh gives a round body that only contact holds a slight stiffness against rolling, of either sign.
    if (!solution.isStable && !iterate.touches.empty() && model_->problem.supports.empty()) {
        addDamping(2, model_->mesh, system_.stiffness);
        solution.isStable = system_.factor(job) && system_.isStable();
        linearizedAt_.reset();
    }
    const Eigen::VectorXd displacement = dofs.gather(displacements);
    const Eigen::VectorXd loads = dofs.gather(loads_.at(time, displacements, iterate.wetness));
    const double loadSize = solution.loadSize;
    solution.displacements = displacements;
    solution.assumedStrains = internal_.assumedStrains;
    solution.setForces(dofs, displacement, internal_.forces.head(dofs.count()),
                       loads + hold_.forces() + dofs.gather(contact_.forcesOf(iterate.touches)));
    solution.loadWork = loads.dot(displacement);
    solution.loadSize = std::max(solution.loadSize, loadSize);
    solution.strainEnergy = internal_.energy;
    solution.time = time;
    solution.newtonIterations = iterations_;
    solution.seconds.assembly = assemblySeconds_;
    solution.plasticStates = iterate.configuration.history = internal_.plasticStates;
    contact_.report(iterate.touches, fluids_.pressuresOf(time, iterate.wetness), solution);
    solution.wetness = iterate.wetness;
    increment.fluids.report(contactPressuresOf(iterate), solution);
    iterate.imbalance = solution.loadSize > 0 ? hold_.forces().lpNorm<1>() / solution.loadSize : 0;
}

Equilibrium NewtonSolver::atRest(const Job& job) {
    const std::vector<Vec3> zeros(model_->mesh.nodes.size(), Vec3::Zero());
    Equilibrium rest{{model_, formulation_, zeros},
                     {zeros, zeros, Eigen::VectorXd::Zero(body_->pressureCount())},
                     zeros,
                     contact_.touchesAtRest(),
                     {}};
    rest.solution.time = 0;
    rest.wetness = fluids_.spread(0, contactPressuresOf(rest), {});
    if (problem_.canYield())
        rest.configuration.history = std::make_shared<const PlasticStates>(model_->mesh, formulation_.quadrature);
    const Dofs dofs = dofsAt(rest, heldAt(0));
    linearize(rest, dofs, 0, job);
    complete(rest, dofs, {rest, 0, zeros, {fluids_, rest.solution, 0}}, job);
    if (!rest.solution.isStable)
        throw singularStiffness(model_->problem, formulation_);
    return rest;
}

void NewtonSolver::converge(Equilibrium& iterate, Dofs& dofs, const std::vector<HeldNode>& held, Increment& increment,
                            const Job& job) {
    constexpr int iterationsWithLooseAnchors = 3;
    constexpr int mostDamped = 30;
    constexpr int mostUnsettled = 2;
    const Equilibrium& from = increment.from;
    const Mesh& mesh = model_->mesh;
    const bool hasContact = !from.touches.empty();
    const bool canYield = from.configuration.history != nullptr;
    const double duration = increment.time - from.solution.time;
    const Configuration& reached = iterate.configuration;
    Configuration predicted;
    Progress progress(limitsFor(from));
    int unsettled = 0;
    int damped = 0;
    for (bool hasConverged = false; !hasConverged;) {
        const Configuration start = canYield ? reached : Configuration();
        const Correction correction = correct(iterate, dofs, increment, job);
        const bool isFirst = ++increment.iterations == 1;
        const Relaxation relaxation = canYield ? relax(iterate, start, correction, dofs, increment, job) : Relaxation();
        iterate.reach = std::max(canYield ? from.reach : iterate.reach, largestComponentOf(reached.displacements));
        // A confined body may have pressure and next to no displacement, and one that is not touched yet has neither.
        progress.add(correction.size, std::max({iterate.reach, 1e-6 * reached.pressures.lpNorm<Eigen::Infinity>(),
                                                hasContact ? 1e-6 * mesh.topology.tolerance : 0}));
        const bool isBent = isFirst && from.curvature;
        if (isFirst)
            predicted = reached;
        if (isBent)
            bendPrediction(iterate.configuration, *from.curvature, duration);
        if (increment.iterations <= iterationsWithLooseAnchors)
            increment.anchors = reached.displacements;
        // The fluids follow only iterates that are nearly right, since a seal may open in one that is not.
        const bool hasSpread = fluids_.exist() && progress.isNear() && correction.isSettled &&
                               increment.fluids.advance(iterate.wetness, contactPressuresOf(iterate));
        const bool isBalanced = (progress.isReached() && relaxation.share == 1) || (relaxation.isExact && !hasContact);
        hasConverged = isBalanced && correction.isSettled && !isBent && !hasSpread;
        unsettled += correction.isSettled ? 0 : 1;
        if (correction.unheldBody && (hasConverged || progress.hasFailed() || unsettled > mostUnsettled ||
                                      relaxation.share * correction.size > 10 * mesh.bounds().diagonal().norm()))
            throw Setback{Setback::Cause::Unheld, *correction.unheldBody};
        if (canYield)
            rejectCollapse(iterate, from);
        if ((correction.isDamped && ++damped <= mostDamped) || hasSpread)
            progress.startAgain();
        if (!hasConverged && (progress.hasFailed() || unsettled > mostUnsettled))
            throw Setback{Setback::Cause::Divergence, mesh.nodes[correction.node]};
        dofs = dofsAt(iterate, held);
        if (!canYield)
            linearize(iterate, dofs, increment.time, job);
        if (!hasConverged && correction.size > 0.3 * progress.first())
            system_.dropOlderFactor();
    }
    iterate.wasEasy = progress.wasEasy();
    // This saves an iteration in four. A pressure that is carried, and no unknown, cannot follow the parabola.
    const bool goesOnAlike =
        body_->pressureSpace() != nullptr && !hasContact && !canYield && increment.time != std::floor(increment.time);
    iterate.curvature = goesOnAlike ? curvatureOf(predicted, reached, duration, progress.first()) : std::nullopt;
}

std::variant<Equilibrium, Setback> NewtonSolver::advance(const Equilibrium& from, double time, const Job& job) {
    const std::vector<HeldNode> held = heldAt(time);
    const double start = from.solution.time;
    Increment increment{from, time, from.configuration.displacements, {fluids_, from.solution, time}};
    Equilibrium iterate = from;
    try {
        Dofs dofs = dofsAt(iterate, held);
        // A new stage may unload, so it starts from the elastic tangent and not from that of the last increment.
        if (linearizedAt_ != start || (from.configuration.history && start == std::floor(start))) {
            linearize(iterate, dofs, start, job);
            system_.dropOlderFactor();
        }
        converge(iterate, dofs, held, increment, job);
        complete(iterate, dofs, increment, job);
    } catch (const Setback& setback) {
        linearizedAt_.reset();
        return setback;
    }
    return iterate;
}

} // namespace caspian
