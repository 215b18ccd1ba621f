#include "core/mesh/mesh.h"

#include "core/mesh/node_numbering.h"
#include "core/spline/construct.h"
#include "core/spline/measure.h"
#include "core/spline/refine.h"

#include <fmt/core.h>

#include <algorithm>

namespace caspian {
namespace {

std::vector<Span> spansOf(const KnotVector& knots) {
    std::vector<Span> spans;
    for (int i = 2; i < knots.functionCount(); ++i) {
        Span span{knots.knots[i], knots.knots[i + 1] - knots.knots[i], i - 2};
        if (span.length == 0)
            continue;
        const SplineValues start = knots.evaluate(knots.knots[i], i);
        const SplineValues end = knots.evaluate(knots.knots[i + 1], i);
        span.extraction << start.value[0], 0, 0, start.value[1], 1, end.value[1], 0, 0, end.value[2];
        spans.push_back(span);
    }
    return spans;
}

bool isAboveQuadratic(const Nurbs& shape) {
    return std::any_of(shape.directions.begin(), shape.directions.end(),
                       [](const KnotVector& knots) { return knots.degree > 2; });
}

/// Whether the mesh of a patch has left out one of the geometry's knots.
bool lacksKnots(const Nurbs& shape, const PatchPlan& plan) {
    for (int d = 0; d < shape.dimension(); ++d) {
        std::vector<Break> planned = plan.breaks[d];
        for (const Break& knot : shape.directions[d].breaks())
            if (mergeBreak(planned, {knot.value, 1}, 0))
                return true;
    }
    return false;
}

/// The largest distance between a patch and its quadratic stand-in, at equal parameters.
double deviation(const Nurbs& exact, const Nurbs& quadratic) {
    // The error of quadratic interpolation peaks near the quarters of a span; it is enough to sample a few of the
    // spans.
    Lattice lattice(quadratic, 4);
    const int most = exact.dimension() == 2 ? 130 : 26;
    for (std::vector<double>& line : lattice.lines) {
        const int stride = 1 + 2 * (countOf(line) / (2 * most));
        std::vector<double> kept;
        for (int i = 0; i + 1 < countOf(line); i += stride)
            kept.push_back(line[i]);
        kept.push_back(line.back());
        line = kept;
    }
    double largest = 0;
    forEachIndex(lattice.counts(), [&](const Index3& i) {
        const Vec3 parameter = lattice.at(i);
        largest =
            std::max(largest, (exact.evaluate(parameter).position - quadratic.evaluate(parameter).position).norm());
    });
    return largest;
}

MeshPatch meshPatch(const Problem& problem, int index, const PatchPlan& plan, double tolerance) {
    const Patch& patch = problem.patches[index];
    MeshPatch result;
    result.shape = patch.shape;
    if (problem.analysis == Analysis::Axisymmetric)
        moveOntoAxis(result.shape, 0, tolerance);
    for (int d = 0; d < problem.dimension(); ++d) {
        result.shape = inBasis(result.shape, d, plan.knots(d));
        result.spans[d] = spansOf(result.shape.directions[d]);
    }
    if (*std::min_element(result.shape.weights.begin(), result.shape.weights.end()) <= 0)
        throw unsolvable(
            fmt::format(
                "The mesh is too coarse for quadratic elements to follow the curves of the {}. Use a finer mesh.",
                describe(problem, {index})),
            {Topic::Mesh});
    result.handedness = handednessOf(patch.shape);
    const std::vector<double>& weights = patch.shape.weights;
    result.isRational = std::adjacent_find(weights.begin(), weights.end(), std::not_equal_to()) != weights.end();
    result.material = elasticityOf(problem, problem.materialIndex(patch.material));
    return result;
}

/// A free side that runs just beside the axis was probably meant to lie on it.
std::optional<std::string> pinholeWarning(const Problem& problem, const Mesh& mesh, double size) {
    for (int patch = 0; patch < countOf(mesh.patches) && mesh.analysis == Analysis::Axisymmetric; ++patch) {
        const Nurbs& shape = mesh.patches[patch].shape;
        for (const Part& side : Part::all(2, 1)) {
            const Box box = shape.boundary(side).bounds();
            const double radius = box.max().x();
            if (radius > 1e-3 * mesh.topology.tolerance && radius < 1e-3 * size &&
                radius < 1e-2 * shape.bounds().max().x() &&
                !mesh.topology.isBonded({patch, side}, shape.parameterAt(Vec3::Constant(0.5))))
                return fmt::format(
                    "The model has a pinhole along its axis, since the {} lies {:.2g} from it. The stresses "
                    "beside it need a very fine mesh. If the part is solid, move that side to x = 0.",
                    describe(problem, {patch, side}), radius);
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<Index3> MeshPatch::elementsOn(const Part& part) const {
    std::vector<Index3> elements;
    forEachIndexOn(part, elementCounts(), [&](const Index3& element) { elements.push_back(element); });
    return elements;
}

Vec3 MeshPatch::parameterAt(const Index3& element, const Vec3& local) const {
    Vec3 parameter;
    for (int d = 0; d < 3; ++d)
        parameter[d] = spans[d][element[d]].start + local[d] * spans[d][element[d]].length;
    return parameter;
}

Box Mesh::bounds() const {
    Box box;
    for (const Vec3& node : nodes)
        box.extend(node);
    return box;
}

int Mesh::elementCount() const {
    int count = 0;
    for (const MeshPatch& patch : patches)
        count += product(patch.elementCounts());
    return count;
}

Location Mesh::locate(int patch, const Vec3& parameter) const {
    Location location{patch};
    for (int d = 0; d < dimension; ++d) {
        const std::vector<Span>& spans = patches[patch].spans[d];
        const auto span = std::upper_bound(spans.begin() + 1, spans.end(), parameter[d],
                                           [](double t, const Span& later) { return t < later.start; }) -
                          1;
        location.element[d] = static_cast<int>(span - spans.begin());
        location.local[d] = std::clamp((parameter[d] - span->start) / span->length, 0.0, 1.0);
    }
    return location;
}

Mesh buildMesh(const Problem& problem, const Topology& topology, const std::vector<PatchPlan>& plan, const Job& job) {
    Mesh mesh{problem.analysis, problem.dimension(), {}, {}, topology, topology.warnings};
    double largestDeviation = 0;
    for (int i = 0; i < countOf(plan); ++i) {
        job.throwIfStopped();
        mesh.patches.push_back(meshPatch(problem, i, plan[i], topology.tolerance));
        if (isAboveQuadratic(problem.patches[i].shape) || lacksKnots(problem.patches[i].shape, plan[i]))
            largestDeviation = std::max(largestDeviation, deviation(problem.patches[i].shape, mesh.patches[i].shape));
    }
    const double size = problem.bounds().diagonal().norm();
    const bool isSized = problem.elementSizes.target.has_value();
    if (largestDeviation > 1e-12 * size)
        mesh.warnings.push_back(fmt::format(
            "{}. The quadratic mesh deviates from it by up to {:.2g} ({:.2g} % of the model's size); {} that.",
            isSized ? "The geometry has free-form curves" : "The geometry has a degree above 2", largestDeviation,
            100 * largestDeviation / size, isSized ? "a smaller element size reduces" : "more subdivisions reduce"));
    for (int i = 0; i < countOf(problem.elementSizes.local); ++i)
        if (problem.elementSizes.local[i].site.lostRegion)
            mesh.warnings.push_back(
                fmt::format("Local size {} has lost a side that it was on. Pick its sides again, or delete it.", i));
    if (auto warning = pinholeWarning(problem, mesh, size))
        mesh.warnings.push_back(std::move(*warning));
    numberNodes(mesh, problem);
    return mesh;
}

} // namespace caspian
