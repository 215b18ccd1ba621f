#pragma once

#include <array>
#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/vec.h"

namespace caspian {

/// How much of one parametric direction a part takes in.
enum class Extent { Whole, Start, End };

/// A patch, or one of its sides, edges or corners. The default is the whole patch.
struct Part {
    std::array<Extent, 3> extents{Extent::Whole, Extent::Whole, Extent::Whole};

    static Part side(int direction, Extent end);
    /// Every part of a patch that has `pinned` directions held at an end: 1 gives the sides.
    static std::vector<Part> all(int dimension, int pinned);
    /// Reads "u0", "v1w0" and the like.
    static std::optional<Part> parse(std::string_view name, int dimension);

    std::string name() const;
    int pinnedCount() const;
    bool isSide() const { return pinnedCount() == 1; }
    /// The direction that crosses a side.
    int normalDirection() const;
    /// A point of a side in a unit square or cube, from its shares along the side's own directions.
    Vec3 pointAt(const Vec3& shares, int dimension) const;
    /// The directions that run along the part.
    std::vector<int> freeDirections(int dimension) const;

    bool operator==(const Part&) const = default;
};

/// Visits the indices of a grid that lie on a part of it, the first running fastest.
template <class Visitor>
void forEachIndexOn(const Part& part, Index3 counts, Visitor&& visit) {
    Index3 first{0, 0, 0};
    for (int d = 0; d < 3; ++d) {
        if (part.extents[d] == Extent::End)
            first[d] = counts[d] - 1;
        if (part.extents[d] != Extent::Whole)
            counts[d] = 1;
    }
    forEachIndex(counts, [&](const Index3& i) { visit(Index3{first[0] + i[0], first[1] + i[1], first[2] + i[2]}); });
}

inline constexpr std::string_view directionNames = "uvw";

} // namespace caspian
