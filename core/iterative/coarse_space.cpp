#include "core/iterative/coarse_space.h"

#include "core/spline/refine.h"

namespace caspian {
namespace {

/// The finest mesh whose solve costs a small share of a step.
Mesh coarseMeshOf(const DiscreteModel& model, const Job& job) {
    const Topology& topology = model.mesh.topology;
    Problem problem = model.problem;
    const ElementSizes& sizes = model.problem.elementSizes;
    const double reach = problem.bounds().diagonal().norm();
    for (double ratio = 4;; ratio *= 1.25) {
        for (int d = 0; d < 3; ++d)
            problem.subdivisions[d] = static_cast<int>(std::ceil(model.problem.subdivisions[d] / ratio));
        bool isCoarsest = problem.subdivisions == Index3{1, 1, 1};
        if (sizes.target) {
            const double size = *sizes.target * ratio / sizes.splits;
            isCoarsest = size > 4 * reach;
            problem.elementSizes = isCoarsest ? ElementSizes{size} : sizes.scaledTo(size);
        }
        const std::vector<PatchPlan> plan = planMesh(problem, topology);
        if (isCoarsest || estimateCost(plan, problem.dimension()).factorEntries <= 8 * model.cost.unknowns)
            return buildMesh(problem, topology, plan, job);
    }
}

Eigen::MatrixXd interpolationOf(const KnotVector& coarse, const KnotVector& fine) {
    const std::vector<double> sites = fine.grevillePoints();
    Eigen::MatrixXd values = Eigen::MatrixXd::Zero(fine.functionCount(), coarse.functionCount());
    for (int row = 0; row < countOf(sites); ++row) {
        const SplineValues basis = coarse.evaluate(sites[row]);
        values.row(row).segment<3>(basis.first) = Vec3(basis.value.data());
    }
    interpolateAtGreville(fine, values);
    return values;
}

} // namespace

CoarseSpace::CoarseSpace(const MatrixFreeSystem& system, const Job& job)
    : system_(system), mesh_(coarseMeshOf(system.model(), job)),
      dofs_(mesh_, applySupports(system.model().problem, mesh_)) {
    const SymmetricMatrix stiffness = assembleStiffness(mesh_, dofs_, {ElementType::Mixed, 3}, job);
    factor_ = Cholesky::of(stiffness,
                           std::make_shared<const FactorPattern>(stiffness, dofs_.nodeStarts(), Ordering::Best), job);
    if (!factor_)
        throw unsolvable("The iterative solver's coarse mesh is singular. Support the model better, or use the direct "
                         "solver.",
                         {Topic::Mesh});
    for (int patch = 0; patch < countOf(mesh_.patches); ++patch) {
        const Nurbs& coarse = mesh_.patches[patch].shape;
        Kronecker interpolation;
        for (int d = 0; d < 3; ++d)
            interpolation[d] =
                d < mesh_.dimension
                    ? interpolationOf(coarse.directions[d], system.model().mesh.patches[patch].shape.directions[d])
                    : Eigen::MatrixXd::Ones(1, 1);
        transfers_.push_back(
            {interpolation, times(interpolation, Transposed::No, coarse.weights.data()).cwiseInverse()});
    }
}

void CoarseSpace::apply(const Eigen::VectorXd& residual, Eigen::VectorXd& correction) const {
    correction.setZero(residual.size());
    std::vector<Vec3> byNode(mesh_.nodes.size(), Vec3::Zero());
    for (int patch = 0; patch < countOf(transfers_); ++patch) {
        const MeshPatch& coarse = mesh_.patches[patch];
        const auto& [interpolation, inverseWeights] = transfers_[patch];
        const int count = inverseWeights.size();
        for (int c = 0; c < mesh_.dimension; ++c) {
            const Eigen::ArrayXd forces =
                inverseWeights * residual.segment(system_.offsetOf(patch) + c * count, count).array();
            const Eigen::VectorXd restricted = times(interpolation, Transposed::Yes, forces.data());
            for (int i = 0; i < countOf(coarse.nodes); ++i)
                byNode[coarse.nodes[i]][c] += coarse.shape.weights[i] * restricted[i];
        }
    }
    Eigen::VectorXd response = Eigen::VectorXd::Zero(dofs_.count());
    response.head(dofs_.freeCount()) = factor_->solve(dofs_.gather(byNode).head(dofs_.freeCount()));
    byNode = dofs_.scatter(response);
    for (int patch = 0; patch < countOf(transfers_); ++patch) {
        const MeshPatch& coarse = mesh_.patches[patch];
        const auto& [interpolation, inverseWeights] = transfers_[patch];
        const int count = inverseWeights.size();
        Eigen::VectorXd weighted(countOf(coarse.nodes));
        for (int c = 0; c < mesh_.dimension; ++c) {
            for (int i = 0; i < countOf(coarse.nodes); ++i)
                weighted[i] = coarse.shape.weights[i] * byNode[coarse.nodes[i]][c];
            correction.segment(system_.offsetOf(patch) + c * count, count) =
                inverseWeights * times(interpolation, Transposed::No, weighted.data()).array();
        }
    }
}

} // namespace caspian
