#include "ui/sketch/draw_tool.h"

#include "core/cad/curves.h"
#include "core/edit/sketch_edits.h"
#include "ui/common/text.h"
#include "ui/viewport/overlay.h"

#include <QKeyEvent>
#include <QLocale>
#include <QPainter>

namespace caspian::ui {

const Obstacle* selectedProfile(const Workbench& workbench) {
    const Selection& selection = *workbench.selection;
    const Obstacle* obstacle = selection.topic == Topic::Obstacle && selection.index >= 0
                                   ? &workbench.problem().obstacles[selection.index]
                                   : nullptr;
    return obstacle != nullptr && obstacle->kind == ObstacleKind::Profile ? obstacle : nullptr;
}

QString DrawTool::hint() const {
    const QString pair = QLocale().decimalPoint() == "," ? "x; y" : "x, y";
    if (!typed_.isEmpty())
        return QString("%1Type %2, or @ and a step from the last point, or length < angle. Enter places the point.")
            .arg(isMistyped_ ? "That is no point. " : "", pair);
    return QString("Click %1. Or type %2 and Enter. Ctrl turns snapping off; %3Esc ends drawing.")
        .arg(kind_.prompts[std::min(countOf(points_), countOf(kind_.prompts) - 1)], pair,
             !points_.empty() && kind_.ending == DrawingKind::Ending::Chained ? "Enter ends the chain; " : "");
}

Snap DrawTool::snapWithGuides(const Pointer& pointer) const {
    Snap plain = snap(pointer, box.workbench.problem(), points_);
    if (kind_.guides == nullptr || plain.kind == Snap::Kind::None || plain.kind == Snap::Kind::Point)
        return plain;
    // The cursor itself decides whether a guide is near, and the snapped point where on the guide it is.
    const std::vector<Snap> near = kind_.guides(sketch(), points_, {pointer.inPlane(), plain.kind, {}, plain.curve});
    const std::vector<Snap> guides = kind_.guides(sketch(), points_, plain);
    for (std::size_t i = 0; i < guides.size(); ++i)
        if (length(pointer.projector.toScreen(near[i].at) - pointer.pixel) < 6)
            return guides[i];
    return plain;
}

void DrawTool::hover(const Pointer& pointer) {
    cursor_ = snapWithGuides(pointer);
}

void DrawTool::click(const Pointer& pointer) {
    typed_.clear();
    addPoint(snapWithGuides(pointer).at);
}

void DrawTool::doubleClick(const Pointer&) {
    if (kind_.ending == DrawingKind::Ending::Open)
        finish();
    if (kind_.ending != DrawingKind::Ending::Counted)
        points_.clear();
}

bool DrawTool::finish() {
    std::vector<Curve> curves = kind_.build(points_);
    if (const Obstacle* profile = selectedProfile(box.workbench))
        for (Curve& curve : curves)
            curve.obstacle = profile->name;
    if (curves.empty() || !box.workbench.edit("Draw " + kind_.command.text, [&](Problem& problem, const Job& job) {
            return drawCurves(problem, curves, job);
        }))
        return false;
    points_.clear();
    return true;
}

void DrawTool::addPoint(const Vec3& point) {
    if (!points_.empty() && point == points_.back())
        return;
    points_.push_back(point);
    const bool isComplete = kind_.ending == DrawingKind::Ending::Open ? points_.size() > 3 && point == points_.front()
                                                                      : countOf(points_) == countOf(kind_.prompts);
    if (!isComplete)
        return;
    const std::vector<Patch> before = box.workbench.problem().patches;
    if (!finish())
        points_.pop_back();
    else if (kind_.ending == DrawingKind::Ending::Chained && box.workbench.problem().patches == before)
        points_ = {point}; // A line that closes an outline ends its chain; any other starts the next.
}

void DrawTool::enterTyped() {
    std::optional<Vec3> point = readCoordinates(typed_, points_.empty() ? Vec3::Zero() : points_.back());
    // A lone number is a distance from the last point, toward the cursor.
    if (const auto distance = readNumber(typed_);
        !point && distance && !points_.empty() && std::abs(*distance) < 1e15) {
        const Vec3 toward =
            cursor_ && cursor_->at != points_.back() ? Vec3(cursor_->at - points_.back()) : Vec3::UnitX();
        point = points_.back() + *distance * toward.normalized();
    }
    isMistyped_ = !point;
    if (!point)
        return;
    typed_.clear();
    Box shown(*point);
    for (const Vec3& earlier : points_)
        shown.extend(earlier);
    addPoint(*point);
    for (const Curve& curve : box.workbench.problem().sketch.curves)
        for (const Vec3& other : polylineOf(curve))
            shown.extend(other);
    box.viewport.reveal(shown);
}

bool DrawTool::claims(const QKeyEvent& key) const {
    if (key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier))
        return false;
    const QString accepted = typed_.isEmpty() ? "0123456789.,-@" : "0123456789.,-+@;< eE";
    return PassingTool::claims(key) || key.key() == Qt::Key_Backspace ||
           (key.text().size() == 1 && accepted.contains(key.text()));
}

void DrawTool::keyPress(const QKeyEvent& key) {
    isMistyped_ = false;
    if (key.key() == Qt::Key_Backspace) {
        if (typed_.isEmpty() && !points_.empty())
            points_.pop_back();
        typed_.chop(1);
    } else if (!PassingTool::claims(key)) {
        typed_ += key.text();
    } else if (key.key() == Qt::Key_Escape || (typed_.isEmpty() && points_.empty())) {
        box.putDown();
    } else if (!typed_.isEmpty()) {
        enterTyped();
    } else if (!finish()) {
        points_.clear();
    }
}

void DrawTool::paint(QPainter& painter, const Projector& projector, int pane) const {
    SketchTool::paint(painter, projector, pane);
    const Theme& theme = box.viewport.stage().theme;
    std::vector<Vec3> points = points_;
    if (cursor_ && (points.empty() || cursor_->at != points.back()))
        points.push_back(cursor_->at);
    Lines draft{theme.accent, 2};
    for (const Curve& curve : kind_.build(points))
        draft.add(polylineOf(curve));
    Lines guide{theme.accent, 1, Qt::DashLine};
    if (draft.ends.empty())
        guide.add(points);
    paintLines(painter, draft, projector);
    paintLines(painter, guide, projector);
    painter.setPen(QPen(theme.accent, 1.5));
    painter.setBrush(theme.background);
    for (const Vec3& point : points)
        painter.drawEllipse(projector.toScreen(point), 3, 3);
    if (cursor_ && (cursor_->kind == Snap::Kind::Point || cursor_->kind == Snap::Kind::Curve)) {
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(projector.toScreen(cursor_->at), 7.5, 7.5);
    }
    std::vector<QRectF> taken;
    const QPointF beside = cursor_ ? projector.toScreen(cursor_->at) + QPointF(6, -6) : projector.pane().center();
    if (!typed_.isEmpty() || cursor_)
        paintTag(painter, theme, projector.pane(), beside,
                 typed_.isEmpty() ? (cursor_->name + " " + formatVector(cursor_->at, 2, 0, 6)).trimmed()
                                  : typed_ + " ⏎",
                 taken);
}

} // namespace caspian::ui
