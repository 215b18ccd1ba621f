#pragma once

#include "core/analysis/load_steps.h"
#include "core/analysis/modes.h"
#include "core/results/extremes.h"
#include "core/results/summary.h"

namespace caspian {

/// What the panes show of their formulations: the static solution, its difference from a baseline, or a mode of
/// vibration.
struct Subject {
    enum class Kind { Solution, DifferenceFromExact, DifferenceFromPane, DifferenceFromFine, Mode };

    Kind kind = Kind::Solution;
    /// The pane or the mode.
    int index = 0;
    int modeCount = 8;

    bool isDifference() const { return kind != Kind::Solution && kind != Kind::Mode; }
    bool operator==(const Subject&) const = default;
};

/// One formulation's solution with its figures, or why there is none. With neither, it is still to be solved.
struct PaneResult {
    Formulation formulation;
    /// The static solution, or the shape of the mode that is shown.
    std::shared_ptr<const Solution> solution = nullptr;
    std::shared_ptr<const Modes> modes = nullptr;
    std::optional<Error> failure = std::nullopt;
    Summary summary = {};
    /// Of the subject, as are the states.
    Extremes extremes = {};
    /// At the vertices of the comparison's surface.
    std::vector<State> states = {};
    /// The same for its uncut surface.
    std::vector<State> uncutStates = {};
    /// Null unless the problem has load steps. The solution is then one of them.
    std::shared_ptr<const LoadHistory> history = nullptr;
};

struct ComparisonRequest {
    Problem problem;
    std::vector<Formulation> panes;
    std::optional<CutPlane> cut = std::nullopt;
    /// How finely to sample each pane.
    int cells = usualSurfaceCells;
    Subject subject = {};
    /// The accuracy check's solution of the same problem, if there is one.
    std::shared_ptr<const Solution> fine = nullptr;
    /// The load step to show, if not the last.
    std::optional<int> step = std::nullopt;
};

/// Several formulations solved on one mesh and sampled on one surface.
struct Comparison {
    std::shared_ptr<const DiscreteModel> model;
    std::optional<CutPlane> cut;
    /// As requested, or the plain solution where the baseline does not exist.
    Subject subject;
    Surface surface = {};
    std::vector<PaneResult> panes = {};
    /// Handed on from one comparison to the next.
    std::shared_ptr<SparsityCache> cache = nullptr;
    std::shared_ptr<const Solution> fine = nullptr;
    /// Empty unless there is a cut. Extremes and legends come from the uncut body.
    Surface uncut = {};
    /// The load step that is shown. A pane that has not got so far shows its last.
    int step = 0;
    /// Of the leading pane in every load step, from coarse samples. They keep the legend and the camera still.
    std::vector<Extremes> extremesByStep = {};
    Box sweptBounds = {};
    /// The subject to return to at a step that has its baseline.
    Subject requestedSubject = {};

    /// The highest load step of any pane; 0 without load steps.
    int lastStep() const;
    /// The time of the step that is shown.
    double time() const;
    /// The model's problem, ending at that time.
    Problem shownProblem() const;
    /// Whether that step is one without any load, which has no error to estimate.
    bool isUnloaded() const;

    bool showsMode() const { return subject.kind == Subject::Kind::Mode; }
    /// The pane that sets the legend: the first that neither locks nor is the baseline, if there is one.
    const PaneResult& leadingPane() const;
    /// The automatic range leaves out the surroundings of singular points.
    Range legendRange(const View& view, std::span<const SingularPoint> singularPoints) const;
    /// The subject at one point of a solved pane.
    PointState stateAt(const PaneResult& pane, const Location& location) const;
};

/// Gets a comparison that has some panes or load steps solved, while others will take a noticeable time yet.
using PartialResults = std::function<void(const Comparison&)>;

/// Solves and samples whatever `previous` does not already hold, the cheapest pane first. Throws an Error if no pane
/// can be solved.
Comparison compare(const ComparisonRequest& request, const Comparison* previous = nullptr, const Job& job = {},
                   const PartialResults& onPartial = {});

/// The same comparison at another load step, or at the last. It solves nothing.
Comparison atStep(Comparison comparison, std::optional<int> step, const Job& job = {});

/// The same with another cut, whose surface gets about that many cells.
Comparison atStepWithCut(Comparison comparison, std::optional<int> step, const std::optional<CutPlane>& cut, int cells,
                         const Job& job = {});

/// Roughly how many seconds of solving `compare` would need.
double estimateSeconds(const ComparisonRequest& request, const Comparison* previous);

} // namespace caspian
