#pragma once

#include "core/base/job.h"
#include "core/cad/occ.h"
#include "core/layout/layout.h"

namespace caspian::cad {

/// Curves in the plane z = 0, cut where they meet, and the regions that they enclose.
struct Outline {
    struct Edge {
        Handle(Geom_Curve) curve;
        double first;
        double last;

        /// At a fraction of the parameter's range.
        Vec3 pointAt(double fraction) const { return fromOcc(curve->Value(std::lerp(first, last, fraction))); }
        CurveHandle asCurve() const { return new Geom_TrimmedCurve(curve, first, last); }
        Nurbs asNurbs() const { return pieceOf(curve, first, last); }
    };

    struct Region {
        /// The outer loop, then the holes. A side's track is the number of its edge.
        std::vector<layout::Loop> loops;
        Vec3 insidePoint;
        /// How many separate outlines lie around this region's own.
        int depth = 0;
        /// From the curves themselves, by Green's theorem.
        double area = 0;
    };

    std::vector<Edge> edges;
    /// The edges as tracks and their ends as nodes, without cells.
    layout::Layout skeleton{nullptr};
    std::vector<Region> regions;
    /// The number of connected groups of edges that enclose something.
    int islandCount = 0;
    /// How far the end of an edge may be from its node.
    double tolerance = 0;

    /// The region that holds a point, or −1.
    int regionAt(const Vec3& point) const;
    /// The regions that are material if each outline inside another is a hole in it.
    std::vector<int> materialRegions() const;
};

/// Whether a point where one arc carries on another of the same circle stays a corner of the patches.
enum class ArcJoints { Keep, Remove };

/// Curves closer than `tolerance` meet, or are one. Curves that enclose nothing are left out.
Outline arrange(const std::vector<CurveHandle>& curves, double tolerance, ArcJoints joints = ArcJoints::Keep,
                const Job& job = {});

} // namespace caspian::cad
