#pragma once

#include "core/edit/sketch_edits.h"

namespace caspian {

/// What a user enters for a dimension: a number, an expression, or a parameter with its value, as in "d = 10". A lone
/// name that is not known yet becomes a parameter with the dimension's present value.
struct DimensionInput {
    Formula formula;
    std::optional<double> parameterValue = std::nullopt;
};

// Each of these moves the sketch to meet its constraints, and rebuilds the patches. If one throws, as it does for
// constraints that conflict, the problem is as it was.

std::vector<Notice> addConstraint(Problem& problem, const Constraint& constraint, const Job& job = {});
/// Throws an Error if the other constraints decide that dimension already.
std::vector<Notice> addDimension(Problem& problem, Constraint dimension, const DimensionInput& input,
                                 const Job& job = {});
std::vector<Notice> setDimension(Problem& problem, int index, const DimensionInput& input, const Job& job = {});
/// Moves a point of a curve as near to a place as the constraints allow. Throws an Error if they hold it still.
std::vector<Notice> moveSketchPoint(Problem& problem, int curve, int point, const Vec3& to, const Job& job = {});
/// The depth or the angle of a swept solid.
std::vector<Notice> setSweepAmount(Problem& problem, const DimensionInput& input, const Job& job = {});

void deleteConstraint(Problem& problem, int index);

} // namespace caspian
