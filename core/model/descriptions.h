#pragma once

#include "core/model/problem.h"

namespace caspian {

// Names for messages, in terms of what the user drew. They start in lower case and without an article.

/// "line from (0, 0) to (20, 0)"
std::string describe(const Curve& curve);
/// "centre (5, 5)", "x axis", or the name of a curve
std::string describe(const Sketch& sketch, const Entity& entity);
/// "length 20 of the line from (0, 0) to (20, 0)"
std::string describe(const Sketch& sketch, const Constraint& constraint);
/// Whoever wrote a patch into a file knows it by its number. Other patches are named by their place.
inline bool isKnownByNumber(const Patch& patch) {
    return !patch.isSketched && patch.body < 0;
}
/// The names of a site's regions, each once: all sides along one curve have the same.
std::vector<std::string> namesOf(const Problem& problem, const Site& site);
/// "Length" or "Tangent"
std::string_view labelOf(const Constraint& constraint);

Place placeOfConstraint(const Sketch& sketch, int index);

} // namespace caspian
