#include "core/iterative/matrix_free_system.h"

#include "core/base/parallel.h"

namespace caspian {

template <class Visitor>
void MatrixFreeSystem::forEachCopy(const Visitor& visit) const {
    for (int patch = 0; patch < countOf(patches_); ++patch) {
        const std::vector<int>& nodes = model_.mesh.patches[patch].nodes;
        for (int i = 0; i < countOf(nodes); ++i)
            visit(nodes[i], Copy{offsets_[patch] + i, countOf(nodes)});
    }
}

MatrixFreeSystem::MatrixFreeSystem(const DiscreteModel& model, const Formulation& formulation, const Job& job)
    : model_(model), copyCounts_(model.mesh.nodes.size(), 0) {
    const Mesh& mesh = model.mesh;
    patches_.reserve(mesh.patches.size());
    for (int patch = 0; patch < countOf(mesh.patches); ++patch) {
        job.report("Preparing the iteration", 1.0 * patch / countOf(mesh.patches));
        const PatchOperator& added = patches_.emplace_back(mesh, patch, formulation, job);
        offsets_.push_back(size() + added.displacementCount() + added.pressureCount());
        for (int stage = 0; stage < countOf(tasks_); ++stage)
            for (int index = 0; index < added.taskCount(PatchOperator::Stage(stage)); ++index)
                tasks_[stage].push_back({patch, index});
    }
    forEachCopy([&](int node, const Copy&) { ++copyCounts_[node]; });
    std::vector<int> constraintOf(mesh.nodes.size(), -1);
    for (const HeldNode& held : model.dofs.held()) {
        constraintOf[held.node] = countOf(constraints_);
        constraints_.push_back({{}, held.freeProjection()});
    }
    forEachCopy([&](int node, const Copy& copy) {
        if (constraintOf[node] < 0 && copyCounts_[node] > 1) {
            constraintOf[node] = countOf(constraints_);
            constraints_.emplace_back();
        }
        if (constraintOf[node] >= 0)
            constraints_[constraintOf[node]].copies.push_back(copy);
    });
}

void MatrixFreeSystem::apply(const Eigen::VectorXd& in, Eigen::VectorXd& out) {
    out.resize(size());
    for (int stage = 0; stage < countOf(tasks_); ++stage) {
        parallelFor(countOf(tasks_[stage]), [&](int i) {
            const Task& task = tasks_[stage][i];
            const int offset = offsets_[task.patch];
            patches_[task.patch].run(PatchOperator::Stage(stage), task.index, &in[offset], &out[offset]);
        });
    }
}

void MatrixFreeSystem::constrain(Eigen::VectorXd& vector) const {
    const int dimension = model_.mesh.dimension;
    for (const Constraint& constraint : constraints_) {
        Vec3 sum = Vec3::Zero();
        for (const Copy& copy : constraint.copies)
            for (int c = 0; c < dimension; ++c)
                sum[c] += vector[copy.first + c * copy.stride];
        const Vec3 mean = constraint.projection * sum / countOf(constraint.copies);
        for (const Copy& copy : constraint.copies)
            for (int c = 0; c < dimension; ++c)
                vector[copy.first + c * copy.stride] = mean[c];
    }
}

Eigen::VectorXd MatrixFreeSystem::copied(const std::vector<Vec3>& byNode) const {
    Eigen::VectorXd vector = Eigen::VectorXd::Zero(size());
    forEachCopy([&](int node, const Copy& copy) {
        for (int c = 0; c < model_.mesh.dimension; ++c)
            vector[copy.first + c * copy.stride] = byNode[node][c];
    });
    return vector;
}

std::vector<Vec3> MatrixFreeSystem::summed(const Eigen::VectorXd& vector) const {
    std::vector<Vec3> byNode(copyCounts_.size(), Vec3::Zero());
    forEachCopy([&](int node, const Copy& copy) {
        for (int c = 0; c < model_.mesh.dimension; ++c)
            byNode[node][c] += vector[copy.first + c * copy.stride];
    });
    return byNode;
}

} // namespace caspian
