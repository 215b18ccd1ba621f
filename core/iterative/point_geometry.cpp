#include "core/iterative/point_geometry.h"

#include "core/analysis/element.h"
#include "core/base/parallel.h"

#include <numbers>

namespace caspian {
namespace {

/// The mapping at one point of a grid.
struct Mapping {
    Index3 point;
    std::size_t slot;
    int lane;
    Vec3 position;
    /// det J, with the patch's handedness.
    double jacobian;
    /// As in GeometryLayout, for a scale of 1.
    Mat3 toSpace;
    Vec3 fromWeight;
    double inverseWeight;
};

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
        Interpolator<4, 3, Parts::Both> net(grid, tile, homogeneous.data());
        const auto visitLanes = [&](const SweepPoint& at) {
            const std::array<Jet, 4> jets = net.at(at.y, at.z);
            const int firstPoint = at.block * Lanes::count;
            for (int lane = 0; lane < std::min(Lanes::count, grid.pointCounts()[0] - firstPoint); ++lane) {
                const auto slopeOf = [&](int f) {
                    return Vec3(jets[f].slope[0][lane], jets[f].slope[1][lane], jets[f].slope[2][lane]);
                };
                const double inverseWeight = 1 / jets[3].value[lane];
                const Vec3 offset = inverseWeight * Vec3(jets[0].value[lane], jets[1].value[lane], jets[2].value[lane]);
                Mat3 tangents;
                for (int c = 0; c < 3; ++c)
                    tangents.row(c) = inverseWeight * (slopeOf(c) - offset[c] * slopeOf(3));
                if (shape.dimension() == 2)
                    tangents(2, 2) = 1;
                const Mat3 toSpace = inverseWeight * tangents.inverse();
                visit(Mapping{{firstPoint + lane, at.y, at.z},
                              at.slot,
                              lane,
                              origin + offset,
                              patch.handedness * tangents.determinant(),
                              toSpace,
                              -inverseWeight * toSpace.transpose() * slopeOf(3),
                              inverseWeight});
            }
        };
        sweep(grid, tile, visitLanes, net);
    });
}

void storeTerms(Buffer<Lanes>& all, const GeometryLayout& layout, const Mapping& at, double scale, double hoop) {
    Lanes* terms = all.data() + at.slot * layout.size();
    if (at.lane == 0)
        std::fill_n(terms, layout.size(), Lanes{});
    for (int c = 0; c < layout.dimension && scale != 0; ++c) {
        for (int k = 0; k < layout.dimension; ++k)
            terms[layout.toSpace(k, c)].set(at.lane, scale * at.toSpace(k, c));
        if (layout.hasValueTerms)
            terms[layout.fromWeight(c)].set(at.lane, scale * at.fromWeight[c]);
    }
    if (layout.dimension == 2)
        terms[layout.hoop()].set(at.lane, scale * hoop);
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
    GaussGeometry geometry{Buffer<Lanes>(grid.slotCount() * layout.size()), Buffer<Lanes>(grid.slotCount()),
                           std::vector<double>(1UL * product(counts) * layers), keepsOneLayer};
    forEachMapping(mesh.patches[patch], grid, job, [&](const Mapping& at) {
        if (!(at.jacobian > 0))
            throw foldAt(at.position, mesh.dimension);
        double volume = at.jacobian * (isAxisymmetric ? 2 * std::numbers::pi * at.position.x() : 1);
        for (int d = 0; d < 3; ++d)
            volume *= grid.lines[d].points[at.point[d]].weight;
        geometry.volumes[flatIndex(at.point, counts)] = volume;
        if (at.lane == 0)
            geometry.roots.data()[at.slot] = Lanes{};
        geometry.roots.data()[at.slot].set(at.lane, std::sqrt(volume));
        storeTerms(geometry.terms, layout, at, std::sqrt(volume),
                   isAxisymmetric ? at.inverseWeight / at.position.x() : 0);
    });
    for (int layer = 1; layer < layers; ++layer)
        std::copy_n(geometry.volumes.begin(), product(counts), geometry.volumes.begin() + layer * product(counts));
    return geometry;
}

CornerGeometry cornerGeometry(const Mesh& mesh, int patch, const PointGrid& grid, const Job& job) {
    const GeometryLayout layout = geometryLayoutOf(mesh.patches[patch]);
    CornerGeometry geometry{Buffer<Lanes>(grid.slotCount() * layout.size()),
                            std::vector<char>(product(grid.pointCounts()))};
    forEachMapping(mesh.patches[patch], grid, job, [&](Mapping at) {
        Index3 element;
        for (int d = 0; d < 3; ++d)
            element[d] = grid.lines[d].points[at.point[d]].element;
        const ElementBasis basis(mesh, patch, element);
        const bool isSingular = basis.isSingular(at.jacobian);
        geometry.isSingular[flatIndex(at.point, grid.pointCounts())] = isSingular ? 1 : 0;
        if (basis.isAxisymmetric() && basis.isOnAxis(at.position.x())) {
            at.toSpace.col(0) *= 2;
            at.fromWeight[0] *= 2;
        } else if (basis.isAxisymmetric()) {
            at.fromWeight[0] += at.inverseWeight / at.position.x();
        }
        storeTerms(geometry.terms, layout, at, isSingular ? 0 : 1, 0);
    });
    return geometry;
}

} // namespace caspian
