#include "core/iterative/interface_jumps.h"

#include "core/base/parallel.h"

namespace caspian {
namespace {

/// The corners along a link on one side, from its start to its end.
struct CornerRun {
    int first;
    int step;
    int count;
};

CornerRun cornerRunOf(const Nurbs& shape, const Link& link, int side) {
    const KnotVector& knots = shape.directions[link.direction[side]];
    const int from = knots.functionNearest(link.from[side]);
    const int to = knots.functionNearest(link.to[side]);
    return {to > from ? from : from - 1, to > from ? 1 : -1, std::abs(to - from)};
}

bool coversSide(const Mesh& mesh, const Interface& interface, int side) {
    const Nurbs& shape = mesh.patches[interface.sides[side].patch].shape;
    return std::all_of(interface.links.begin(), interface.links.end(), [&](const Link& link) {
        return cornerRunOf(shape, link, side).count == shape.counts()[link.direction[side]] - 1;
    });
}

/// The corners that face those of a side which the interface covers.
std::vector<int> facingCorners(const MatrixFreeSystem& system, const Interface& interface, int own,
                               const std::vector<int>& corners, int otherFirst) {
    const Mesh& mesh = system.model().mesh;
    const std::array<int, 2> patches{interface.sides[own].patch, interface.sides[1 - own].patch};
    const Index3 ownCounts = system.patch(patches[0]).cornerGrid().pointCounts();
    const Index3 otherCounts = system.patch(patches[1]).cornerGrid().pointCounts();
    std::vector<Index3> facing(corners.size(), gridIndex(otherFirst, otherCounts));
    for (const Link& link : interface.links) {
        const CornerRun here = cornerRunOf(mesh.patches[patches[0]].shape, link, own);
        const CornerRun there = cornerRunOf(mesh.patches[patches[1]].shape, link, 1 - own);
        for (std::size_t i = 0; i < corners.size(); ++i)
            facing[i][link.direction[1 - own]] =
                there.first +
                there.step * here.step * (gridIndex(corners[i], ownCounts)[link.direction[own]] - here.first);
    }
    std::vector<int> numbers;
    for (const Index3& index : facing)
        numbers.push_back(flatIndex(index, otherCounts));
    return numbers;
}

/// By direction of side `own`: the mean square of the jump in the gradient of that parameter, relative to the gradient.
Vec3 kinksOf(const Mesh& mesh, const Interface& interface, int own) {
    const Index3 samples = uniformCounts(countOf(interface.links), 4);
    Vec3 kinks = Vec3::Zero();
    forEachIndex(samples, [&](const Index3& i) {
        std::array<Mat3, 2> gradients;
        for (int side = 0; side < 2; ++side) {
            const Nurbs& shape = mesh.patches[interface.sides[side].patch].shape;
            Vec3 parameter = shape.liftParameter(interface.sides[side].part, Vec3::Zero());
            for (int k = 0; k < countOf(interface.links); ++k) {
                const Link& link = interface.links[k];
                parameter[link.direction[side]] = std::lerp(link.from[side], link.to[side], (i[k] + 0.5) / 4);
            }
            Mat3 tangents = shape.evaluate(parameter).tangents;
            if (mesh.dimension == 2)
                tangents(2, 2) = 1;
            gradients[side] = tangents.inverse();
        }
        for (const Link& link : interface.links) {
            const auto gradient = [&](int side) -> Vec3 {
                return gradients[side].row(link.direction[side]) / (link.to[side] - link.from[side]);
            };
            const double kink = (gradient(0) - gradient(1)).squaredNorm() / gradient(own).squaredNorm();
            kinks[link.direction[own]] += std::isfinite(kink) ? kink / product(samples) : 0;
        }
    });
    return kinks;
}

} // namespace

InterfaceJumps::InterfaceJumps(const MatrixFreeSystem& system, const std::vector<std::optional<PressureModel>>& models,
                               const std::vector<PatchMetric>& metrics) {
    const Mesh& mesh = system.model().mesh;
    const auto offsetOf = [&](int patch) { return system.offsetOf(patch) + system.patch(patch).displacementCount(); };
    const auto stiffnessAcross = [&](const Region& side) {
        const Eigen::ArrayXd& lengths = metrics[side.patch].lengths[side.part.normalDirection()];
        return system.patch(side.patch).shear() * lengths.mean();
    };
    std::vector<bool> isInvolved(mesh.patches.size());
    for (const Interface& interface : mesh.topology.interfaces) {
        const int own = coversSide(mesh, interface, 0) ? 0 : 1;
        const Region& side = interface.sides[own];
        const Region& other = interface.sides[1 - own];
        if (!system.patch(side.patch).hasCornerPressure() || !system.patch(other.patch).hasCornerPressure() ||
            !coversSide(mesh, interface, own))
            continue;
        Seam& seam = seams_.emplace_back();
        seam.solver = models[side.patch]->jumpSolver(side.part, stiffnessAcross(side) / stiffnessAcross(other),
                                                     kinksOf(mesh, interface, own));
        seam.corners[0] = models[side.patch]->cornersOn(side.part);
        seam.corners[1] =
            facingCorners(system, interface, own, seam.corners[0], models[other.patch]->cornersOn(other.part).front());
        for (int face = 0; face < 2; ++face) {
            const int patch = face == 0 ? side.patch : other.patch;
            isInvolved[patch] = true;
            for (int& corner : seam.corners[face])
                corner += offsetOf(patch);
        }
    }
    std::vector<std::array<int, 2>> facing;
    for (const Seam& seam : seams_)
        for (int i = 0; i < countOf(seam.corners[0]); ++i)
            facing.push_back({seam.corners[0][i], seam.corners[1][i]});
    junctions_ = junctionsOf(system, facing);
    for (int patch = 0; patch < countOf(mesh.patches); ++patch)
        if (isInvolved[patch])
            patches_.push_back({offsetOf(patch), models[patch]->massSolver()});
}

void InterfaceJumps::addTo(const Eigen::VectorXd& residual, Eigen::VectorXd& correction) const {
    if (seams_.empty())
        return;
    Eigen::VectorXd strains(residual.size());
    Eigen::VectorXd moments(residual.size());
    parallelFor(countOf(patches_), [&](int i) {
        const auto& [offset, massSolver] = patches_[i];
        massSolver.apply(&residual[offset], &strains[offset]);
        moments.segment(offset, massSolver.scale.size()).setZero();
    });
    for (const Seam& seam : seams_) {
        Eigen::VectorXd jump = strains(seam.corners[0]) - strains(seam.corners[1]);
        seam.solver.apply(jump.data(), jump.data());
        moments(seam.corners[0]) += jump;
        moments(seam.corners[1]) -= jump;
    }
    for (const Junction& junction : junctions_)
        moments(junction.corners) += junction.inverse * strains(junction.corners);
    parallelFor(countOf(patches_), [&](int i) {
        const auto& [offset, massSolver] = patches_[i];
        massSolver.apply(&moments[offset], &moments[offset]);
        correction.segment(offset, massSolver.scale.size()) += moments.segment(offset, massSolver.scale.size());
    });
}

} // namespace caspian
