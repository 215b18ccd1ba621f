#pragma once

#include "app/model_overrides.h"

#include <CLI/CLI.hpp>

// The options that fill a ModelOverrides, as both programs declare them.
namespace caspian {

inline CLI::Option* addSetOption(CLI::App& command, ModelOverrides& overrides) {
    return command.add_option("--set", overrides.assignments, "Give a parameter another value")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false);
}

inline CLI::Option* addSubdivisionsOption(CLI::App& command, ModelOverrides& overrides) {
    return command
        .add_option("--subdivisions", overrides.subdivisions,
                    "Subdivisions of each knot span: N, or one per direction as N,M")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->check(CLI::Range(1, maxSubdivisions));
}

inline CLI::Option* addElementSizeOption(CLI::App& command, ModelOverrides& overrides) {
    return command.add_option("--element-size", overrides.elementSize, "Mesh by this length")->type_name("H");
}

} // namespace caspian
