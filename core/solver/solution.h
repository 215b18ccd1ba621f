#pragma once

#include "core/assembly/discrete_model.h"
#include "core/element/element_types.h"
#include "core/model/stages.h"
#include "core/solver/contact_result.h"
#include "core/solver/plastic_states.h"

namespace caspian {

struct Timings {
    double assembly = 0;
    /// All other time from the meshed model to the solution.
    double solve = 0;

    double total() const { return assembly + solve; }
};

/// One element type's answer. Immutable once made, so threads can share it.
struct Solution {
    std::shared_ptr<const DiscreteModel> model;
    Formulation formulation;
    /// By node.
    std::vector<Vec3> displacements;
    /// The mixed element's p over the assumed modulus, by node of its PressureSpace, or CAS-V's θ_c by cell.
    Eigen::VectorXd assumedStrains = {};
    /// By support.
    std::vector<Vec3> reactions = {};
    /// Of the reactions, about the origin.
    std::vector<Vec3> moments = {};
    double strainEnergy = 0;
    Timings seconds = {};
    std::vector<std::string> warnings = {};
    /// None if the solver was direct.
    std::optional<int> iterationSteps = std::nullopt;
    /// The time in the loading that it belongs to.
    double time = 1;
    /// Of Newton's method, from the start of the loading.
    int newtonIterations = 0;
    /// False past buckling or creasing.
    bool isStable = true;
    /// By obstacle.
    std::vector<ContactResult> contacts = {};
    SidePressures sidePressures = {};
    Wetness wetness = {};
    /// By load and node, as the wetness is: the side of each seal that its fluid must not reach.
    Wetness drySides = {};
    /// The highest pressure of any fluid, if the problem has one.
    std::optional<double> fluidPressure = std::nullopt;
    /// Whether a fluid under pressure has got past all contact.
    bool leaks = false;
    /// Half the work of the internal forces along the displacement. In a linear body it is the strain energy.
    double secantEnergy = 0;
    /// The work of the loads along the displacement.
    double loadWork = 0;
    /// The largest sum of the sizes of all nodal loads so far, which round-off is relative to.
    double loadSize = 0;
    /// Null unless it was found with a material that can yield.
    std::shared_ptr<const PlasticStates> plasticStates = nullptr;

    const Mesh& mesh() const { return model->mesh; }
    /// Whether it is at the end of all stages, which exact solutions and references belong to.
    bool isFinal() const { return time == stageCount(model->problem); }
    /// A mode of vibration is linear, whatever the materials.
    ElementType elementUsed() const {
        return plasticStates || model->problem.isLarge() ? elementUsedFor(formulation.element, model->problem)
                                                         : formulation.element;
    }
    bool hasYielded() const { return plasticStates && caspian::hasYielded(plasticStates->all()); }
    /// Whether it has yielded and been unloaded, so that no force does work along the displacement that is left.
    bool hasPermanentSet() const {
        return hasYielded() && std::abs(secantEnergy) <= 1e-6 * loadSize * largestDisplacement();
    }
    /// The largest displacement of any node.
    double largestDisplacement() const;
    /// Finds the works, the reactions and their moments from the displacement and the forces, all by component.
    void setForces(const Dofs& dofs, const Eigen::VectorXd& displacement, const Eigen::VectorXd& internal,
                   const Eigen::VectorXd& loads);
    /// The same with the model's own components and loads.
    void setForces(const Eigen::VectorXd& displacement, const Eigen::VectorXd& internal) {
        setForces(model->dofs, displacement, internal, model->loads);
    }
};

} // namespace caspian
