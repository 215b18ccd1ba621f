#include "core/model/overrides.h"

#include <fmt/core.h>

namespace caspian {

void setParameter(Problem& problem, const Parameter& given, const std::string& option) {
    std::vector<std::string> names;
    for (Parameter& parameter : problem.parameters) {
        if (parameter.name == given.name) {
            parameter = given;
            return;
        }
        names.push_back(parameter.name);
    }
    throw badInput(
        fmt::format("{}: The file has no parameter \"{}\". {}", option, given.name, suggestion(given.name, names)));
}

} // namespace caspian
