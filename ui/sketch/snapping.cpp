#include "ui/sketch/snapping.h"

#include "core/base/angle.h"
#include "core/cad/curves.h"
#include "core/sketcher/inference.h"
#include "core/spline/construct.h"
#include "ui/common/text.h"
#include "ui/viewport/grid.h"
#include "ui/viewport/picking.h"

#include <QLocale>
#include <QRegularExpression>

namespace caspian::ui {
namespace {

/// `near` chooses the rectangle whose centre is among them.
std::vector<Snap> landmarksOf(const Problem& problem, const Vec3& near) {
    std::vector<Snap> landmarks;
    const auto add = [&](const std::optional<Vec3>& at, const QString& name = {}) {
        if (at)
            landmarks.push_back({*at, Snap::Kind::Point, name});
    };
    const Sketch& sketch = problem.sketch;
    for (const Curve& curve : sketch.curves) {
        for (const EntityKind end : {EntityKind::Start, EntityKind::End})
            add(pointOf(curve, end));
        for (std::size_t i = 1; i + 1 < curve.points.size() && curve.kind == CurveKind::Spline; ++i)
            add(curve.points[i]);
    }
    for (const Curve& curve : sketch.curves) {
        add(pointOf(curve, EntityKind::Centre), "Centre");
        add(pointOf(curve, EntityKind::Middle), "Midpoint");
        for (int quarter = 0; quarter < 4 && curve.kind == CurveKind::Circle; ++quarter)
            add(curve.points[0] +
                turnAbout(Vec3::UnitZ(), 90 * quarter * degree).col(0) * (curve.points[1] - curve.points[0]).norm());
    }
    if (const auto enclosure = enclosureOf(sketch.curves, near, toleranceOf(sketch)))
        add(enclosure->bounds.center(), "Centre");
    for (const Patch& patch : problem.patches)
        for (const Part& corner : Part::all(2, 2))
            if (!patch.isSketched)
                add(patch.shape.points[patch.shape.indicesOn(corner).front()]);
    return landmarks;
}

} // namespace

Vec3 snapToGrid(const Pointer& pointer, const Vec3& point) {
    return pointer.modifiers.testFlag(Qt::ControlModifier) ? point : Grid(pointer.projector).nearest(point);
}

Snap snap(const Pointer& pointer, const Problem& problem, const std::vector<Vec3>& extraPoints) {
    const Vec3 free = pointer.inPlane();
    if (pointer.modifiers.testFlag(Qt::ControlModifier))
        return {free};
    std::vector<Snap> landmarks = landmarksOf(problem, free);
    for (const Vec3& point : extraPoints)
        landmarks.insert(landmarks.begin(), {point, Snap::Kind::Point});
    Snap best{snapToGrid(pointer, free), Snap::Kind::Grid};
    double nearest = 8;
    for (const Snap& landmark : landmarks) {
        if (const double distance = length(pointer.projector.toScreen(landmark.at) - pointer.pixel);
            distance < nearest - 1e-3) {
            nearest = distance;
            best = landmark;
        }
    }
    if (best.kind == Snap::Kind::Point)
        return best;
    const Vec3 onGrid = best.at;
    nearest = 5;
    for (int index = 0; index < countOf(problem.sketch.curves); ++index) {
        const Curve& curve = problem.sketch.curves[index];
        if (const double distance = distanceToPolyline(pointer.projector, polylineOf(curve), pointer.pixel);
            distance < nearest) {
            // From the grid point, so that on a level or upright line the other coordinate stays round.
            const CurveProbe probe(curve);
            const Vec3 onCurve = probe.at(probe.nearest(onGrid));
            const double noise = 1e-4 * pointer.projector.unitsPerPixel();
            nearest = distance;
            best = {((onCurve - onGrid).array().abs() < noise).select(onGrid, onCurve), Snap::Kind::Curve, {}, index};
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
