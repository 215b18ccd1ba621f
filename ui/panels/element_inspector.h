#pragma once

#include "ui/sketch/tool_box.h"

#include <QWidget>

namespace caspian::ui {

/// One element under each pane's formulation: where its volume is held, and its compatible and assumed volumetric
/// strain. While it is open, a click in a pane picks the element.
class ElementInspector : public QWidget {
    Q_OBJECT
public:
    explicit ElementInspector(ToolBox& tools);

    void setActive(bool isActive);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    /// The picked element, or one in the middle of the first patch.
    Location location(const Comparison& comparison) const;
    void refresh();

    ToolBox& tools_;
    bool isActive_ = false;
    /// A point, so that it outlasts a change of the mesh.
    std::optional<Vec3> picked_;
};

} // namespace caspian::ui
