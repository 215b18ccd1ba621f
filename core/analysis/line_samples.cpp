#include "core/analysis/line_samples.h"

#include "core/spline/measure.h"

namespace caspian {
namespace {

/// Finds the mesh point at a fraction of a path.
class PathWalker {
public:
    PathWalker(const Mesh& mesh, const Path& path) : mesh_(mesh), path_(path) {}

    std::optional<Location> at(double fraction, const Problem& problem) {
        if (const auto* edge = std::get_if<Region>(&path_)) {
            const Nurbs& shape = mesh_.patches[edge->patch].shape;
            const double t = shape.directions[edge->part.freeDirections(mesh_.dimension).front()].at(fraction);
            return mesh_.locate(edge->patch, shape.liftParameter(edge->part, {t, 0, 0}));
        }
        const auto& [from, to] = std::get<0>(path_);
        const Vec3 point = from + fraction * (to - from);
        if (last_) { // The next point is nearly always close to the last.
            const MeshPatch& patch = mesh_.patches[last_->patch];
            const Projection found = projectFrom(patch.shape, point, patch.parameterAt(last_->element, last_->local));
            if (found.distance < mesh_.topology.tolerance)
                return last_ = mesh_.locate(last_->patch, found.parameter);
        }
        return last_ = locatePoint(problem, mesh_, point);
    }

private:
    const Mesh& mesh_;
    const Path& path_;
    std::optional<Location> last_;
};

bool isSameElement(const std::optional<Location>& a, const std::optional<Location>& b) {
    return a && b && a->patch == b->patch && a->element == b->element;
}

} // namespace

LineSamples sampleAlong(const Comparison& comparison, const Path& path, const Job& job) {
    const Mesh& mesh = comparison.model->mesh;
    const Problem& problem = comparison.model->problem;
    const auto* edge = std::get_if<Region>(&path);
    if (edge != nullptr &&
        (edge->patch >= countOf(mesh.patches) || edge->part.freeDirections(mesh.dimension).size() != 1))
        throw badInput("The side that was picked is gone. Pick another.");
    PathWalker walker(mesh, path);
    ExactField exact(*comparison.model);
    const bool showsExact =
        comparison.subject == Subject() && problem.exact != ExactSolution() && comparison.time() == stageCount(problem);
    LineSamples samples;
    Vec3 previous = edge != nullptr ? Vec3::Zero() : std::get<0>(path)[0];
    double distance = 0;
    const auto add = [&](const Location& location, bool continues) {
        const Vec3 position = ElementBasis(mesh, location.patch, location.element).at(location.local).position;
        distance += edge != nullptr && samples.points.empty() ? 0 : (position - previous).norm();
        previous = position;
        LineSamples::Point point{
            distance, continues, {}, showsExact ? std::optional(exact.at(location.patch, position)) : std::nullopt};
        for (const PaneResult& pane : comparison.panes)
            point.states.push_back(pane.solution ? comparison.stateAt(pane, location).state : State());
        samples.points.push_back(std::move(point));
    };

    const int steps = std::clamp(12 * static_cast<int>(std::pow(mesh.elementCount(), 1.0 / mesh.dimension)), 400, 3000);
    std::optional<Location> last;
    for (int step = 0; step <= steps; ++step) {
        job.throwIfStopped();
        const std::optional<Location> here = walker.at(1.0 * step / steps, problem);
        if (last && here && !isSameElement(last, here)) {
            // Bisect to the element's border, so that a jump or a kink there is drawn where it is.
            std::array<std::pair<double, Location>, 2> ends{
                {{(step - 1.0) / steps, *last}, {1.0 * step / steps, *here}}};
            for (int halving = 0; halving < 10; ++halving) {
                const double middle = (ends[0].first + ends[1].first) / 2;
                if (const auto found = walker.at(middle, problem))
                    ends[isSameElement(found, last) ? 0 : 1] = {middle, *found};
            }
            add(ends[0].second, true);
            samples.knots.push_back(distance);
            add(ends[1].second, true);
        }
        if (here)
            add(*here, last.has_value());
        last = here;
    }
    if (samples.points.size() < 2)
        throw badInput("The line misses the body. Draw it across the body.");
    return samples;
}

} // namespace caspian
