#include "ui/sketch/geometry_commands.h"

#include "core/edit/conditions.h"
#include "core/edit/patch_edits.h"
#include "core/edit/shapes.h"
#include "core/edit/sketch_edits.h"
#include "core/edit/sweeps.h"
#include "core/spline/construct.h"
#include "ui/common/dialogs.h"
#include "ui/common/text.h"
#include "ui/sketch/click_tools.h"
#include "ui/sketch/draw_tool.h"
#include "ui/sketch/region_picking.h"

#include <QMenu>
#include <QToolBar>
#include <QToolButton>

#include <numbers>

namespace caspian::ui {
namespace {

std::string_view lengthUnit(const ToolBox& box) {
    return rowOf(unitSystems, box.workbench.problem().units).length;
}

void addNumber(Form& form, const QString& label, double& value, const ValueField::Check& check = numberCheck()) {
    form.number(
        {label, {}}, [&value] { return value; }, [&value](double typed) { value = typed; }, check);
}

/// A dialog whose acceptance is an edit; a refusal shows in the dialog, which stays open.
void editThroughForm(ToolBox& box, const QString& name, const QString& acceptLabel,
                     const std::function<void(Form&)>& fill, const Document::Change& change) {
    box.putDown();
    if (!runForm(box.viewport.window(), name, acceptLabel, fill, [&] { box.workbench.document.edit(name, change); }))
        return;
    if (*box.workbench.mode != Mode::Model)
        box.workbench.select({Topic::Patch});
    box.viewport.fit();
}

void addShape(ToolBox& box, const ReadyShape& shape) {
    std::vector<double> values;
    for (const Dimension& dimension : shape.dimensions)
        values.push_back(dimension.value);
    const auto fill = [&](Form& form) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            const Dimension& dimension = shape.dimensions[i];
            addNumber(
                form, withUnit(qs(dimension.label), dimension.kind == Dimension::Kind::Angle ? "°" : lengthUnit(box)),
                values[i], dimension.kind == Dimension::Kind::Coordinate ? numberCheck() : numberCheck(mustBePositive));
        }
    };
    editThroughForm(box, "Add " + qs(shape.label), "Add", fill, [&](Problem& problem) { shape.add(problem, values); });
}

constexpr const char* sweepNote = "Supports and loads stay on their sides. The sketch ends here; Undo brings it back.";

void askAndExtrude(ToolBox& box) {
    double depth = readNumber(formatNumber(box.workbench.problem().bounds().diagonal().norm() / 5, 1)).value_or(1);
    const auto fill = [&](Form& form) {
        addNumber(form, withUnit("Depth along z", lengthUnit(box)), depth);
        form.note(sweepNote);
    };
    editThroughForm(box, "Extrude", "Extrude", fill, [&](Problem& problem) { extrude(problem, depth); });
}

void askAndRevolve(ToolBox& box) {
    int axis = 1;
    double degrees = 360;
    const auto fill = [&](Form& form) {
        form.choice(
            {"Axis", {}}, {"x axis", "y axis"}, [&] { return axis; }, [&](int chosen) { axis = chosen; });
        addNumber(form, "Angle (°)", degrees, numberCheck(mustBePositive));
        form.note(sweepNote);
    };
    editThroughForm(box, "Revolve", "Revolve", fill, [&](Problem& problem) { revolve(problem, axis, degrees); });
}

void takeUpInModel(ToolBox& box, const std::function<void()>& takeUp) {
    box.workbench.select({Topic::Patch});
    box.viewport.holdCamera();
    takeUp();
}

} // namespace

void transformSelection(ToolBox& box, Transformation transformation) {
    using enum Transformation;
    const std::vector<int> patches = patchesOf(box.workbench.selection->regions);
    const int dimension = box.workbench.problem().dimension();
    Box bounds;
    for (const int patch : patches)
        bounds.extend(box.workbench.problem().patches[patch].shape.bounds());
    if (patches.empty())
        return;
    Vec3 vector(transformation == Duplicate ? bounds.sizes().x() : 0, 0, 0);
    double amount = transformation == Rotate ? 90 : 0;
    int axis = transformation == Rotate ? 2 : 0;
    auto placement =
        transformation == Move || transformation == Rotate ? Placement::MoveWithNeighbours : Placement::Copy;
    const auto fill = [&](Form& form) {
        const QStringList axes = QStringList{"x", "y", "z"}.first(dimension);
        if (transformation == Mirror || (transformation == Rotate && dimension == 3))
            form.choice(
                {transformation == Mirror ? "Reverse" : "About", {}}, axes, [&] { return axis; },
                [&](int chosen) { axis = chosen; });
        if (transformation == Rotate || transformation == Mirror)
            addNumber(form, transformation == Rotate ? "Angle (°)" : withUnit("Mirror at", lengthUnit(box)), amount);
        for (int d = 0; d < dimension && transformation != Mirror; ++d)
            addNumber(form, withUnit((transformation == Rotate ? "Centre " : "Step in ") + axes[d], lengthUnit(box)),
                      vector[d]);
        if (transformation != Duplicate)
            form.choice(
                {"Result", {}}, {"Neighbours follow", "Neighbours stay", "Make a copy"},
                [&] { return static_cast<int>(placement); }, [&](int chosen) { placement = Placement(chosen); });
    };
    const QString name = rowOf(std::array{"Move", "Rotate", "Mirror", "Duplicate"}, transformation);
    editThroughForm(box, name, name, fill, [&](Problem& problem) {
        Eigen::Affine3d motion{Eigen::Translation3d(vector)};
        if (transformation == Rotate) {
            motion.linear() = turnAbout(Vec3::Unit(axis), amount * degree);
            motion.translate(-vector);
        } else if (transformation == Mirror) {
            motion(axis, axis) = -1;
            motion(axis, 3) = 2 * amount;
        }
        transformPatches(problem, patches, motion, placement);
    });
}

void deleteSelection(Workbench& workbench) {
    const Selection doomed = *workbench.selection;
    const std::vector<Region>& regions = doomed.regions;
    const bool arePatches =
        std::all_of(regions.begin(), regions.end(), [](const Region& region) { return region.part == Part(); });
    const int curve = doomed.topic == Topic::Curve ? doomed.index
                      : regions.empty()            ? -1
                                                   : curveAlong(regions.front(), workbench.problem());
    const auto erase = [&](auto& items) { items.erase(items.begin() + doomed.index); };
    if (curve < 0 && doomed.index < 0 && (regions.empty() || !arePatches))
        return;
    const bool isDone = workbench.edit("Delete", [&](Problem& problem) {
        if (curve >= 0)
            deleteCurve(problem, curve);
        else if (!regions.empty())
            deletePatches(problem, patchesOf(regions));
        else if (doomed.topic == Topic::Material)
            deleteMaterial(problem, doomed.index);
        else if (doomed.topic == Topic::Support)
            erase(problem.supports);
        else if (doomed.topic == Topic::Load)
            erase(problem.loads);
        else if (doomed.topic == Topic::Probe)
            erase(problem.probes);
    });
    if (isDone)
        workbench.select({doomed.topic});
}

QToolBar* addGeometryCommands(QMenu& menu, ToolBox& box) {
    auto* bar = new QToolBar("Geometry");
    bar->setIconSize({20, 20});
    bar->setAutoFillBackground(true);
    bar->setBackgroundRole(QPalette::Window);
    QList<QAction*> tools{makeAction(&menu, {"Select", "select", {"V"}, "Pick sides, corners and patches; drag points"},
                                     [&box] { takeUpInModel(box, [&] { box.putDown(); }); })};
    for (const DrawingKind& kind : drawingKinds())
        tools << makeAction(&menu, kind.command, [&box, kind] {
            takeUpInModel(box, [&] { box.takeUp(kind.command.text, std::make_shared<DrawTool>(box, kind)); });
        });
    tools << makeAction(&menu, {"Fill", "fill", {"H"}, "Turn a hole into material, or material into a hole"},
                        [&box] { takeUpInModel(box, [&] { startFlippingRegions(box); }); });
    const QList<QAction*> planeTools = tools.mid(1);
    tools << makeAction(&menu, {"Probe", "probe", {"P"}, "Place a probe with a click"},
                        [&box] { startPlacingProbe(box); });
    auto* shapes = new QMenu("S&hapes", &menu);
    shapes->setIcon(icon("plate"));
    for (const ReadyShape& shape : readyShapes())
        shapes->addAction(makeAction(shapes, {qs(shape.label) + "…", qs(shape.icon), {}, {}},
                                     [&box, shape] { addShape(box, shape); }));
    const QList<QAction*> sweeps{
        makeAction(&menu, {"E&xtrude…", "extrude", {}, "Make a solid by extruding the plane model"},
                   [&box] { askAndExtrude(box); }),
        makeAction(&menu, {"Re&volve…", "revolve", {}, "Make a solid by revolving the plane model"},
                   [&box] { askAndRevolve(box); })};

    menu.addActions(tools);
    bar->addActions(tools);
    menu.addSeparator();
    bar->addSeparator();
    for (QAction* action : QList<QAction*>{shapes->menuAction()} + sweeps) {
        menu.addAction(action);
        bar->addAction(action);
        auto* button = static_cast<QToolButton*>(bar->widgetForAction(action));
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setPopupMode(QToolButton::InstantPopup);
    }
    const auto refresh = [=, &box] {
        const Problem& problem = box.workbench.problem();
        const bool isPlane = problem.dimension() == 2;
        bar->setVisible(*box.workbench.mode == Mode::Model);
        for (QAction* tool : tools) {
            tool->setCheckable(true);
            tool->setChecked(tool->objectName() == (box.current().isEmpty() ? "Select" : box.current()));
            tool->setVisible(isPlane || !planeTools.contains(tool));
        }
        for (QAction* sweep : sweeps)
            sweep->setEnabled(isPlane && !problem.patches.empty());
    };
    QObject::connect(&box, &ToolBox::changed, bar, refresh);
    QObject::connect(&box.workbench, &Workbench::changed, bar, refresh);
    return bar;
}

} // namespace caspian::ui
