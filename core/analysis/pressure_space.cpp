#include "core/analysis/pressure_space.h"

#include "core/analysis/element.h"
#include "core/base/parallel.h"

#include <map>

namespace caspian {
namespace {

using Triplets = std::vector<Eigen::Triplet<double>>;

void addCell(const Mesh& mesh, const Dofs& dofs, const PressureSpace& space, int patch, const Index3& cell,
             const std::vector<QuadraturePoint>& rule, Triplets& divergence, Triplets& mass) {
    const int d = mesh.dimension;
    const int corners = 1 << d;
    std::map<int, Eigen::MatrixXd> byNode;
    Eigen::MatrixXd cellMass = Eigen::MatrixXd::Zero(corners, corners);
    PressureSpace::OnElement pressure;
    for (const Index3& element : space.elementsIn(patch, cell)) {
        const ElementBasis basis(mesh, patch, element);
        pressure = space.on(patch, element);
        Eigen::MatrixXd coupling = Eigen::MatrixXd::Zero(corners, basis.nodeCount() * d);
        for (const QuadraturePoint& point : rule) {
            const ShapeValues shape = basis.at(point.at);
            const auto values = PressureSpace::valuesAt(pressure, point.at);
            const double volume = point.weight * shape.jacobian * shape.circumference;
            coupling.noalias() += volume * values * divergenceAt(basis, shape).transpose();
            cellMass.noalias() += volume * values * values.transpose();
        }
        for (int a = 0; a < basis.nodeCount(); ++a)
            byNode.try_emplace(basis.node(a), Eigen::MatrixXd::Zero(corners, d)).first->second +=
                coupling.middleCols(a * d, d);
    }
    for (auto& [node, block] : byNode) {
        if (const Mat3* frame = dofs.frameOf(node))
            block *= frame->topLeftCorner(d, d);
        for (int c = 0; c < corners; ++c)
            for (int i = 0; i < d; ++i)
                divergence.emplace_back(pressure.nodes[c], dofs.number(node, i), block(c, i));
    }
    for (int column = 0; column < corners; ++column)
        for (int row = 0; row <= column; ++row)
            mass.emplace_back(pressure.nodes[row], pressure.nodes[column], cellMass(row, column));
}

} // namespace

PressureCell pressureCellOf(const std::vector<Span>& spans, int element) {
    const int cells = std::max(1, countOf(spans) / 2);
    const int cell = std::min(element / 2, cells - 1);
    const Span& last = cell + 1 == cells ? spans.back() : spans[2 * cell + 1];
    const double length = last.start + last.length - spans[2 * cell].start;
    return {cell, (spans[element].start - spans[2 * cell].start) / length, spans[element].length / length};
}

PressureSpace::PressureSpace(const Mesh& mesh) : mesh_(mesh) {
    for (int patch = 0; patch < countOf(mesh.patches); ++patch) {
        const Index3 cells = cellCounts(patch);
        offsets_.push_back(offsets_.back() +
                           (cells[0] + 1) * (cells[1] + 1) * (mesh.dimension == 3 ? cells[2] + 1 : 1));
    }
}

Index3 PressureSpace::cellCounts(int patch) const {
    Index3 counts = mesh_.patches[patch].elementCounts();
    for (int& count : counts)
        count = std::max(1, count / 2);
    return counts;
}

std::vector<Index3> PressureSpace::elementsIn(int patch, const Index3& cell) const {
    Index3 size = mesh_.patches[patch].elementCounts();
    for (int d = 0; d < 3; ++d)
        size[d] = cell[d] + 1 == cellCounts(patch)[d] ? size[d] - 2 * cell[d] : 2;
    std::vector<Index3> elements;
    forEachIndex(size, [&](const Index3& i) {
        elements.push_back({2 * cell[0] + i[0], 2 * cell[1] + i[1], 2 * cell[2] + i[2]});
    });
    return elements;
}

PressureSpace::OnElement PressureSpace::on(int patch, const Index3& element) const {
    const Index3 cells = cellCounts(patch);
    Index3 cell{0, 0, 0};
    Vec3 start = Vec3::Zero();
    Vec3 share = Vec3::Zero();
    for (int d = 0; d < mesh_.dimension; ++d) {
        const PressureCell along = pressureCellOf(mesh_.patches[patch].spans[d], element[d]);
        cell[d] = along.index;
        start[d] = along.start;
        share[d] = along.share;
    }
    const int corners = 1 << mesh_.dimension;
    const Index3 nodeCounts{cells[0] + 1, cells[1] + 1, 1};
    OnElement result;
    result.atCorners.resize(corners, corners);
    for (int node = 0; node < corners; ++node) {
        result.nodes[node] =
            offsets_[patch] + flatIndex(cell, nodeCounts) + flatIndex(gridIndex(node, {2, 2, 2}), nodeCounts);
        for (int corner = 0; corner < corners; ++corner)
            result.atCorners(node, corner) =
                ElementBasis::cornerWeight(node, start + share.cwiseProduct(ElementBasis::corner(corner)));
    }
    return result;
}

Eigen::Matrix<double, Eigen::Dynamic, 1, 0, maxElementCorners> PressureSpace::valuesAt(const OnElement& element,
                                                                                       const Vec3& local) {
    Eigen::Matrix<double, Eigen::Dynamic, 1, 0, maxElementCorners> weights(element.atCorners.cols());
    for (int corner = 0; corner < weights.size(); ++corner)
        weights[corner] = ElementBasis::cornerWeight(corner, local);
    return element.atCorners.lazyProduct(weights);
}

PressureMatrices assemblePressure(const Mesh& mesh, const Dofs& dofs, int quadrature, const Job& job) {
    const PressureSpace space(mesh);
    const std::vector<QuadraturePoint> rule = gaussRule(mesh.dimension, quadrature);
    std::array<Triplets, 2> all;
    for (int patch = 0; patch < countOf(mesh.patches); ++patch) {
        const Index3 cells = space.cellCounts(patch);
        std::vector<std::array<Triplets, 2>> found(product(cells));
        parallelFor(product(cells), [&](int cell) {
            job.throwIfStopped();
            addCell(mesh, dofs, space, patch, gridIndex(cell, cells), rule, found[cell][0], found[cell][1]);
        });
        for (const auto& some : found)
            for (int k = 0; k < 2; ++k)
                all[k].insert(all[k].end(), some[k].begin(), some[k].end());
    }
    PressureMatrices matrices{{space.count(), dofs.count()}, {space.count(), space.count()}};
    matrices.divergence.setFromTriplets(all[0].begin(), all[0].end());
    matrices.mass.setFromTriplets(all[1].begin(), all[1].end());
    return matrices;
}

} // namespace caspian
