#include "core/model/presets.h"

#include <fmt/core.h>

namespace caspian {
namespace {

double rounded(double value) {
    return parseNumber(fmt::format("{:.5g}", value)).value_or(value);
}

} // namespace

Material MaterialPreset::in(Units units) const {
    const UnitSystem& system = rowOf(unitSystems, units);
    // Density is stress · time² / length², and every system counts seconds.
    return {std::string(label), rounded(youngsModulus / system.pascals), poissonsRatio,
            rounded(density * system.metres * system.metres / system.pascals)};
}

double gravityIn(Units units) {
    return rounded(9.80665 / rowOf(unitSystems, units).metres);
}

Problem blankProblem(Units units) {
    Problem problem;
    problem.units = units;
    problem.materials = {materialPresets.front().in(units)};
    return problem;
}

} // namespace caspian
