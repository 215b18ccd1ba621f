#pragma once

#include "ui/document/workbench.h"
#include "ui/viewport/viewport.h"

namespace caspian::ui {

/// Shows the value under the cursor, at the same point of the body in every pane.
class ReadoutTool : public Tool {
public:
    ReadoutTool(const Workbench& workbench, const Viewport& viewport) : workbench_(workbench), viewport_(viewport) {}

    QString hint() const override;
    void hover(const Pointer& pointer) override { pointer_ = pointer; }
    void leave() override { pointer_.reset(); }
    void paint(QPainter& painter, const Projector& projector, int pane) const override;

private:
    const Workbench& workbench_;
    const Viewport& viewport_;
    std::optional<Pointer> pointer_;
};

/// The point of the solved mesh that is drawn under the pointer.
std::optional<Location> locationUnder(const Pointer& pointer, const Viewport& viewport, const Comparison* comparison);

} // namespace caspian::ui
