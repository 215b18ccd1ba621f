#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace caspian {

inline constexpr int maxDegree = 25;

/// A distinct knot value and how often it is repeated.
struct Break {
    double value;
    int multiplicity;
};

/// The degree + 1 B-splines that are not zero at a parameter, numbered from `first`.
struct SplineValues {
    int first;
    std::array<double, maxDegree + 1> value;
    std::array<double, maxDegree + 1> slope;
};

/// An open knot vector over any range.
struct KnotVector {
    int degree = 1;
    std::vector<double> knots{0, 0, 1, 1};

    /// The multiplicities of the first and last break are ignored: the ends are always open.
    static KnotVector fromBreaks(int degree, const std::vector<Break>& breaks);

    int functionCount() const { return static_cast<int>(knots.size()) - degree - 1; }
    double front() const { return knots.front(); }
    double back() const { return knots.back(); }
    double length() const { return back() - front(); }
    double at(double fraction) const { return fraction >= 1 ? back() : front() + fraction * length(); }

    std::vector<Break> breaks() const;
    std::vector<double> grevillePoints() const;
    /// The function whose Greville point is nearest: at an end or a C⁰ knot, the one that is 1 there.
    int functionNearest(double t) const;
    /// Parameters that cut every span into `parts`, both ends included.
    std::vector<double> samples(int parts) const;

    /// The index i with knots[i] ≤ t < knots[i + 1]; the last span includes its end.
    int spanAt(double t) const;
    SplineValues evaluate(double t) const { return evaluate(t, spanAt(t)); }
    SplineValues evaluate(double t, int span) const;

    /// What keeps this from being a valid open knot vector, and how to mend it.
    std::optional<std::string> defect() const;

    bool operator==(const KnotVector&) const = default;
};

/// Adds `added` to sorted `breaks`, or raises the multiplicity of one within `tolerance`. True if anything changed.
bool mergeBreak(std::vector<Break>& breaks, const Break& added, double tolerance);

} // namespace caspian
