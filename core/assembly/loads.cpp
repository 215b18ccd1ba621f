#include "core/assembly/loads.h"

#include "core/base/parallel.h"
#include "core/element/batch_basis.h"
#include "core/model/places.h"
#include "core/model/stages.h"
#include "core/spline/measure.h"
#include "core/spline/quadrature.h"

#include <fmt/core.h>

#include <numbers>

namespace caspian {
namespace {

/// A load on some elements of one region, before it is divided by the extent of its site.
struct Share {
    std::vector<std::pair<int, Vec3>> forces;
    double extent = 0;
};

template <class Pack, int Dimension>
void addBatch(const MeshPatch& patch, ElementBatch batch, const Part& part, const std::vector<QuadraturePoint>& rule,
              LoadKind kind, std::vector<Expression>& values, Share& share) {
    using Basis = BatchBasis<Pack, Dimension>;
    const Basis basis(batch);
    const std::vector<int> along = part.freeDirections(Dimension);
    std::array<typename Basis::Vector, Basis::nodes> sums{};
    for (const QuadraturePoint& point : rule) {
        typename Basis::Values shape;
        basis.evaluate(point.at, shape);
        typename Basis::Vector forces{};
        for (int lane = 0; lane < countOf(batch); ++lane) {
            Vec3 position = Vec3::Zero();
            Mat3 tangents = Mat3::Zero();
            repeat<Dimension>([&](int i) {
                position[i] = shape.position[i][lane];
                repeat<Dimension>([&](int k) { tangents(i, k) = shape.tangents[i][k][lane]; });
            });
            const double circumference = batch[lane].isAxisymmetric() ? 2 * std::numbers::pi * position.x() : 1;
            const double size = along.empty() ? 1 : point.weight * jacobianAlong(tangents, along) * circumference;
            const Vec3 normal =
                part.isSide() ? outwardNormal(tangents, Dimension, part, patch.handedness) : Vec3::Zero();
            const Vec3 force = size * loadIntensity(kind, values, position, normal);
            repeat<Dimension>([&](int i) { forces[i].set(lane, force[i]); });
            share.extent += size;
        }
        for (int a = 0; a < Basis::nodes; ++a)
            repeat<Dimension>([&](int i) { sums[a][i] += shape.value[a] * forces[i]; });
    }
    const double scale = kind == LoadKind::Gravity ? patch.material.density.value_or(0) : 1;
    for (int lane = 0; lane < countOf(batch); ++lane) {
        for (int a = 0; a < Basis::nodes; ++a) {
            Vec3& force = share.forces.emplace_back(batch[lane].node(a), Vec3::Zero()).second;
            repeat<Dimension>([&](int i) { force[i] = scale * sums[a][i][lane]; });
        }
    }
}

void addLoad(const Problem& problem, const Mesh& mesh, int index, double factor, int quadrature, const Job& job,
             std::vector<Vec3>& forces) {
    constexpr int elementsPerTask = 256;
    constexpr int tasksPerRound = 32;
    const Load& load = problem.loads[index];
    const Place place = placeOfLoad(problem, index);
    // A total force is known only once the whole site is measured.
    std::vector<Vec3> undivided(load.kind == LoadKind::Force ? forces.size() : 0, Vec3::Zero());
    std::vector<Vec3>& sums = load.kind == LoadKind::Force ? undivided : forces;
    double total = 0;
    for (const Region& region : load.site.regions) {
        const MeshPatch& patch = mesh.patches[region.patch];
        const std::vector<QuadraturePoint> rule = gaussRule(mesh.dimension, quadrature, region.part);
        const std::vector<Index3> elements = patch.elementsOn(region.part);
        for (int first = 0; first < countOf(elements); first += elementsPerTask * tasksPerRound) {
            std::vector<Share> shares(std::min(tasksPerRound, 1 + (countOf(elements) - 1 - first) / elementsPerTask));
            parallelFor(countOf(shares), [&](int task) {
                job.throwIfStopped();
                std::vector<Expression> values = compileAll(load.values, problem.parameters, place);
                const int last = std::min(countOf(elements), first + (task + 1) * elementsPerTask);
                std::vector<ElementBasis> batch;
                for (int i = first + task * elementsPerTask; i < last; ++i) {
                    batch.emplace_back(mesh, region.patch, elements[i]);
                    if (countOf(batch) < laneCount() && i + 1 < last)
                        continue;
                    withNativeLanes([&]<class Pack>() {
                        if (mesh.dimension == 2)
                            addBatch<Pack, 2>(patch, batch, region.part, rule, load.kind, values, shares[task]);
                        else
                            addBatch<Pack, 3>(patch, batch, region.part, rule, load.kind, values, shares[task]);
                    });
                    batch.clear();
                }
            });
            for (const Share& share : shares) {
                total += share.extent;
                for (const auto& [node, force] : share.forces)
                    sums[node] += factor * force;
            }
        }
    }
    if (load.kind != LoadKind::Force)
        return;
    const int extent = mesh.dimension - load.site.regions.front().part.pinnedCount();
    if (total <= (extent == 0 ? 0 : std::pow(mesh.topology.tolerance, extent)))
        throw badInputAt(
            place, fmt::format("It acts on {}, which has no extent to spread a force over. Put the force on a corner.",
                               describe(problem, load.site.regions.front())));
    for (std::size_t node = 0; node < forces.size(); ++node)
        forces[node] += undivided[node] / total;
}

} // namespace

Vec3 loadIntensity(LoadKind kind, std::vector<Expression>& values, const Vec3& position, const Vec3& normal) {
    Stress components = Stress::Zero();
    for (int i = 0; i < countOf(values); ++i)
        components[i] = values[i](position);
    if (isPressure(kind))
        return -components[0] * normal;
    if (kind == LoadKind::StressField)
        return toTensor(components) * normal;
    return components.head<3>();
}

std::vector<Vec3> nodalLoads(const Problem& problem, const Mesh& mesh, const Job& job, int quadrature) {
    std::vector<Vec3> forces(mesh.nodes.size(), Vec3::Zero());
    for (int i = 0; i < countOf(problem.loads); ++i)
        addLoad(problem, mesh, i, factorAt(problem.loads[i].factors, endTimeOf(problem)), quadrature, job, forces);
    return forces;
}

std::vector<Vec3> nodalLoad(const Problem& problem, const Mesh& mesh, int index, const Job& job) {
    std::vector<Vec3> forces(mesh.nodes.size(), Vec3::Zero());
    addLoad(problem, mesh, index, 1, 3, job, forces);
    return forces;
}

} // namespace caspian
