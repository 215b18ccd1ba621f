#pragma once

#include "core/analysis/discrete_model.h"

namespace caspian {

struct Timings {
    double assembly = 0;
    double solve = 0;

    double total() const { return assembly + solve; }
};

/// One element type's answer. Immutable once made, so threads can share it.
struct Solution {
    std::shared_ptr<const DiscreteModel> model;
    Formulation formulation;
    /// By node.
    std::vector<Vec3> displacements;
    /// By node of the PressureSpace, for the mixed element.
    Eigen::VectorXd pressures = {};
    /// By support.
    std::vector<Vec3> reactions = {};
    double strainEnergy = 0;
    Timings seconds = {};
    std::vector<std::string> warnings = {};

    const Mesh& mesh() const { return model->mesh; }
};

/// Throws an Error if the model can move freely or its equations are singular.
Solution solve(const std::shared_ptr<const DiscreteModel>& model, const Formulation& formulation, const Job& job = {});

/// Meshes a problem and solves it with its own element type.
Solution solve(const Problem& problem, const Job& job = {});

} // namespace caspian
