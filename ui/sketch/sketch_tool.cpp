#include "ui/sketch/sketch_tool.h"

#include "core/cad/curves.h"
#include "ui/sketch/constraint_marks.h"
#include "ui/viewport/overlay.h"
#include "ui/viewport/picking.h"

#include <QPainter>

namespace caspian::ui {
namespace {

/// An axis reaches across the pane.
std::vector<Vec3> outlineOf(const Sketch& sketch, const Entity& curve, const Projector& projector) {
    if (!curve.isAxis())
        return polylineOf(sketch.curves[curve.index]);
    const Vec3 along = Vec3::Unit(curve.kind == EntityKind::XAxis ? 0 : 1);
    return {projector.toWorld(projector.pane().topLeft()).cwiseProduct(along),
            projector.toWorld(projector.pane().bottomRight()).cwiseProduct(along)};
}

} // namespace

void SketchTool::paint(QPainter& painter, const Projector& projector, int) const {
    paintMarks(painter, box, projector);
    std::vector<QRectF> taken;
    paintTag(painter, theme(), projector.pane(), projector.pane().topLeft() + QPointF(40, 4),
             hint().section(". ", 0, 0), taken);
}

std::optional<Entity> SketchTool::curveUnder(const Pointer& pointer,
                                             const std::function<bool(const Entity&)>& isWanted) const {
    std::optional<Entity> found;
    double nearest = 7;
    const auto consider = [&](const Entity& curve, double handicap) {
        if (!isWanted(curve))
            return;
        const double distance =
            distanceToPolyline(pointer.projector, outlineOf(sketch(), curve, pointer.projector), pointer.pixel);
        if (distance + handicap < nearest) {
            nearest = distance;
            found = curve;
        }
    };
    for (int curve = 0; curve < countOf(sketch().curves); ++curve)
        consider({EntityKind::Curve, curve}, 0);
    for (const EntityKind axis : {EntityKind::XAxis, EntityKind::YAxis})
        consider({axis}, 3);
    return found;
}

std::optional<Entity> SketchTool::entityUnder(const Pointer& pointer,
                                              const std::function<bool(const Entity&)>& isWanted) const {
    std::vector<Entity> points;
    for (const EntityKind kind : {EntityKind::Start, EntityKind::End, EntityKind::Centre, EntityKind::Middle})
        for (int curve = 0; curve < countOf(sketch().curves); ++curve)
            if (pointOf(sketch().curves[curve], kind))
                points.push_back({kind, curve});
    for (int point = 0; point < countOf(sketch().points); ++point)
        points.push_back({EntityKind::Point, point});
    points.push_back({EntityKind::Origin});
    std::optional<Entity> found;
    double nearest = 7;
    for (const Entity& point : points) {
        const double distance = length(pointer.projector.toScreen(positionOf(sketch(), point)) - pointer.pixel);
        if (distance < nearest - 1e-3 && isWanted(point)) {
            nearest = distance;
            found = point;
        }
    }
    return found ? found : curveUnder(pointer, isWanted);
}

void SketchTool::paintEntity(QPainter& painter, const Projector& projector, const Entity& entity,
                             const QColor& colour) const {
    if (entity.index >= (entity.isOfCurve() ? countOf(sketch().curves) : countOf(sketch().points)))
        return;
    if (entity.isPoint()) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        painter.drawEllipse(projector.toScreen(positionOf(sketch(), entity)), 5.5, 5.5);
        return;
    }
    Lines lines{colour, entity.isAxis() ? 2.0 : 4.0};
    lines.add(outlineOf(sketch(), entity, projector));
    paintLines(painter, lines, projector);
}

} // namespace caspian::ui
