#pragma once

#include "core/results/singular_points.h"
#include "core/results/surface.h"

#include <limits>

namespace caspian {

struct Extreme {
    double value;
    Vec3 position = Vec3::Zero();
    Location location = {};
};

struct FieldExtremes {
    Extreme lowest{std::numeric_limits<double>::infinity()};
    Extreme highest{-std::numeric_limits<double>::infinity()};
    /// The range that holds all but the outer 0.5 % of the samples at each end.
    Range bulk;

    /// The extreme that is furthest from zero.
    const Extreme& peak() const { return -lowest.value > highest.value ? lowest : highest; }
};

using Extremes = std::array<FieldExtremes, fields.size()>;

/// The size of the principal strain that is furthest from zero.
double largestStrainOf(const Extremes& extremes);

/// A field's extremes over the samples of a surface, without those in singular zones if any are given.
FieldExtremes findExtremes(Field field, const Surface& surface, const std::vector<State>& states,
                           const SingularZones* leftOut = nullptr);
/// The same for every field.
Extremes findExtremes(const Surface& surface, const std::vector<State>& states, const SingularZones* leftOut = nullptr);
/// Whether the mesh is a solid with few enough elements for `searchInterior`.
bool hasSearchedInterior(const Mesh& mesh);
/// Widens such a solid's extremes to the corners, edge middles and centres of all its elements.
void searchInterior(const Solution& solution, Extremes& extremes, const Job& job = {});

/// The legend's range for a field, from the extremes of the pane that sets the scale. Never empty.
Range legendRange(const View& view, const Extremes& extremes);
/// One range for several load steps.
Range legendRangeOver(const View& view, std::span<const Extremes> steps);

} // namespace caspian
