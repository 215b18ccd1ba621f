#pragma once

#include "core/base/job.h"
#include "core/cad/shape_samples.h"

namespace caspian::cad {

struct Extrusion {
    TopoDS_Shape profile;
    Eigen::Isometry3d frame;
    Vec3 travel;
    /// Fractions of the travel, from 0 to 1, at which edges run around the walls.
    std::vector<double> levels;
};

/// A solid whose faces all lie either across one direction or along it, as those of a stepped or pocketed extrusion do.
struct Steps {
    /// The faces across the direction at one height.
    struct Tread {
        TopoDS_Shape faces;
        Vec3 point;
    };

    Vec3 direction;
    std::vector<Tread> treads;
};

struct Revolution {
    /// The radius is its x and the axis its y; the solid begins in this plane.
    Eigen::Isometry3d frame;
    double angle;

    bool isWhole() const { return angle == wholeTurn; }
};

/// A solid, and the ways in which it is the sweep of a profile.
struct Body {
    TopoDS_Shape solid;
    std::vector<FaceSamples> faces;
    Box bounds;
    /// A box has three. The usual one comes first.
    std::vector<Extrusion> extrusions;
    std::optional<Revolution> revolution;
    /// The one with the fewest treads comes first.
    std::vector<Steps> steps;
    /// Its place among the file's solids.
    int number = 0;
};

Box boundsOf(const std::vector<Body>& bodies);

/// Recognized from the faces' shapes, so B-spline faces do as well as planes and cylinders.
std::vector<Body> bodiesOf(const TopoDS_Shape& solids, const Job& job);

/// The bodies as revolutions about one axis, or nothing if they have none in common.
std::vector<Revolution> coaxialRevolutions(const std::vector<Body>& bodies);

bool areParallel(const Vec3& a, const Vec3& b);

} // namespace caspian::cad
