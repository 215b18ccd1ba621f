#pragma once

#include "core/base/vec.h"

#include <functional>
#include <vector>

namespace caspian::layout {

using Vec2 = Eigen::Vector2d;

inline double cross(const Vec2& a, const Vec2& b) {
    return a.x() * b.y() - a.y() * b.x();
}

/// A boundary curve, tabulated for the search. Places on it are fractions of its length; on a closed track they wrap.
class Track {
public:
    struct Sample {
        Vec2 position;
        Vec2 tangent;
    };

    Track(const std::function<Sample(double)>& curve, double first, double last, bool isClosed);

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
    template <class Value>
    Value lookUp(const std::vector<Value>& table, double place, const Value& perLap) const;

    bool isClosed_;
    double length_ = 0;
    std::vector<double> parameters_;
    std::vector<Vec2> positions_;
    std::vector<Vec2> tangents_;
    std::vector<double> turnings_;
};

} // namespace caspian::layout
