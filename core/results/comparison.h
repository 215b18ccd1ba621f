#pragma once

#include "core/results/extremes.h"
#include "core/results/summary.h"

namespace caspian {

/// One formulation's solution with its figures, or why there is none.
struct PaneResult {
    Formulation formulation;
    std::shared_ptr<const Solution> solution = nullptr;
    std::optional<Error> failure = std::nullopt;
    Summary summary = {};
    Extremes extremes = {};
    /// At the vertices of the comparison's surface.
    std::vector<State> states = {};
};

struct ComparisonRequest {
    Problem problem;
    std::vector<Formulation> panes;
    std::optional<CutPlane> cut = std::nullopt;
    /// How finely to sample each pane.
    int cells = 16000;
};

/// Several formulations solved on one mesh and sampled on one surface.
struct Comparison {
    std::shared_ptr<const DiscreteModel> model;
    std::optional<CutPlane> cut;
    Surface surface;
    std::vector<PaneResult> panes;

    /// The pane that sets the legend: the first that does not lock, else the first that was solved.
    const PaneResult& leadingPane() const;
    /// The solved pane of a formulation, if it still answers `problem`.
    const PaneResult* reusableFor(const Problem& problem, const Formulation& formulation) const;
};

/// Solves and samples whatever `previous` does not already hold. Throws an Error if no pane can be solved.
Comparison compare(const ComparisonRequest& request, const Comparison* previous = nullptr, const Job& job = {});

/// Roughly how many seconds of solving `compare` would need.
double estimateSeconds(const ComparisonRequest& request, const Comparison* previous);

} // namespace caspian
