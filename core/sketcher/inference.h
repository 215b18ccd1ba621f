#pragma once

#include "core/model/sketch.h"

namespace caspian {

/// Adds the constraints that the curves from `first` on meet as they were drawn: coincident, midpoint, horizontal,
/// vertical, tangent and concentric. A sketch that has no constraints yet gains those of all its curves.
void inferConstraints(Sketch& sketch, int first);
/// Infers all constraints of a sketch that has none, such as an imported one: it must hold together before its first
/// dimension can move it.
inline void inferIfUnconstrained(Sketch& sketch) {
    inferConstraints(sketch, countOf(sketch.curves));
}

/// Ties the loose ends of a curve to the curves that they touch, with tangency where there is no kink.
void inferJoints(Sketch& sketch, int curve);

/// The nearest horizontal and vertical lines on all four sides of a point.
struct Enclosure {
    /// Left, bottom, right and top.
    std::array<int, 4> lines{-1, -1, -1, -1};
    Box bounds;
};

std::optional<Enclosure> enclosureOf(const std::vector<Curve>& curves, const Vec3& point, double tolerance);

/// Adds a construction point where two curves cross, or would if they were longer.
Entity addCrossing(Sketch& sketch, const Vec3& at, int first, int second);

} // namespace caspian
