#pragma once

#include "core/model/problem.h"
#include "core/spline/measure.h"

#include <cmath>
#include <functional>

namespace caspian::test {

/// The area or volume of a model, or of the part that is made of one material.
inline double measureOf(const Problem& problem, const std::string& material = {}) {
    double sum = 0;
    for (const Patch& patch : problem.patches)
        sum += material.empty() || patch.material == material ? measure(patch.shape) : 0;
    return sum;
}

/// The sides, bonded ones too, where a point near the middle meets a condition.
inline Site sidesWhere(const Problem& problem, const std::function<bool(const Vec3&)>& holds) {
    Site site;
    for (int patch = 0; patch < countOf(problem.patches); ++patch)
        for (const Part& part : Part::all(problem.dimension(), 1))
            if (holds(problem.patches[patch].shape.boundary(part).positionAt(Vec3::Constant(0.4))))
                site.regions.push_back({patch, part});
    return site;
}

/// The sides where one coordinate is at a level.
inline Site sidesAt(const Problem& problem, int axis, double level) {
    return sidesWhere(problem, [=](const Vec3& at) { return std::abs(at[axis] - level) < 1e-9; });
}

} // namespace caspian::test
