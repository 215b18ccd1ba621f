#pragma once

#include "ui/viewport/camera.h"

#include <QString>

class QKeyEvent;
class QPainter;

namespace caspian::ui {

struct Pointer {
    Projector projector;
    int pane;
    QPointF pixel;
    Qt::KeyboardModifiers modifiers;

    /// The point of a plane model's plane that is under it.
    Vec3 inPlane() const {
        const Vec3 point = projector.toWorld(pixel);
        return {point.x(), point.y(), 0};
    }
};

/// What the left button and the keys do in the viewport. A drag that the tool declines moves the camera.
class Tool {
public:
    virtual ~Tool() = default;

    /// What to click next.
    virtual QString hint() const = 0;
    /// Whether the sketch should show its constraints meanwhile.
    virtual bool editsSketch() const { return false; }
    virtual void hover(const Pointer&) {}
    virtual void leave() {}
    virtual void click(const Pointer&) {}
    virtual void doubleClick(const Pointer& pointer) { click(pointer); }
    virtual bool beginDrag(const Pointer&) { return false; }
    virtual void drag(const Pointer&) {}
    virtual void endDrag() {}
    /// Whether the tool wants a key even where it is a shortcut.
    virtual bool claims(const QKeyEvent&) const { return false; }
    virtual void keyPress(const QKeyEvent&) {}
    virtual void paint(QPainter&, const Projector&, int /*pane*/) const {}
};

} // namespace caspian::ui
