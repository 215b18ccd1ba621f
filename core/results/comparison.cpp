#include "core/results/comparison.h"

#include <algorithm>

namespace caspian {
namespace {

bool hasSameFigures(const Problem& a, const Problem& b) {
    return a.probes == b.probes && a.exact == b.exact;
}

} // namespace

const PaneResult& Comparison::leadingPane() const {
    const auto rank = [](const PaneResult& pane) {
        return !pane.solution ? 2 : pane.formulation.element == ElementType::Cs ? 1 : 0;
    };
    return *std::min_element(panes.begin(), panes.end(),
                             [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
}

const PaneResult* Comparison::reusableFor(const Problem& problem, const Formulation& formulation) const {
    if (!samePhysics(model->problem, problem) || model->problem.subdivisions != problem.subdivisions)
        return nullptr;
    for (const PaneResult& pane : panes)
        if (pane.solution && pane.formulation == formulation)
            return &pane;
    return nullptr;
}

Comparison compare(const ComparisonRequest& request, const Comparison* previous, const Job& job) {
    const bool isSameModel = previous && previous->model->problem == request.problem;
    Comparison result{
        isSameModel ? previous->model : discretize(request.problem, job.part(0, 0.05)), request.cut, {}, {}};
    const Mesh& mesh = result.model->mesh;
    result.surface = tessellate(mesh, request.cut, request.cells, job);
    std::optional<Surface> uncut;
    const double share = 0.95 / countOf(request.panes);
    for (const Formulation& formulation : request.panes) {
        const double start = 0.05 + share * countOf(result.panes);
        const Job paneJob = job.part(start, start + share);
        const PaneResult* known = previous ? previous->reusableFor(request.problem, formulation) : nullptr;
        PaneResult pane{formulation};
        try {
            Solution solution = known ? *known->solution : solve(result.model, formulation, paneJob.part(0, 0.9));
            solution.model = result.model;
            paneJob.report("Sampling", 0.9);
            const bool keepsFigures = known && hasSameFigures(previous->model->problem, request.problem);
            pane.summary = keepsFigures ? known->summary : summarize(solution, job);
            pane.states = sample(solution, result.surface, job);
            if (known) {
                pane.extremes = known->extremes;
            } else if (request.cut) {
                if (!uncut)
                    uncut = tessellate(mesh, std::nullopt, request.cells, job);
                pane.extremes = findExtremes(solution, *uncut, sample(solution, *uncut, job), job);
            } else {
                pane.extremes = findExtremes(solution, result.surface, pane.states, job);
            }
            pane.solution = std::make_shared<const Solution>(std::move(solution));
        } catch (const Error& error) {
            pane.failure = error;
        }
        result.panes.push_back(std::move(pane));
    }
    if (const auto& failure = result.leadingPane().failure)
        throw Error(*failure);
    return result;
}

double estimateSeconds(const ComparisonRequest& request, const Comparison* previous) {
    const auto isNew = [&](const Formulation& pane) {
        return !previous || !previous->reusableFor(request.problem, pane);
    };
    const MeshCost cost = estimateCost(planMesh(request.problem, {}), request.problem.dimension());
    return static_cast<double>(std::count_if(request.panes.begin(), request.panes.end(), isNew)) * cost.directSeconds();
}

} // namespace caspian
