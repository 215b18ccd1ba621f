#include "core/iterative/point_geometry.h"

#include "core/base/pack_matrix.h"
#include "core/base/parallel.h"
#include "core/element/element_basis.h"

#include <numbers>

namespace caspian {
namespace {

/// The mapping at one vector of points of a grid.
template <class Pack>
struct Mapping {
    /// The first of the points, and how many lanes hold one.
    Index3 point;
    int used;
    std::size_t slot;
    std::array<Pack, 3> position;
    /// det J, with the patch's handedness.
    Pack jacobian;
    /// As in GeometryLayout, for a scale of 1.
    PackMatrix<Pack, 3> toSpace;
    std::array<Pack, 3> fromWeight;
    Pack inverseWeight;

    Index3 pointOf(int lane) const { return {point[0] + lane, point[1], point[2]}; }
    Vec3 positionOf(int lane) const { return {position[0][lane], position[1][lane], position[2][lane]}; }
};

/// `jets` holds the weighted coordinates, from `origin`, and then the weight.
template <class Pack>
void findMapping(const std::array<Jet<Pack>, 4>& jets, const MeshPatch& patch, const Vec3& origin, Mapping<Pack>& at) {
    at.inverseWeight = 1 / jets[3].value;
    PackMatrix<Pack, 3> tangents;
    repeat<3>([&](int c) {
        const Pack offset = at.inverseWeight * jets[c].value;
        at.position[c] = Pack::all(origin[c]) + offset;
        repeat<3>([&](int k) { tangents[c][k] = at.inverseWeight * (jets[c].slope[k] - offset * jets[3].slope[k]); });
    });
    if (patch.shape.dimension() == 2)
        tangents[2][2] = Pack::all(1);
    const PackMatrix<Pack, 3> cofactors = cofactorsOf(tangents);
    const Pack determinant = dot(tangents[0], cofactors[0]);
    const Pack factor = at.inverseWeight * (1 / determinant);
    at.jacobian = patch.handedness * determinant;
    repeat<3>([&](int c) {
        repeat<3>([&](int k) { at.toSpace[k][c] = factor * cofactors[c][k]; });
        at.fromWeight[c] = -1 * at.inverseWeight * factor * dot(cofactors[c], jets[3].slope);
    });
}

template <class Visitor>
void forEachMapping(const MeshPatch& patch, const PointGrid& grid, const Job& job, const Visitor& visit) {
    const Nurbs& shape = patch.shape;
    const Vec3 origin = shape.points.front();
    Eigen::MatrixX4d homogeneous(shape.points.size(), 4);
    for (int i = 0; i < countOf(shape.points); ++i)
        homogeneous.row(i) =
            (geometryLayoutOf(patch).hasValueTerms ? shape.weights[i] : 1) * (shape.points[i] - origin).homogeneous();
    parallelFor(grid.tileCount(), [&](int tile) {
        job.throwIfStopped();
        withNativeLanes([&]<class Pack>() {
            Interpolator<Pack, 4, 3, Parts::Both> net(grid, tile, homogeneous.data());
            const auto visitLanes = [&](const SweepPoint& at) {
                Mapping<Pack> mapping;
                mapping.point = {at.block * Pack::count, at.y, at.z};
                mapping.used = std::min(Pack::count, grid.pointCounts()[0] - mapping.point[0]);
                mapping.slot = at.slot;
                findMapping(net.at(at.y, at.z), patch, origin, mapping);
                visit(mapping);
            };
            sweep(grid, tile, visitLanes, net);
        });
    });
}

/// Lanes whose scale is zero get terms of zero, even where the mapping is singular.
template <class Pack>
void storeTerms(Buffer<double>& all, const GeometryLayout& layout, const Mapping<Pack>& at, const Pack& scale,
                const Pack& hoop) {
    const auto store = [&](int term, const Pack& value) {
        const Pack scaled{scale.vector == 0 ? scale.vector : (scale * value).vector};
        scaled.store(all.data() + (at.slot * layout.size() + term) * Pack::count);
    };
    for (int c = 0; c < layout.dimension; ++c) {
        for (int k = 0; k < layout.dimension; ++k)
            store(layout.toSpace(k, c), at.toSpace[k][c]);
        if (layout.hasValueTerms)
            store(layout.fromWeight(c), at.fromWeight[c]);
    }
    if (layout.dimension == 2)
        store(layout.hoop(), hoop);
}

[[gnu::noinline, noreturn]] void throwFold(const Vec3& position, int dimension) {
    throw foldAt(position, dimension);
}

/// Where the rules for a corner differ from those for a Gauss point.
struct CornerKind {
    bool isSingular;
    bool isOnAxis;
};

[[gnu::noinline]] CornerKind kindOfCorner(const Mesh& mesh, int patch, const PointGrid& grid, const Index3& point,
                                          double jacobian, double radius) {
    Index3 element;
    for (int d = 0; d < 3; ++d)
        element[d] = grid.lines[d].points[point[d]].element;
    const ElementBasis basis(mesh, patch, element);
    return {basis.isSingular(jacobian), basis.isAxisymmetric() && basis.isOnAxis(radius)};
}

/// Whether each layer of elements is the first one, moved along a straight line.
bool isExtruded(const MeshPatch& patch) {
    const Nurbs& shape = patch.shape;
    if (shape.dimension() < 3)
        return false;
    const auto hasOtherLength = [&](const Span& span) {
        return std::abs(span.length / patch.spans[2][0].length - 1) > 1e-12;
    };
    if (std::any_of(patch.spans[2].begin(), patch.spans[2].end(), hasOtherLength))
        return false;
    const std::vector<double> heights = shape.directions[2].grevillePoints();
    const int layer = countOf(shape.points) / countOf(heights);
    const Vec3 reach = shape.points.back() - shape.points[layer - 1];
    for (int i = 0; i < countOf(shape.points); ++i) {
        const double fraction = (heights[i / layer] - heights[0]) / shape.directions[2].length();
        if ((shape.points[i] - shape.points[i % layer] - fraction * reach).norm() > 1e-13 * reach.norm() ||
            std::abs(shape.weights[i] / shape.weights[i % layer] - 1) > 1e-13)
            return false;
    }
    return true;
}

} // namespace

GeometryLayout geometryLayoutOf(const MeshPatch& patch) {
    return {patch.shape.dimension(), patch.shape.dimension() == 2 || patch.isRational};
}

GaussGeometry gaussGeometry(const Mesh& mesh, int patch, PointGrid grid, const Job& job) {
    const bool keepsOneLayer = isExtruded(mesh.patches[patch]);
    const int layers = keepsOneLayer ? countOf(mesh.patches[patch].spans[2]) : 1;
    grid.lines[2].points.resize(grid.lines[2].points.size() / layers);
    const GeometryLayout layout = geometryLayoutOf(mesh.patches[patch]);
    const Index3 counts = grid.pointCounts();
    const bool isAxisymmetric = mesh.analysis == Analysis::Axisymmetric;
    const std::size_t paddedCount = grid.slotCount() * laneCount();
    GaussGeometry geometry{Buffer<double>(paddedCount * layout.size()), Buffer<double>(paddedCount),
                           Buffer<double>(1UL * product(counts) * layers), keepsOneLayer};
    forEachMapping(mesh.patches[patch], grid, job, [&]<class Pack>(const Mapping<Pack>& at) {
        Pack roots{};
        for (int lane = 0; lane < at.used; ++lane) {
            if (!(at.jacobian[lane] > 0))
                throwFold(at.positionOf(lane), mesh.dimension);
            double volume = at.jacobian[lane] * (isAxisymmetric ? 2 * std::numbers::pi * at.position[0][lane] : 1);
            for (int d = 0; d < 3; ++d)
                volume *= grid.lines[d].points[at.pointOf(lane)[d]].weight;
            geometry.volumes.data()[flatIndex(at.pointOf(lane), counts)] = volume;
            roots.set(lane, std::sqrt(volume));
        }
        roots.store(geometry.roots.data() + at.slot * Pack::count);
        storeTerms(geometry.terms, layout, at, roots,
                   isAxisymmetric ? at.inverseWeight * (1 / at.position[0]) : Pack{});
    });
    double* volumes = geometry.volumes.data();
    parallelFor(layers - 1,
                [&](int i) { std::copy_n(volumes, product(counts), volumes + (i + 1L) * product(counts)); });
    return geometry;
}

CornerGeometry cornerGeometry(const Mesh& mesh, int patch, const PointGrid& grid, const Job& job) {
    const GeometryLayout layout = geometryLayoutOf(mesh.patches[patch]);
    CornerGeometry geometry{Buffer<double>(grid.slotCount() * laneCount() * layout.size()),
                            std::vector<char>(product(grid.pointCounts()))};
    forEachMapping(mesh.patches[patch], grid, job, [&]<class Pack>(Mapping<Pack>& at) {
        Pack scale{};
        // On the axis the hoop strain is ∂u/∂x, which then counts twice; elsewhere it is u/x.
        Pack radialFactor = Pack::all(1);
        Pack hoop{};
        for (int lane = 0; lane < at.used; ++lane) {
            const double radius = at.position[0][lane];
            const CornerKind kind = kindOfCorner(mesh, patch, grid, at.pointOf(lane), at.jacobian[lane], radius);
            geometry.isSingular[flatIndex(at.pointOf(lane), grid.pointCounts())] = kind.isSingular ? 1 : 0;
            scale.set(lane, kind.isSingular ? 0 : 1);
            if (kind.isOnAxis)
                radialFactor.set(lane, 2);
            else if (mesh.analysis == Analysis::Axisymmetric)
                hoop.set(lane, at.inverseWeight[lane] / radius);
        }
        repeat<3>([&](int k) { at.toSpace[k][0] = radialFactor * at.toSpace[k][0]; });
        at.fromWeight[0] = radialFactor * at.fromWeight[0] + hoop;
        storeTerms(geometry.terms, layout, at, scale, Pack{});
    });
    return geometry;
}

} // namespace caspian
