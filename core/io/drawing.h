#pragma once

#include "core/io/import_source.h"

#include <variant>

namespace caspian {

/// An arc of a circle or an ellipse: centre + first · cos t + second · sin t, for t from `from` up to `to`. Any affine
/// map of it has the same form.
struct Conic {
    Vec3 centre;
    Vec3 first;
    Vec3 second;
    double from;
    double to;

    Vec3 at(double angle) const { return centre + first * std::cos(angle) + second * std::sin(angle); }
};

/// One curve of a drawing. A line is a NURBS of two points.
using Figure = std::variant<Nurbs, Conic>;

/// The point at a fraction of the parameter's range.
Vec3 pointOn(const Figure& figure, double fraction);
/// Both ends, and enough points between them to show the figure's course.
std::vector<Vec3> pointsAlong(const Figure& figure);
Figure mapped(const Figure& figure, const Eigen::Affine3d& map);

enum class Linetype { Continuous, Dashed };

struct Stroke {
    Figure figure;
    /// An index into the drawing's layers.
    int layer = 0;
    Linetype linetype = Linetype::Continuous;
};

/// The curves of a technical drawing, with its blocks put in place.
struct TechnicalDrawing {
    std::vector<Stroke> strokes;
    /// Those that hold a curve.
    std::vector<Layer> layers;
    std::optional<LengthUnit> unit;
    std::vector<std::string> warnings;

    /// For each layer, whether any of its curves is not dashed.
    std::vector<bool> layersWithSolidLines() const;
};

} // namespace caspian
