#include "ui/sketch/snapping.h"

#include "core/base/angle.h"
#include "core/cad/curves.h"
#include "core/spline/construct.h"
#include "ui/common/text.h"
#include "ui/viewport/grid.h"
#include "ui/viewport/picking.h"

#include <QLocale>
#include <QRegularExpression>

namespace caspian::ui {
namespace {

std::vector<Vec3> landmarksOf(const Problem& problem) {
    std::vector<Vec3> points;
    for (const Curve& curve : problem.sketch.curves) {
        const CurveProbe probe(curve);
        if (curve.kind == CurveKind::Circle)
            points.insert(points.end(), {curve.points[0], probe.at(0), probe.at(0.25), probe.at(0.5), probe.at(0.75)});
        else if (curve.kind == CurveKind::EllipseArc)
            points.insert(points.end(), {curve.points[0], probe.at(0), probe.at(1)});
        else
            points.insert(points.end(), curve.points.begin(), curve.points.end());
    }
    for (const Patch& patch : problem.patches)
        for (const Part& corner : Part::all(2, 2))
            if (!patch.isSketched)
                points.push_back(patch.shape.boundary(corner).points.front());
    return points;
}

} // namespace

Vec3 snapToGrid(const Pointer& pointer, const Vec3& point) {
    return pointer.modifiers.testFlag(Qt::ControlModifier) ? point : Grid(pointer.projector).nearest(point);
}

Snap snap(const Pointer& pointer, const Problem& problem, const std::vector<Vec3>& extraPoints) {
    Vec3 free = pointer.projector.toWorld(pointer.pixel);
    free.z() = 0;
    if (pointer.modifiers.testFlag(Qt::ControlModifier))
        return {free};
    std::vector<Vec3> landmarks = landmarksOf(problem);
    landmarks.insert(landmarks.begin(), extraPoints.begin(), extraPoints.end());
    Snap best{snapToGrid(pointer, free), Snap::Kind::Grid};
    double nearest = 8;
    for (const Vec3& point : landmarks) {
        if (const double distance = length(pointer.projector.toScreen(point) - pointer.pixel); distance < nearest) {
            nearest = distance;
            best = {point, Snap::Kind::Point};
        }
    }
    if (best.kind == Snap::Kind::Point)
        return best;
    const Vec3 onGrid = best.at;
    nearest = 5;
    for (const Curve& curve : problem.sketch.curves) {
        if (const double distance = distanceToPolyline(pointer.projector, polylineOf(curve), pointer.pixel);
            distance < nearest) {
            // From the grid point, so that on a level or upright line the other coordinate stays round.
            const CurveProbe probe(curve);
            const Vec3 onCurve = probe.at(probe.nearest(onGrid));
            const double noise = 1e-4 * pointer.projector.unitsPerPixel();
            nearest = distance;
            best = {((onCurve - onGrid).array().abs() < noise).select(onGrid, onCurve), Snap::Kind::Curve};
        }
    }
    return best;
}

std::optional<Vec3> readCoordinates(QString text, const Vec3& previous) {
    text = text.trimmed();
    const Vec3 base = text.startsWith('@') ? previous : Vec3::Zero();
    const QRegularExpression separator(QLocale().decimalPoint() == "," ? "[;<\\s]+" : "[,;<\\s]+");
    const QStringList parts = text.mid(text.startsWith('@') ? 1 : 0).split(separator, Qt::SkipEmptyParts);
    const auto first = parts.size() == 2 ? readNumber(parts[0]) : std::nullopt;
    const auto second = parts.size() == 2 ? readNumber(parts[1]) : std::nullopt;
    if (!first || !second || std::max(std::abs(*first), std::abs(*second)) > 1e15)
        return std::nullopt;
    if (text.contains('<'))
        return base + turnAbout(Vec3::UnitZ(), *second * degree) * Vec3(*first, 0, 0);
    return base + Vec3(*first, *second, 0);
}

} // namespace caspian::ui
