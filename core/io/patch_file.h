#pragma once

#include "core/model/problem.h"

namespace caspian {

/// The most control points that one file may hold.
inline constexpr int maxFilePoints = 5000000;

/// The patches of a file in one of the isogeometric formats.
struct PatchFile {
    std::vector<Nurbs> patches;
    std::vector<std::string> warnings;

    /// Throws an Error, beginning with `place`, if the shape is invalid or one too many.
    void add(Nurbs shape, const std::string& place);
};

} // namespace caspian
