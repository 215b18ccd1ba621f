#include "ui/sketch/cutting_tools.h"

#include "core/cad/curves.h"
#include "core/edit/sketch_edits.h"
#include "core/sketcher/trimming.h"
#include "ui/common/text.h"
#include "ui/sketch/sketch_tool.h"
#include "ui/viewport/overlay.h"

#include <QKeyEvent>

namespace caspian::ui {
namespace {

class BlendTool : public SketchTool {
public:
    BlendTool(ToolBox& box, BlendKind kind) : SketchTool(box), kind_(kind) {
        if (const Box bounds = boundsOf(sketch().curves); !bounds.isEmpty() && bounds.sizes().head<2>().minCoeff() > 0)
            size_ = roundStep(bounds.sizes().head<2>().minCoeff() / 20);
    }

    QString hint() const override {
        return QString("Click just inside a corner between lines or arcs. To change the %1 of %2, type a number first. "
                       "Esc ends.")
            .arg(kind_ == BlendKind::Fillet ? "radius" : "size", formatNumber(size_, 6));
    }

    void hover(const Pointer& pointer) override { pointer_ = pointer; }
    void leave() override { pointer_.reset(); }

    void click(const Pointer& pointer) override {
        typed_.clear();
        if (const auto corner = cornerUnder(pointer))
            box.workbench.edit(
                kind_ == BlendKind::Fillet ? "Fillet" : "Chamfer",
                [&](Problem& problem, const Job& job) { return blendCorner(problem, *corner, kind_, size_, job); });
    }

    bool claims(const QKeyEvent& key) const override {
        const QString accepted = typed_.isEmpty() ? "0123456789.," : "0123456789.,eE-";
        return PassingTool::claims(key) || key.key() == Qt::Key_Backspace ||
               (key.text().size() == 1 && accepted.contains(key.text()));
    }

    void keyPress(const QKeyEvent& key) override {
        if (key.key() == Qt::Key_Escape || (PassingTool::claims(key) && typed_.isEmpty()))
            return box.putDown();
        typed_ = PassingTool::claims(key)         ? ""
                 : key.key() == Qt::Key_Backspace ? typed_.left(typed_.size() - 1)
                                                  : typed_ + key.text();
        if (const auto size = readNumber(typed_); size && *size > 0)
            size_ = *size;
    }

    void paint(QPainter& painter, const Projector& projector, int pane) const override {
        SketchTool::paint(painter, projector, pane);
        if (!pointer_)
            return;
        QString tag =
            (kind_ == BlendKind::Fillet ? "Radius " : "Size ") + (typed_.isEmpty() ? formatNumber(size_, 6) : typed_);
        if (const auto corner = cornerUnder(*pointer_)) {
            try {
                Lines draft{theme().accent, 3};
                draft.add(polylineOf(blendAt(sketch(), *corner, kind_, size_)));
                paintLines(painter, draft, projector);
            } catch (const Error&) {
                tag += " does not fit";
            }
        }
        std::vector<QRectF> taken;
        paintTag(painter, theme(), projector.pane(), pointer_->pixel + QPointF(10, -10), tag, taken);
    }

private:
    std::optional<Corner> cornerUnder(const Pointer& pointer) const {
        return cornerNear(sketch(), pointer.inPlane(), 24 * pointer.projector.unitsPerPixel());
    }

    BlendKind kind_;
    double size_ = 1;
    QString typed_;
    std::optional<Pointer> pointer_;
};

class TrimTool : public SketchTool {
public:
    using SketchTool::SketchTool;

    QString hint() const override {
        return "Click the part of a curve to cut away, up to the nearest other curves. Esc ends.";
    }

    void hover(const Pointer& pointer) override {
        const auto curve = sketchedCurveUnder(pointer);
        doomed_ = curve ? stretchAround(sketch(), curve->index, pointer.inPlane()) : std::vector<Vec3>();
    }

    void leave() override { doomed_.clear(); }

    void click(const Pointer& pointer) override {
        doomed_.clear();
        if (const auto curve = sketchedCurveUnder(pointer))
            box.workbench.edit("Trim",
                               [index = curve->index, near = pointer.inPlane()](Problem& problem, const Job& job) {
                                   return trimCurve(problem, index, near, job);
                               });
    }

    void paint(QPainter& painter, const Projector& projector, int pane) const override {
        Lines lines{theme().danger, 4};
        lines.add(doomed_);
        paintLines(painter, lines, projector);
        SketchTool::paint(painter, projector, pane);
    }

private:
    std::optional<Entity> sketchedCurveUnder(const Pointer& pointer) const {
        return curveUnder(pointer, [](const Entity& curve) { return !curve.isAxis(); });
    }

    std::vector<Vec3> doomed_;
};

} // namespace

std::shared_ptr<Tool> makeBlendTool(ToolBox& box, BlendKind kind) {
    return std::make_shared<BlendTool>(box, kind);
}

std::shared_ptr<Tool> makeTrimTool(ToolBox& box) {
    return std::make_shared<TrimTool>(box);
}

} // namespace caspian::ui
