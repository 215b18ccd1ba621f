#include "core/io/result_json.h"

#include "core/io/discretization_json.h"
#include "core/results/element_field.h"

namespace caspian {
namespace {

Json probeJson(const State& state, int dimension) {
    Json node{{"displacement", toJson(state.displacement, dimension)}};
    for (int i = 0; i < stressComponentCount(dimension); ++i)
        node["stress"][std::string(stressComponents[i].key)] = state.stress[i];
    node["hydrostatic"] = fieldValue(Field::Hydrostatic, state);
    node["von_mises"] = fieldValue(Field::VonMises, state);
    node["principal_stresses"] = toJson(principalValuesOf(state.stress), 3);
    for (int i = 0; i < stressComponentCount(dimension); ++i)
        node["strain"][std::string(stressComponents[i].key)] = state.strain[i];
    node["principal_strains"] = toJson(principalValuesOf(state.strain), 3);
    node["strain_energy_density"] = strainEnergyDensityOf(state);
    if (state.large) {
        node["principal_stretches"] = toJson(state.large->stretches, 3);
        node["volume_ratio"] = state.large->volumeRatio;
    }
    return node;
}

Json probesJson(const Problem& problem, const std::vector<State>& states) {
    Json node = Json::object();
    for (int i = 0; i < countOf(problem.probes); ++i)
        node[problem.probes[i].name] = probeJson(states[i], problem.dimension());
    for (const Field field : {Field::ContactPressure, Field::PlasticStrain, Field::YieldedZone})
        for (int i = 0; i < countOf(problem.probes) && problem.has(field); ++i)
            node[problem.probes[i].name][std::string(rowOf(fields, field).key)] = fieldValue(field, states[i]);
    return node;
}

void addReactions(const Solution& solution, Json& root) {
    const Problem& problem = solution.model->problem;
    root["obstacles"] = Json::object();
    for (int i = 0; i < countOf(solution.contacts); ++i) {
        const ContactResult& contact = solution.contacts[i];
        root["obstacles"][problem.obstacles[i].name] = {{"force", toJson(contact.force, problem.dimension())},
                                                        {"max_pressure", contact.maxPressure},
                                                        {problem.dimension() == 3 ? "area" : "width", contact.extent},
                                                        {"penetration", contact.penetration}};
    }
    if (std::ranges::count(problem.loads, LoadKind::FluidPressure, &Load::kind) > 0)
        root["leaks"] = solution.leaks;
    for (const char* key : {"reactions", "moments", "torques", "torsional_stiffnesses"})
        root[key] = Json::array();
    for (int i = 0; i < countOf(solution.reactions); ++i) {
        root["reactions"].push_back(toJson(solution.reactions[i], solution.mesh().dimension));
        root["moments"].push_back(toJson(solution.moments[i], 3));
        root["torques"].push_back(numberOrNull(torqueOf(solution, i)));
        root["torsional_stiffnesses"].push_back(numberOrNull(torsionalStiffnessOf(solution, i)));
    }
}

} // namespace

Json toJson(const LoadHistory& history) {
    Json steps = Json::array();
    for (const auto& solution : std::span(history.steps).subspan(1)) {
        std::vector<State> states;
        for (const Location& probe : solution->model->probes)
            states.push_back(stateAt(*solution, probe).state);
        Json& step = steps.emplace_back(Json{{"time", toJson(solution->time)},
                                             {"strain_energy", solution->strainEnergy},
                                             {"probes", probesJson(solution->model->problem, states)}});
        addReactions(*solution, step);
    }
    return steps;
}

Json toJson(const FineSolution& fine, const ErrorEstimate& estimate) {
    const Problem& problem = fine.solution->model->problem;
    Json root{{"subdivisions", subdivisionsToJson(problem)},         {"element_size", elementSizeToJson(problem)},
              {"probes", probesJson(problem, fine.probes)},          {"stress_error", estimate.stress},
              {"stiffness_error", numberOrNull(estimate.stiffness)}, {"singular_points", Json::array()}};
    for (const Vec3& position : positionsOf(fine.singularPoints, fine.solution->mesh().topology.tolerance))
        root["singular_points"].push_back(toJson(position, problem.dimension()));
    return root;
}

Json toJson(const Solution& solution, const Summary& summary) {
    const Problem& problem = solution.model->problem;
    Json root{{"element", rowOf(elementTypes, solution.formulation.element).key},
              {"quadrature", solution.formulation.quadrature},
              {"subdivisions", subdivisionsToJson(problem)},
              {"element_size", elementSizeToJson(problem)},
              {"unknowns", solution.model->dofs.freeCount()},
              {"strain_energy", solution.strainEnergy},
              {"oscillation", summary.oscillation},
              {"probes", probesJson(problem, summary.probes)}};
    if (summary.errors.displacement)
        root["errors"]["displacement_l2"] = *summary.errors.displacement;
    if (summary.errors.stress)
        root["errors"]["stress_l2"] = *summary.errors.stress;
    addReactions(solution, root);
    root["reached"] = toJson(solution.time);
    root["newton_iterations"] = solution.newtonIterations;
    root["seconds"] = {
        {"assembly", solution.seconds.assembly}, {"solve", solution.seconds.solve}, {"sampling", summary.seconds}};
    root["solver"] = rowOf(solvers, solution.iterationSteps ? Solver::Iterative : Solver::Direct).key;
    if (solution.iterationSteps)
        root["steps"] = *solution.iterationSteps;
    root["warnings"] = summary.warnings;
    return root;
}

} // namespace caspian
