#pragma once

#include "core/cad/shape_samples.h"

namespace caspian::cad {

struct Extrusion {
    TopoDS_Shape profile;
    Eigen::Isometry3d frame;
    Vec3 travel;
    /// Fractions of the travel, from 0 to 1, at which edges run around the walls.
    std::vector<double> levels;
};

struct Revolution {
    /// The radius is its x and the axis its y; the solid begins in this plane.
    Eigen::Isometry3d frame;
    double angle;
};

/// Recognized from the faces' shapes, so B-spline faces do as well as planes and cylinders.
std::optional<Extrusion> asExtrusion(const std::vector<FaceSamples>& faces);
std::optional<Revolution> asRevolution(const std::vector<FaceSamples>& faces);

} // namespace caspian::cad
