#include "ui/sketch/click_tools.h"

#include "core/cad/sketch_faces.h"
#include "core/edit/conditions.h"
#include "core/edit/named_items.h"
#include "core/edit/sketch_edits.h"
#include "core/spline/measure.h"
#include "ui/sketch/region_picking.h"
#include "ui/sketch/snapping.h"
#include "ui/viewport/picking.h"
#include "ui/viewport/readout_tool.h"

namespace caspian::ui {
namespace {

class ProbeTool : public PassingTool {
public:
    using PassingTool::PassingTool;

    QString hint() const override { return "Click the body to place a probe. Esc cancels."; }

    void click(const Pointer& pointer) override {
        const auto at = bodyPointUnder(pointer, box);
        if (at && box.workbench.edit("Add a probe", [&](Problem& problem) { addProbe(problem, *at); })) {
            box.workbench.select({Topic::Probe, countOf(box.workbench.problem().probes) - 1});
            box.putDown();
        }
    }
};

class FlipTool : public PassingTool {
public:
    using PassingTool::PassingTool;

    QString hint() const override {
        return "Click inside an outline to turn a hole into material, or material into a hole. Esc ends.";
    }

    void click(const Pointer& pointer) override {
        box.workbench.edit("Fill or open a region", [&](Problem& problem, const Job& job) {
            Sketch sketch = problem.sketch;
            flipRegion(sketch, pointer.inPlane());
            return changeSketch(problem, std::move(sketch), job);
        });
    }
};

class RepickTool : public PassingTool {
public:
    using PassingTool::PassingTool;

    QString hint() const override { return "Click to add a place, or to take one away. Enter or Esc ends."; }
    void hover(const Pointer& pointer) override { hovered_ = regionsUnder(pointer, *box.workbench.preview()); }
    void leave() override { hovered_.clear(); }

    void click(const Pointer& pointer) override {
        const Selection owner = *box.workbench.selection;
        if (owner.index < 0 ||
            (owner.topic != Topic::Support && owner.topic != Topic::Load && owner.topic != Topic::Obstacle))
            return box.putDown();
        const std::vector<Region> picked = regionsUnder(pointer, *box.workbench.preview());
        if (picked.empty() || !box.workbench.isPreviewCurrent())
            return;
        box.workbench.edit("Change where it acts", [&](Problem& problem) {
            if (owner.topic == Topic::Support) {
                Support& support = problem.supports[owner.index];
                support.site = {toggled(support.site.regions, regionsFor(support, picked))};
                support.site.lostRegion = support.site.regions.empty();
            } else if (owner.topic == Topic::Obstacle) {
                std::optional<Site>& against = problem.obstacles[owner.index].against;
                against = {toggled(against.value_or(Site()).regions, regionsFor(LoadKind::Pressure, picked))};
                if (against->regions.empty())
                    against.reset();
            } else {
                Load& load = problem.loads[owner.index];
                load.site = {toggled(load.site.regions, regionsFor(load.kind, picked))};
                load.site.lostRegion = load.site.regions.empty();
            }
        });
    }

    void paint(QPainter& painter, const Projector& projector, int) const override {
        paintRegions(painter, projector, *box.workbench.preview(), hovered_, box.viewport.stage().theme);
    }

private:
    std::vector<Region> hovered_;
};

} // namespace

std::optional<Vec3> bodyPointUnder(const Pointer& pointer, const ToolBox& box) {
    const Workbench& workbench = box.workbench;
    const Comparison* comparison = workbench.results.comparison().get();
    if (box.viewport.stage().legend && (workbench.display->isDeformed || workbench.display->cut)) {
        const auto location = locationUnder(pointer, box.viewport, comparison);
        return location ? std::optional(stateAt(*comparison->leadingPane().solution, *location).position)
                        : std::nullopt;
    }
    const Preview& preview = *workbench.preview();
    const auto region = regionUnder(pointer, preview);
    if (!region)
        return std::nullopt;
    const auto part = std::find_if(preview.parts.begin(), preview.parts.end(),
                                   [&](const auto& known) { return known.region == *region; });
    Vec3 near = part->points.front();
    if (part->extent < 2)
        distanceToPolyline(pointer.projector, part->points, pointer.pixel, &near);
    else if (const auto face = nearestFace(preview, pointer.projector.rayAt(pointer.pixel)))
        near = face->position;
    const Nurbs shape = preview.problem.patches[region->patch].shape.boundary(region->part);
    if (part->extent == 0)
        return shape.points.front();
    const Vec3 onGrid = snapToGrid(pointer, near);
    const Projection found = project(shape, onGrid);
    return found.distance < 1e-6 * pointer.projector.unitsPerPixel() ? onGrid
                                                                     : shape.evaluate(found.parameter).position;
}

void startPlacingProbe(ToolBox& box) {
    box.takeUp("Probe", std::make_shared<ProbeTool>(box));
}

void startFlippingRegions(ToolBox& box) {
    box.takeUp("Fill", std::make_shared<FlipTool>(box));
}

void startRepicking(ToolBox& box) {
    box.takeUp("Repick", std::make_shared<RepickTool>(box));
}

} // namespace caspian::ui
