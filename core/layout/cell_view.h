#pragma once

#include "core/layout/layout.h"

namespace caspian::layout {

/// A point on a cell's boundary: a corner, or a fraction of the way along the side that starts there.
struct Spot {
    Corner corner;
    double fraction = 0;
};

/// One cell's boundary as segments, for asking which straight cuts stay inside it.
class CellView {
public:
    CellView(const Layout& layout, int cell);

    const std::vector<Corner>& corners() const { return corners_; }
    const Side& sideAt(const Corner& corner) const { return cell_.loops[corner.loop][corner.side]; }
    double angleAt(const Corner& corner) const { return layout_.angleAt(cell_.loops[corner.loop], corner.side); }
    Vec2 positionOf(const Spot& spot) const { return layout_.pointOn(sideAt(spot.corner), spot.fraction); }

    /// The direction that leaves a corner at an angle from its outgoing side.
    Vec2 directionFrom(const Corner& corner, double angle) const;
    /// The two angles into which a line toward `target` divides the cell's angle at a spot; one is negative if the
    /// line leaves the cell.
    std::array<double, 2> anglesToward(const Spot& spot, const Vec2& target) const;

    /// Whether the line between two points touches the boundary nowhere but at its ends.
    bool isClear(const Vec2& from, const Vec2& to) const;
    bool canCut(const Spot& a, const Spot& b, double narrowestAngle) const;
    std::optional<Spot> firstHit(const Vec2& from, const Vec2& direction) const;
    /// The point of a side nearest to `point`.
    Spot foot(const Corner& side, const Vec2& point) const;

private:
    struct Segment {
        Vec2 from;
        Vec2 along;
        Corner side;
        double firstFraction;
        double share;
    };

    const Layout& layout_;
    const Cell& cell_;
    std::vector<Corner> corners_;
    std::vector<Segment> segments_;
};

} // namespace caspian::layout
