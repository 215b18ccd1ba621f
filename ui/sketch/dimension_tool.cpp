#include "ui/sketch/dimension_tool.h"

#include "core/model/constraint_checks.h"
#include "ui/sketch/constraint_marks.h"
#include "ui/sketch/dimension_editor.h"
#include "ui/sketch/dimension_text.h"

#include <QKeyEvent>

namespace caspian::ui {
namespace {

/// As in a drawing: a label beside two points asks for their vertical distance, and one above or below for the
/// horizontal one.
Constraint distanceBetween(const Sketch& sketch, Entity a, Entity b, const Vec3& label) {
    Box box(positionOf(sketch, a));
    box.extend(positionOf(sketch, b));
    const auto isBetween = [&](int axis) { return box.min()[axis] < label[axis] && label[axis] < box.max()[axis]; };
    if (box.sizes().head<2>().minCoeff() <= toleranceOf(sketch) || isBetween(0) == isBetween(1))
        return {ConstraintKind::Distance, {a, b}};
    const int axis = isBetween(0) ? 0 : 1;
    if (positionOf(sketch, a)[axis] > positionOf(sketch, b)[axis])
        std::swap(a, b);
    return {axis == 0 ? ConstraintKind::HorizontalDistance : ConstraintKind::VerticalDistance, {a, b}};
}

Constraint distanceFromLine(const Entity& point, const Entity& line) {
    if (!line.isAxis())
        return {ConstraintKind::Distance, {point, line}};
    return {line.kind == EntityKind::YAxis ? ConstraintKind::HorizontalDistance : ConstraintKind::VerticalDistance,
            {{}, point}};
}

Constraint dimensionOfTwo(const Sketch& sketch, std::vector<Entity> picks, const Vec3& label) {
    for (Entity& pick : picks)
        if (carrierOf(sketch, pick).value_or(Carrier()).isRound())
            pick.kind = EntityKind::Centre;
    if (picks[0].isAxis() || (picks[1].isPoint() && !picks[0].isPoint()))
        std::swap(picks[0], picks[1]);
    if (picks[1].isPoint())
        return distanceBetween(sketch, picks[0], picks[1], label);
    if (picks[0].isPoint())
        return distanceFromLine(picks[0], picks[1]);
    const auto directionOf = [&](int i) { return carrierOf(sketch, picks[i]).value_or(Carrier()).direction; };
    if (directionOf(0).cross(directionOf(1)).norm() < 1e-6)
        return distanceFromLine({EntityKind::Start, picks[0].index}, picks[1]);
    return {ConstraintKind::Angle, picks};
}

std::optional<Constraint> dimensionOf(const Sketch& sketch, const std::vector<Entity>& picks, const Vec3& label) {
    if (picks.empty() || (picks.size() == 1 && picks[0].kind != EntityKind::Curve))
        return std::nullopt;
    Constraint dimension{ConstraintKind::Radius, picks};
    if (const int curve = picks[0].index; picks.size() == 2)
        dimension = dimensionOfTwo(sketch, picks, label);
    else if (sketch.curves[curve].kind == CurveKind::Line)
        dimension = distanceBetween(sketch, {EntityKind::Start, curve}, {EntityKind::End, curve}, label);
    else if (sketch.curves[curve].kind == CurveKind::Circle)
        dimension.kind = ConstraintKind::Diameter;
    if (!fitsItsKind(sketch, dimension))
        return std::nullopt;
    dimension.value = roundedTo(measuredValue(sketch, dimension), 6);
    const bool measuresNothing = !dimension.isSigned() && measuredValue(sketch, dimension) <= toleranceOf(sketch);
    return measuresNothing ? std::nullopt : std::optional(dimension);
}

} // namespace

DimensionTool::DimensionTool(ToolBox& box) : SketchTool(box) {
    QObject::connect(&box.workbench.document, &Document::changed, &listener_, [this] {
        picks_.clear();
        draft_.reset();
    });
}

QString DimensionTool::hint() const {
    if (isEditing())
        return QString("Type the value and press Enter. ") + dimensionTip;
    if (picks_.empty())
        return "Click a line, an arc, a circle or a point to measure. Esc ends.";
    if (!draft_)
        return "Click a second point, a line or an axis. Esc ends.";
    return QString("Click where the dimension goes, or type its value%1. Esc ends.")
        .arg(picks_.size() == 1
                 ? ". For a distance or an angle, click a second curve, a point, an axis or the dot on an arc"
                 : "");
}

bool DimensionTool::mayPick(const Entity& entity) const {
    // A click on the middle of a curve mostly means the curve.
    if (entity.kind == EntityKind::Middle && (picks_.empty() || sketch().curves[entity.index].kind == CurveKind::Line))
        return false;
    if (picks_.empty())
        return entity.isPoint() || carrierOf(sketch(), entity);
    return picks_.size() == 1 && entity != picks_[0] && dimensionOf(sketch(), {picks_[0], entity}, Vec3::Zero());
}

void DimensionTool::hover(const Pointer& pointer) {
    if (isEditing())
        return;
    hovered_ = entityUnder(pointer, [this](const Entity& entity) { return mayPick(entity); });
    draft_ = dimensionOf(sketch(), picks_, pointer.inPlane());
    // While the pointer is still on what it picked, the label keeps its usual place.
    if (draft_ && !entityUnder(pointer, [this](const Entity& entity) { return contains(picks_, entity); }))
        draft_->labelOffset = labelOffsetFor(sketch(), *draft_, pointer.projector, pointer.pixel);
    else if (draft_)
        draft_ = dimensionOf(sketch(), picks_, Vec3::Constant(1e300));
}

void DimensionTool::click(const Pointer& pointer) {
    if (isEditing())
        return;
    hover(pointer);
    const auto mark = picks_.empty() ? markUnder(box, pointer) : std::nullopt;
    if (mark && sketch().constraints[mark->constraint].isDimension()) {
        editor_ = editDimension(box, sketch().constraints[mark->constraint], mark->constraint, mark->label.center());
    } else if (hovered_) {
        picks_.push_back(*hovered_);
        hover(pointer);
    } else {
        place();
    }
}

void DimensionTool::place() {
    picks_.clear();
    hovered_.reset();
    if (draft_)
        editor_ = editDimension(box, *draft_, -1, markOfDraft(box, *draft_, box.viewport.projector()).label.center());
}

bool DimensionTool::claims(const QKeyEvent& key) const {
    const bool isTyping = key.text().size() == 1 && key.text()[0].isPrint() &&
                          !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
    return PassingTool::claims(key) || (draft_ && !picks_.empty() && isTyping);
}

void DimensionTool::keyPress(const QKeyEvent& key) {
    if (key.key() == Qt::Key_Escape || !draft_ || picks_.empty())
        return box.putDown();
    place();
    if (!PassingTool::claims(key))
        editor_->insert(key.text());
}

void DimensionTool::paint(QPainter& painter, const Projector& projector, int pane) const {
    for (const Entity& pick : picks_)
        paintEntity(painter, projector, pick, theme().accent);
    for (int curve = 0; curve < countOf(sketch().curves) && picks_.size() == 1; ++curve)
        if (sketch().curves[curve].kind == CurveKind::Arc && carrierOf(sketch().curves[curve]))
            paintEntity(painter, projector, {EntityKind::Middle, curve}, withAlpha(theme().accent, 0.4));
    if (hovered_)
        paintEntity(painter, projector, *hovered_, withAlpha(theme().accent, 0.55));
    SketchTool::paint(painter, projector, pane);
    if (draft_ && (isEditing() || !picks_.empty()))
        paintMark(painter, markOfDraft(box, *draft_, projector), theme().accent, theme());
}

} // namespace caspian::ui
