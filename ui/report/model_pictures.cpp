#include "ui/report/model_pictures.h"

#include "ui/common/text.h"
#include "ui/sketch/constraint_marks.h"
#include "ui/viewport/image_export.h"
#include "ui/viewport/model_stage.h"
#include "ui/viewport/overlay.h"
#include "ui/viewport/picking.h"

namespace caspian::ui {
namespace {

constexpr double printZoom = 2.5;

/// A dimension along each axis of the box around the model, on an edge that lies outermost in the view.
Sketch overallDimensionsOf(const Preview& preview, const Projector& projector) {
    Box box;
    for (const PartSamples& part : preview.parts)
        for (const Vec3& point : part.points)
            box.extend(point);
    const int dimension = preview.problem.dimension();
    Sketch sketch;
    for (int axis = 0; axis < dimension; ++axis) {
        const QPointF along = projector.onScreen(Vec3::Unit(axis));
        const QPointF outward = std::abs(along.x()) > 0.5 * std::abs(along.y())
                                    ? QPointF(-along.y(), along.x()) * along.x()
                                    : QPointF(1, 0);
        Vec3 from = box.min();
        for (int other = 0; other < dimension; ++other)
            if (other != axis && QPointF::dotProduct(projector.onScreen(Vec3::Unit(other)), outward) > 0)
                from[other] = box.max()[other];
        sketch.points.insert(sketch.points.end(), {from, from + roundedTo(box.sizes()[axis], 4) * Vec3::Unit(axis)});
        Constraint& distance = sketch.constraints.emplace_back();
        distance.kind = ConstraintKind::Distance;
        distance.entities = {{EntityKind::Point, 2 * axis}, {EntityKind::Point, 2 * axis + 1}};
    }
    return sketch;
}

void paintNumbers(QPainter& painter, const Projector& projector, const Stage& stage, std::vector<QRectF>& taken) {
    const std::vector<Symbol>& symbols = stage.preview->symbols;
    for (auto first = symbols.begin(); first != symbols.end();) {
        const auto end = std::find_if(first, symbols.end(), [&](const Symbol& other) {
            return other.topic != first->topic || other.index != first->index;
        });
        std::vector<Symbol> seen;
        std::copy_if(first, end, std::back_inserter(seen), [&](const Symbol& symbol) {
            return !isHidden(*stage.preview, projector, symbol.at + 10 * projector.unitsPerPixel() * symbol.outward);
        });
        const Symbol& middle = seen.empty() ? first[(end - first) / 2] : seen[seen.size() / 2];
        Theme theme = stage.theme;
        theme.text = middle.topic == Topic::Support ? theme.support : theme.load;
        paintTag(painter, theme, projector.pane(), projector.toScreen(middle.at),
                 QString(middle.topic == Topic::Support ? "Support %1" : "Load %1").arg(middle.index) +
                     (seen.empty() ? ", hidden" : ""),
                 taken);
        first = end;
    }
}

Stage plainModelStage(const std::shared_ptr<const Preview>& preview) {
    Stage stage = modelStage(preview, {}, {}, Theme::paper(), std::nullopt);
    const Vec3 room = 0.07 * stage.bounds.sizes();
    stage.bounds = {stage.bounds.min() - room, stage.bounds.max() + room};
    return stage;
}

} // namespace

QImage labelledModelImage(const std::shared_ptr<const Preview>& preview, const Canvas& canvas) {
    const Stage stage = plainModelStage(preview);
    const Sketch& own = preview->problem.sketch;
    const auto annotate = [&](QPainter& painter, const Projector& projector, std::vector<QRectF> taken) {
        const Sketch sketch = stage.dimension == 2 && std::ranges::any_of(own.constraints, &Constraint::isDimension)
                                  ? own
                                  : overallDimensionsOf(*preview, projector);
        for (const Constraint& constraint : sketch.constraints) {
            if (!constraint.isDimension())
                continue;
            const Mark mark =
                markOfDimension(sketch, constraint, preview->bounds.center(), projector, QFontMetricsF(painter.font()));
            paintMark(painter, mark, stage.theme.text, stage.theme);
            taken.push_back(mark.label);
        }
        paintNumbers(painter, projector, stage, taken);
    };
    return composeImage(stage, openingCamera(stage), printZoom * QSize(760, 460), canvas, {printZoom, annotate});
}

QImage lineImage(const std::shared_ptr<const Preview>& preview, const std::vector<Vec3>& line, const Canvas& canvas) {
    Stage stage = plainModelStage(preview);
    stage.showsSymbols = false;
    stage.panes.front().markers = {{Marker::Kind::Selected, line.front(), "start"}};
    Lines drawn{stage.theme.accent, 3};
    drawn.add(line);
    const auto annotate = [&](QPainter& painter, const Projector& projector, const std::vector<QRectF>&) {
        paintLines(painter, drawn, projector);
    };
    return composeImage(stage, openingCamera(stage), printZoom * QSize(460, 290), canvas, {printZoom, annotate});
}

} // namespace caspian::ui
