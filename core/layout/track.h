#pragma once

#include "core/base/vec.h"

#include <functional>
#include <vector>

namespace caspian::layout {

using Vec2 = Eigen::Vector2d;

inline double cross(const Vec2& a, const Vec2& b) {
    return a.x() * b.y() - a.y() * b.x();
}

/// The angle from one direction to another, between −π and π.
inline double turnBetween(const Vec2& from, const Vec2& to) {
    return std::atan2(cross(from, to), from.dot(to));
}

/// A boundary curve, tabulated for the search. Places on it are fractions of its length; on a closed track they wrap.
class Track {
public:
    struct Sample {
        Vec2 position;
        Vec2 tangent;
    };

    using Curve = std::function<Sample(double)>;

    /// `spans` is the number of the curve's polynomial pieces, none of which the table may step over.
    Track(const Curve& curve, double first, double last, int spans, bool isClosed);

    bool isClosed() const { return isClosed_; }
    bool isStraight() const { return turnings_.back() < 1e-7; }
    double length() const { return length_; }

    Vec2 position(double place) const;
    Vec2 tangent(double place) const;
    /// The curve's own parameter.
    double parameter(double place) const;
    /// How far the tangent turns from the start to a place, in radians, left and right turns adding up.
    double turning(double place) const;
    double placeOfTurning(double turning) const;

private:
    /// A place in the table: `share` of the way from entry `below` to the next, after some laps of a closed track.
    struct Entry {
        int below;
        double share;
        double laps;
    };

    /// Returns the largest turn from one entry to the next.
    double tabulate(const Curve& curve, double first, double last, int steps);
    Entry entryAt(double place) const;
    double lookUp(const std::vector<double>& table, double place) const;

    bool isClosed_;
    int steps_ = 0;
    double length_ = 0;
    std::vector<double> parameters_;
    std::vector<Vec2> positions_;
    std::vector<Vec2> tangents_;
    std::vector<double> turnings_;
};

} // namespace caspian::layout
