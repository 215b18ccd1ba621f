#pragma once

#include "core/analysis/solve.h"
#include "core/nonlinear/newton.h"

namespace caspian {

/// The results of a problem that is solved in load steps.
struct LoadHistory {
    /// The first is the unloaded state. If the solve halted between two steps, the last is its last equilibrium.
    std::vector<std::shared_ptr<const Solution>> steps;
    /// Why the solve could not go on.
    std::optional<Error> halt = std::nullopt;
    /// Whether it has reached its end, or halted.
    bool isFinished = false;
    /// If it halted at a plastic limit load: how the body then moves, with a largest displacement of 1.
    std::shared_ptr<const Solution> mechanism = nullptr;
};

/// Solves a model one load step after another. It divides a step as far as Newton's method needs.
class LoadStepper {
public:
    /// Throws an Error if the model cannot be solved at all.
    LoadStepper(std::shared_ptr<const DiscreteModel> model, const Formulation& formulation, const Job& job,
                const SolveOptions& options = {});

    const LoadHistory& history() const { return history_; }
    /// Adds a step to the history, or its halt.
    void advance(const Job& job);

private:
    void advanceLinearly(double time, const Job& job);
    /// Moves the equilibrium toward a time, and returns the last setback if it does not get there.
    std::optional<Setback> approach(double time, const Job& job);
    void accept(Equilibrium next);
    void halt(const Setback& setback);
    void keep(Solution solution);

    std::shared_ptr<const DiscreteModel> model_;
    Formulation formulation_;
    SparsityCache ownCache_;
    SolveOptions options_;
    std::vector<double> times_;
    LoadHistory history_;
    std::vector<std::string> warnings_;
    double seconds_ = 0;

    std::optional<NewtonSolver> newton_;
    std::optional<Equilibrium> equilibrium_;
    /// The equilibrium before it.
    std::optional<Solution> earlier_;
    double increment_ = 1;
    bool wasEverUnstable_ = false;
};

/// All steps. Throws an Error if the model cannot be solved at all.
LoadHistory solveSteps(const std::shared_ptr<const DiscreteModel>& model, const Formulation& formulation,
                       const Job& job = {}, const SolveOptions& options = {});

} // namespace caspian
