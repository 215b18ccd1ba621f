#pragma once

#include "core/base/vec.h"
#include "core/spline/knot_vector.h"
#include "core/spline/part.h"

#include <vector>

namespace caspian {

struct NurbsPoint {
    Vec3 position;
    /// Column k is the derivative along direction k; unused columns are zero.
    Mat3 tangents;
};

/// A tensor-product NURBS with 0 to 3 directions: a point, a curve, a surface or a solid.
struct Nurbs {
    std::vector<KnotVector> directions;
    /// Cartesian, the first direction running fastest.
    std::vector<Vec3> points;
    std::vector<double> weights;

    /// The straight line, quadrilateral or hexahedron between 2, 4 or 8 corners, given in grid order.
    static Nurbs multilinear(std::vector<Vec3> corners);

    int dimension() const { return countOf(directions); }
    Index3 counts() const;
    /// The parameters at the given fractions of each direction's range.
    Vec3 parameterAt(const Vec3& fractions) const;
    /// The box around the control points, which holds the shape.
    Box bounds() const;

    NurbsPoint evaluate(const Vec3& parameter) const;
    Vec3 positionAt(const Vec3& fractions) const { return evaluate(parameterAt(fractions)).position; }

    /// The control points that belong to a part, in the order of `boundary(part)`.
    std::vector<int> indicesOn(const Part& part) const;
    Nurbs boundary(const Part& part) const;
    /// The parameters in this shape of the point at `onPart` in `boundary(part)`.
    Vec3 liftParameter(const Part& part, const Vec3& onPart) const;

    /// The first thing that keeps this from being a valid NURBS, and how to mend it.
    std::optional<std::string> defect() const;

    bool operator==(const Nurbs&) const = default;
};

} // namespace caspian
