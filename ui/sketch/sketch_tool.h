#pragma once

#include "ui/sketch/tool_box.h"

namespace caspian::ui {

/// A tool that works on the sketch. It shows the constraints, and the first sentence of its hint over the view.
class SketchTool : public PassingTool {
public:
    using PassingTool::PassingTool;

    bool editsSketch() const override { return true; }
    void paint(QPainter& painter, const Projector& projector, int pane) const override;

protected:
    const Sketch& sketch() const { return box.workbench.problem().sketch; }
    const Theme& theme() const { return box.viewport.stage().theme; }
    /// The nearest curve within reach that `isWanted` accepts, or else such an axis.
    std::optional<Entity> curveUnder(const Pointer& pointer, const std::function<bool(const Entity&)>& isWanted) const;
    /// The same, but a point within reach comes first.
    std::optional<Entity> entityUnder(const Pointer& pointer, const std::function<bool(const Entity&)>& isWanted) const;
    /// Draws it highlighted, unless an edit has taken it away.
    void paintEntity(QPainter& painter, const Projector& projector, const Entity& entity, const QColor& colour) const;
};

} // namespace caspian::ui
