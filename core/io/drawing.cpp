#include "core/io/drawing.h"

#include "core/spline/construct.h"

namespace caspian {

Vec3 pointOn(const Figure& figure, double fraction) {
    if (const auto* conic = std::get_if<Conic>(&figure))
        return conic->at(std::lerp(conic->from, conic->to, fraction));
    return std::get<Nurbs>(figure).positionAt({fraction, 0, 0});
}

std::vector<Vec3> pointsAlong(const Figure& figure) {
    constexpr int parts = 24;
    std::vector<Vec3> points;
    const auto* spline = std::get_if<Nurbs>(&figure);
    if (spline == nullptr) {
        for (int i = 0; i <= parts; ++i)
            points.push_back(pointOn(figure, 1.0 * i / parts));
        return points;
    }
    const KnotVector& knots = spline->directions[0];
    if (knots.degree == 1)
        return spline->points;
    for (const double t : knots.samples(std::max(4, parts / (countOf(knots.breaks()) - 1))))
        points.push_back(spline->evaluate({t, 0, 0}).position);
    return points;
}

Figure mapped(const Figure& figure, const Eigen::Affine3d& map) {
    if (const auto* conic = std::get_if<Conic>(&figure))
        return Conic{map * conic->centre, map.linear() * conic->first, map.linear() * conic->second, conic->from,
                     conic->to};
    return transformed(std::get<Nurbs>(figure), map);
}

std::vector<bool> TechnicalDrawing::layersWithSolidLines() const {
    std::vector<bool> hasSolidLines(layers.size(), false);
    for (const Stroke& stroke : strokes)
        if (stroke.linetype == Linetype::Continuous)
            hasSolidLines[stroke.layer] = true;
    return hasSolidLines;
}

} // namespace caspian
