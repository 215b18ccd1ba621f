#include "core/iterative/junctions.h"

#include "core/base/disjoint_sets.h"

#include <Eigen/Eigenvalues>

#include <map>
#include <set>

namespace caspian {
namespace {

Location locationOf(int patch, const PointGrid& grid, int corner) {
    Location at{patch};
    for (int d = 0; d < 3; ++d) {
        const LinePoint& point = grid.lines[d].points[gridIndex(corner, grid.pointCounts())[d]];
        at.element[d] = point.element;
        at.local[d] = point.local;
    }
    return at;
}

std::optional<Junction> junctionAt(const MatrixFreeSystem& system, const std::vector<int>& corners) {
    const Mesh& mesh = system.model().mesh;
    const int count = countOf(corners);
    std::map<int, Eigen::MatrixXd> strainsByNode;
    Eigen::VectorXd compliances(count);
    double alone = 0;
    for (int i = 0; i < count; ++i) {
        const int patch = system.patchAt(corners[i]);
        const PatchOperator& equations = system.patch(patch);
        const int corner = corners[i] - system.offsetOf(patch) - equations.displacementCount();
        const double volume = equations.pressureDiagonal()[corner];
        if (volume == 0) // A singular corner.
            return std::nullopt;
        compliances[i] = 2 * equations.compliance() / volume;
        alone += 1 / (equations.shear() * volume * count);
        const Location at = locationOf(patch, equations.cornerGrid(), corner);
        const ElementBasis basis(mesh, patch, at.element);
        const ElementVector divergence = divergenceAt(basis, basis.at(at.local));
        for (int a = 0; a < basis.nodeCount(); ++a)
            strainsByNode.try_emplace(basis.node(a), Eigen::MatrixXd::Zero(count, mesh.dimension))
                .first->second.row(i) += divergence.segment(a * mesh.dimension, mesh.dimension);
    }
    Eigen::MatrixXd flexibility = Eigen::MatrixXd::Zero(count, count);
    for (const auto& [node, strains] : strainsByNode)
        flexibility += strains * strains.transpose();
    flexibility *= alone / flexibility.diagonal().mean(); // About right for one corner alone.
    flexibility.diagonal() += compliances;
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> modes(flexibility);
    const Eigen::ArrayXd values = modes.eigenvalues();
    const Eigen::VectorXd inverses = (values < 0.05 * alone).select(1 / values, 0);
    if (inverses.isZero(0))
        return std::nullopt;
    return Junction{corners, modes.eigenvectors() * inverses.asDiagonal() * modes.eigenvectors().transpose()};
}

} // namespace

std::vector<Junction> junctionsOf(const MatrixFreeSystem& system, const std::vector<std::array<int, 2>>& facing) {
    DisjointSets coincident(facing.empty() ? 0 : system.size());
    for (const auto& [a, b] : facing)
        coincident.join(a, b);
    std::map<int, std::set<int>> groups;
    for (const auto& [a, b] : facing)
        groups[coincident.root(a)].insert({a, b});
    std::vector<Junction> junctions;
    for (const auto& [root, corners] : groups)
        if (auto junction = corners.size() > 2 ? junctionAt(system, {corners.begin(), corners.end()}) : std::nullopt)
            junctions.push_back(std::move(*junction));
    return junctions;
}

} // namespace caspian
