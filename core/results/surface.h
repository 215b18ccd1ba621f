#pragma once

#include "core/results/element_field.h"

namespace caspian {

/// Keeps the part of a solid whose coordinate along `axis` is below `position`, or above it if flipped.
struct CutPlane {
    int axis = 0;
    double position = 0;
    bool isFlipped = false;

    /// Positive on the side that is cut away.
    double excess(const Vec3& point) const { return (point[axis] - position) * (isFlipped ? -1 : 1); }

    bool operator==(const CutPlane&) const = default;
};

using Segment = std::array<int, 2>;

/// What can be seen of a mesh, as triangles. Elements share no vertices, so jumps between them stay sharp.
struct Surface {
    /// The vertices of one element stand together.
    std::vector<Location> locations;
    std::vector<Vec3> positions;
    std::vector<Index3> triangles;
    std::vector<Segment> knotLines;
    /// The edges of patches and of the cut.
    std::vector<Segment> outlines;
};

inline constexpr int usualSurfaceCells = 16000;

/// A plane mesh, or the free sides and the cut face of a solid, with about `cells` cells in all.
Surface tessellate(const Mesh& mesh, std::optional<CutPlane> cut, int cells, const Job& job = {});

/// The solution at each vertex.
std::vector<State> sample(const Solution& solution, const Surface& surface, const Job& job = {});
/// The same for a solution on another mesh of the problem than the surface's.
std::vector<State> sampleAcross(const Solution& solution, const Mesh& surfaceMesh, const Surface& surface,
                                const Job& job = {});

} // namespace caspian
