#pragma once

#include "core/model/problem.h"

namespace caspian {

/// Typical constants, in SI units.
struct MaterialPreset {
    std::string_view label;
    double youngsModulus;
    double poissonsRatio;
    double density;

    Material in(Units units) const;
};

inline constexpr std::array<MaterialPreset, 4> materialPresets{{
    {"rubber", 3e6, 0.4998, 1100},
    {"silicone", 1e6, 0.4995, 1150},
    {"soft tissue", 3e4, 0.49999, 1050},
    {"steel", 2.1e11, 0.3, 7850},
}};

/// Standard gravity in a system's unit of length per second squared.
double gravityIn(Units units);

/// An empty plane model with one material, rubber.
Problem blankProblem(Units units);

} // namespace caspian
