#include "core/results/summary.h"

#include "core/base/parallel.h"
#include "core/base/stopwatch.h"
#include "core/results/locking.h"

#include <fmt/core.h>

namespace caspian {
namespace {

/// σ:σ over the d × d components.
double contracted(const Stress& stress, int dimension) {
    return stress.head(dimension).squaredNorm() + 2 * stress.tail<3>().squaredNorm();
}

} // namespace

ExactField::ExactField(const Problem& problem)
    : displacement_(compileAll(problem.exact.displacement, problem.parameters, {"exact.displacement", {Topic::Exact}})),
      stress_(compileAll(problem.exact.stress, problem.parameters, {"exact.stress", {Topic::Exact}})) {}

State ExactField::operator()(const Vec3& position) {
    State state;
    for (int i = 0; i < countOf(displacement_); ++i)
        state.displacement[i] = displacement_[i](position);
    for (int i = 0; i < countOf(stress_); ++i)
        state.stress[i] = stress_[i](position);
    return state;
}

ErrorNorms errorNorms(const Solution& solution, const Job& job) {
    const Problem& problem = solution.model->problem;
    if (problem.exact == ExactSolution())
        return {};
    const Mesh& mesh = solution.mesh();
    const std::vector<QuadraturePoint> rule = gaussRule(mesh.dimension, 5);
    // The squares of: displacement error, exact displacement, stress error, exact stress.
    Eigen::Vector4d total = Eigen::Vector4d::Zero();
    for (int patch = 0; patch < countOf(mesh.patches); ++patch) {
        const Index3 counts = mesh.patches[patch].elementCounts();
        constexpr int chunk = 512;
        std::vector<Eigen::Vector4d> sums((product(counts) + chunk - 1) / chunk, Eigen::Vector4d::Zero());
        parallelFor(countOf(sums), [&](int index) {
            job.throwIfStopped();
            ExactField exactAt(problem);
            for (int element = index * chunk; element < std::min((index + 1) * chunk, product(counts)); ++element) {
                const ElementField field(solution, patch, gridIndex(element, counts));
                for (const QuadraturePoint& point : rule) {
                    const ShapeValues shape = field.basis().at(point.at);
                    const State found = field.stateAt(point.at, shape);
                    const State exact = exactAt(shape.position);
                    sums[index] += point.weight * shape.jacobian * shape.circumference *
                                   Eigen::Vector4d((found.displacement - exact.displacement).squaredNorm(),
                                                   exact.displacement.squaredNorm(),
                                                   contracted(found.stress - exact.stress, mesh.dimension),
                                                   contracted(exact.stress, mesh.dimension));
                }
            }
        });
        for (const Eigen::Vector4d& sum : sums)
            total += sum;
    }
    const auto ratio = [](double error, double exact) {
        return exact > 0 ? std::optional(std::sqrt(error / exact)) : std::nullopt;
    };
    return {ratio(total[0], total[1]), ratio(total[2], total[3])};
}

double reactionNoise(const Solution& solution) {
    double largest = solution.model->loads.lpNorm<1>();
    for (const Vec3& reaction : solution.reactions)
        largest = std::max(largest, reaction.norm());
    return 2e-7 * largest;
}

bool isInCasCorner(const Solution& solution, const Location& location) {
    const ElementType element = solution.formulation.element;
    const Index3 counts = solution.mesh().patches[location.patch].elementCounts();
    for (int d = 0; d < 3; ++d)
        if (location.element[d] != 0 && location.element[d] != counts[d] - 1)
            return false;
    return element == ElementType::Cas1 || element == ElementType::Cas2;
}

Summary summarize(const Solution& solution, const Job& job) {
    Stopwatch watch;
    Summary summary{{}, errorNorms(solution, job), solution.warnings, oscillationOf(solution, job)};
    const DiscreteModel& model = *solution.model;
    for (int i = 0; i < countOf(model.probes); ++i) {
        summary.probes.push_back(stateAt(solution, model.probes[i]).state);
        if (isInCasCorner(solution, model.probes[i]))
            summary.warnings.push_back(fmt::format("The probe \"{}\" lies in a corner element of its patch, where CAS "
                                                   "stresses are least accurate. Its displacement is reliable.",
                                                   model.problem.probes[i].name));
    }
    double largest = 0;
    for (const Vec3& displacement : solution.displacements)
        largest = std::max(largest, displacement.norm());
    if (const double reach = largest / model.mesh.bounds().diagonal().norm(); reach > 1)
        summary.warnings.push_back(
            fmt::format("The displacement is {:.3g} times the model's size, and the theory of small "
                        "strains holds only far below that. Check the loads and the units.",
                        reach));
    summary.seconds = watch.lap();
    return summary;
}

} // namespace caspian
