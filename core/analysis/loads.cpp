#include "core/analysis/loads.h"

#include "core/analysis/element_basis.h"
#include "core/model/validate.h"
#include "core/spline/measure.h"
#include "core/spline/quadrature.h"

#include <fmt/core.h>

namespace caspian {
namespace {

/// Calls visit(basis, shape, region, measure) at every quadrature point of a site.
template <class Visitor>
void integrateOver(const Mesh& mesh, const Site& site, const Job& job, Visitor visit) {
    for (const Region& region : site.regions) {
        const std::vector<QuadraturePoint> rule = gaussRule(mesh.dimension, 3, region.part);
        const std::vector<int> along = region.part.freeDirections(mesh.dimension);
        for (const Index3& element : mesh.patches[region.patch].elementsOn(region.part)) {
            job.throwIfStopped();
            const ElementBasis basis(mesh, region.patch, element);
            for (const QuadraturePoint& point : rule) {
                const ShapeValues shape = basis.at(point.at);
                const double size = along.empty() ? 1 : density(shape.tangents, along) * shape.circumference;
                visit(basis, shape, region, point.weight * size);
            }
        }
    }
}

void addLoad(const Problem& problem, const Mesh& mesh, int index, const Job& job, std::vector<Vec3>& forces) {
    const Load& load = problem.loads[index];
    const Place place = placeOfLoad(problem, index);
    std::vector<Expression> values = compileAll(load.values, problem.parameters, place);
    double total = 1;
    if (load.kind == LoadKind::Force) {
        total = 0;
        integrateOver(mesh, load.site, job, [&](const auto&, const auto&, const auto&, double size) { total += size; });
        const int extent = mesh.dimension - load.site.regions.front().part.pinnedCount();
        if (total <= std::pow(mesh.topology.tolerance, extent) * (extent == 0 ? 0 : 1))
            throw badInput(fmt::format("{}: The {} has no extent to spread a force over. Put the force on a corner.",
                                       place.path, describe(load.site.regions.front(), mesh.dimension)),
                           place.culprit);
    }
    const auto addPoint = [&](const ElementBasis& basis, const ShapeValues& shape, const Region& region, double size) {
        const MeshPatch& patch = mesh.patches[region.patch];
        const Vec3 normal = region.part.isSide()
                                ? outwardNormal(shape.tangents, mesh.dimension, region.part, patch.handedness)
                                : Vec3::Zero();
        const double scale = load.kind == LoadKind::Gravity ? patch.material.density.value_or(0) : 1 / total;
        const Vec3 force = scale * size * loadIntensity(load.kind, values, shape.position, normal);
        for (int a = 0; a < basis.nodeCount(); ++a)
            forces[basis.node(a)] += shape.value[a] * force;
    };
    integrateOver(mesh, load.site, job, addPoint);
}

} // namespace

Vec3 loadIntensity(LoadKind kind, std::vector<Expression>& values, const Vec3& position, const Vec3& normal) {
    Stress components = Stress::Zero();
    for (int i = 0; i < countOf(values); ++i)
        components[i] = values[i](position);
    if (kind == LoadKind::Pressure)
        return -components[0] * normal;
    if (kind == LoadKind::StressField)
        return toTensor(components) * normal;
    return components.head<3>();
}

std::vector<Vec3> nodalLoads(const Problem& problem, const Mesh& mesh, const Job& job) {
    std::vector<Vec3> forces(mesh.nodes.size(), Vec3::Zero());
    for (int i = 0; i < countOf(problem.loads); ++i)
        addLoad(problem, mesh, i, job, forces);
    return forces;
}

} // namespace caspian
