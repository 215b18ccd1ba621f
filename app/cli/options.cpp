#include "app/cli/options.h"

#include <fmt/core.h>

namespace caspian::cli {
namespace {

void assign(Problem& problem, const std::string& assignment) {
    const auto equals = assignment.find('=');
    const auto value = equals == std::string::npos ? std::nullopt : parseNumber(assignment.substr(equals + 1));
    if (!value)
        throw badInput(fmt::format("--set: \"{}\" is not an assignment. Write NAME=NUMBER, as in nu=0.3.", assignment));
    setParameter(problem, {std::string(trimmed(assignment.substr(0, equals))), *value}, "--set");
}

} // namespace

LoadedProblem loadModel(const ModelOptions& options) {
    LoadedProblem loaded = readProblem(options.file);
    Problem& problem = loaded.problem;
    if (options.element)
        problem.formulation.element = choose(elementTypes, *options.element, "--element");
    problem.formulation.quadrature = options.quadrature.value_or(problem.formulation.quadrature);
    const int given = countOf(options.subdivisions);
    if (given > 1 && given != problem.dimension())
        throw badInput(
            fmt::format("--subdivisions: There are {} numbers. Give one, or one for each of the {} directions.", given,
                        problem.dimension()));
    for (int d = 0; d < 3 && given > 0; ++d)
        problem.subdivisions[d] = options.subdivisions[d < given ? d : 0];
    for (const std::string& assignment : options.assignments)
        assign(problem, assignment);
    return loaded;
}

void printWarnings(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings)
        fmt::print(stderr, "Warning: {}\n", warning);
}

} // namespace caspian::cli
