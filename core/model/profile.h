#pragma once

#include "core/base/error.h"
#include "core/model/sketch.h"

namespace caspian {

/// How far a point lies from a surface, positive on its free side, with the first and second derivatives.
struct Gap {
    double value = 0;
    Vec3 normal = Vec3::Zero();
    Mat3 curvature = Mat3::Zero();
    /// In the plane: how far along the curve the nearest point lies.
    double along = 0;

    Gap flipped() const { return {-value, -normal, -curvature, along}; }
};

/// Curves that are joined end to end, as lines and arcs. An open profile goes on straight beyond its ends.
class Profile {
public:
    /// Throws an Error at `place` unless the curves make one chain.
    Profile(const std::vector<Curve>& curves, const Place& place);

    /// Positive to its left. Sharp corners are rounded over about `rounding` to either side, which keeps the normal
    /// continuous for a side that slides over them.
    Gap gapAt(const Vec3& point, double rounding) const;
    std::vector<Vec3> polyline() const;

private:
    struct Piece {
        Vec3 start;
        Vec3 tangent;
        /// Positive if it turns left.
        double curvature;
        double length;
        /// Of its start.
        double along = 0;

        Vec3 pointAt(double distance) const;
        Vec3 tangentAt(double distance) const;
        /// From its whole line or circle. `along` is from its start.
        Gap gapAt(const Vec3& point) const;
    };

    static Piece pieceThrough(const Vec3& start, const Vec3& middle, const Vec3& end);

    /// With a long line before and after them, if it is open.
    std::vector<Piece> pieces_;
    bool isClosed_ = false;
};

} // namespace caspian
