#pragma once

#include "core/spline/nurbs.h"

namespace caspian {

/// det J of a patch in the plane (dimension 2) or in space (3).
double jacobian(const Mat3& tangents, int dimension);

/// Length, area or volume per unit of parameter along the given directions; 1 along none.
double jacobianAlong(const Mat3& tangents, const std::vector<int>& directions);

/// The unit normal of a side that points out of the patch; zero where the side has collapsed.
Vec3 outwardNormal(const Mat3& tangents, int dimension, const Part& side, double handedness);

/// Length, area or volume.
double measure(const Nurbs& shape);

/// +1 where det J is mostly positive, else −1.
double handednessOf(const Nurbs& patch);

/// A lattice of parameters that cuts every span into equal parts.
struct Lattice {
    std::array<std::vector<double>, 3> lines{{{0}, {0}, {0}}};

    Lattice(const Nurbs& shape, int partsPerSpan);
    /// A lattice with at least `parts` intervals in each direction, and at least `partsPerSpan` in each span.
    static Lattice atLeast(const Nurbs& shape, int parts, int partsPerSpan = 1);

    Index3 counts() const { return {countOf(lines[0]), countOf(lines[1]), countOf(lines[2])}; }
    Vec3 at(const Index3& i) const { return {lines[0][i[0]], lines[1][i[1]], lines[2][i[2]]}; }

    /// Calls visit(start, size) for each cell. The size is 0 in the directions that the shape lacks.
    template <class Visitor>
    void forEachCell(Visitor&& visit) const {
        Index3 cells{1, 1, 1};
        Index3 step{0, 0, 0};
        for (int d = 0; d < 3; ++d) {
            step[d] = lines[d].size() > 1 ? 1 : 0;
            cells[d] = countOf(lines[d]) - step[d];
        }
        forEachIndex(cells, [&](const Index3& i) {
            const Vec3 start = at(i);
            const Vec3 size = at({i[0] + step[0], i[1] + step[1], i[2] + step[2]}) - start;
            visit(start, size);
        });
    }
};

/// Positions at which det J has the sign opposite to the patch's, the worst first. Zeros of det J are no folds.
std::vector<Vec3> foldedPoints(const Nurbs& patch);

struct Projection {
    Vec3 parameter;
    double distance;
};

/// The point of the shape nearest to `target`.
Projection project(const Nurbs& shape, const Vec3& target);
/// The nearest point that can be reached downhill from the parameters `start`.
Projection projectFrom(const Nurbs& shape, const Vec3& target, const Vec3& start);

} // namespace caspian
