#pragma once

#include "ui/document/workbench.h"
#include "ui/panels/banner.h"
#include "ui/viewport/viewport.h"

#include <QTimer>

namespace caspian::ui {

/// The middle of the window: the viewport with its headers, captions, legend and banner, following the workbench.
class Workspace : public QWidget {
    Q_OBJECT
public:
    explicit Workspace(Workbench& workbench);

    Viewport& viewport() const { return *viewport_; }
    const Banner& banner() const { return *banner_; }
    /// What the workbench would show in a theme.
    Stage stageIn(const Theme& theme) const;
    /// Puts a bar above the viewport.
    void addBar(QWidget* bar);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    bool showsContours() const;
    std::optional<Error> visibleFailure() const;
    void scheduleStage();
    void updateStage();
    void updateBanner();
    void fitSurroundings();

    Workbench& workbench_;
    Viewport* viewport_;
    Banner* banner_;
    QWidget* bars_;
    QWidget* headers_;
    QWidget* captions_;
    QWidget* legend_;
    int captionHeight_ = 0;
    /// Why the last edit was refused.
    std::optional<Error> refusal_;
    /// Gathers the changes of one event into one new picture.
    QTimer stageTimer_;
    /// A live solve ends before this fires, so dragging a slider does not flash the outdated look.
    QTimer patienceTimer_;
};

} // namespace caspian::ui
