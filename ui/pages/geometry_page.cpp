#include "ui/pages/page.h"

#include "core/edit/conditions.h"
#include "core/edit/mesh_edits.h"
#include "core/edit/patch_edits.h"
#include "core/model/descriptions.h"
#include "ui/pages/condition_pages.h"
#include "ui/pages/dimension_fields.h"
#include "ui/pages/material_choice.h"
#include "ui/sketch/region_picking.h"
#include "ui/sketch/selection_commands.h"

#include <QPushButton>

namespace caspian::ui {
namespace {

bool isRefused(const std::function<void()>& attempt) {
    try {
        attempt();
        return false;
    } catch (const Error&) {
        return true;
    }
}

/// A click picks a whole curve, which may run round both sides of a seal. The fluid spreads from the clicked side
/// alone.
std::vector<Region> sourceOfFluid(const Problem& problem, const std::vector<Region>& picked) {
    return namesOf(problem, {picked}).size() == 1 ? std::vector{picked.front()} : picked;
}

void addLoadButtons(const Page& page, const std::vector<Region>& picked) {
    const bool canHaveFluid = !page.problem().obstacles.empty();
    std::vector<Form::Button> buttons;
    for (const auto& kind : loadKinds)
        if (!isRefused([&] { regionsFor(kind.value, picked); }) &&
            (kind.value != LoadKind::FluidPressure || canHaveFluid) &&
            (!actsOnVolume(kind.value) || picked.front().part == Part()))
            buttons.push_back(page.editButton(
                {qs(kind.label), explanationOf(kind.value)},
                [=](Problem& problem) {
                    addLoad(problem, kind.value,
                            kind.value == LoadKind::FluidPressure ? sourceOfFluid(problem, picked) : picked);
                },
                [page] {
                    page.workbench.select({Topic::Load, countOf(page.problem().loads) - 1});
                    emit page.form.valueWanted();
                }));
    if (!buttons.empty()) {
        page.form.heading("Add a load");
        page.form.buttons(buttons);
    }
}

Form::Button selectPatchesButton(const Page& page, const Form::Label& label, const std::vector<int>& patches) {
    return {label, [=] {
                Selection selection{Topic::Patch};
                for (const int patch : patches)
                    selection.regions.push_back({patch});
                page.workbench.select(selection);
            }};
}

void addPatchCommands(const Page& page, const std::vector<int>& patches) {
    page.form.heading("Edit");
    std::vector<Form::Button> buttons;
    for (const char* name : {"Move…", "Rotate…", "Mirror…", "Duplicate…"})
        buttons.push_back({{name, {}}, [&tools = page.tools, kind = Transformation(countOf(buttons))] {
                               transformSelection(tools, kind);
                           }});
    buttons.push_back(page.deleteButton());
    if (page.workbench.selection->isGroup && patches.size() == 1)
        buttons.push_back(selectPatchesButton(page, {"Open Patch", "Show its control points and knots"}, patches));
    page.form.buttons(buttons);
    page.form.note([=] {
        const bool isSketched = std::any_of(patches.begin(), patches.end(),
                                            [&](int patch) { return page.problem().patches[patch].isSketched; });
        return isSketched
                   ? "This comes from the sketch. Reshaping or deleting it ends the sketch; Undo brings that back."
                   : "";
    });
}

void addSideCommands(const Page& page, const std::vector<Region>& picked) {
    std::vector<Form::Button> buttons{
        selectPatchesButton(page, {"Open Patch", "Show the patches that these belong to"}, patchesOf(picked))};
    buttons.push_back(page.editButton(
        {"Local Size", "Give the elements here a smaller size"},
        [=](Problem& problem) { addLocalSize(problem, picked); }, [page] { page.workbench.select({Topic::Mesh}); }));
    if (!page.problem().elementSizes.target &&
        std::all_of(picked.begin(), picked.end(), [](const Region& region) { return region.part.isSide(); }))
        buttons.push_back(
            page.editButton({"Grade Mesh", "Make the elements smaller toward these sides; the basis stays smooth"},
                            [=](Problem& problem) {
                                for (const Region& side : picked)
                                    gradeToward(problem, side);
                            }));
    if (const int curve = curveAlong(picked.front(), page.problem()); curve >= 0)
        buttons.push_back({{"Edit Curve", "The sketched curve that this side lies on"}, [=] {
                               page.workbench.select({Topic::Curve, curve});
                           }});
    page.form.heading("Edit");
    page.form.buttons(buttons);
}

void fillOverview(const Page& page) {
    page.form.expireOnChangeOf(
        [page] { return QString::number(page.problem().patches.size()) + (page.problem().sweep ? "swept" : ""); });
    page.form.heading("Geometry");
    const int count = countOf(page.problem().patches);
    if (count == 0) {
        page.form.note(
            "Draw a closed outline with the tools above the view, or choose a ready shape. It becomes material at "
            "once, and an outline inside it becomes a hole.\n\nWhile drawing, you can type coordinates.");
        return addSweepFields(page);
    }
    page.form.note(QString("With the Select tool (Esc), click a side or corner to give it a support or a load. Click a "
                           "region for its material.") +
                   (page.problem().dimension() == 2 ? "\n\nSolid lines are free sides; dashed lines are bonded." : ""));
    std::vector<int> all(count);
    std::iota(all.begin(), all.end(), 0);
    page.form.buttons(
        {selectPatchesButton(page, {"Select All", "For a material, gravity or a move of the whole model"}, all)});
    addSweepFields(page);
}

} // namespace

void fillGeometryPage(const Page& page) {
    const std::vector<Region> picked = page.workbench.selection->regions;
    if (picked.empty())
        return fillOverview(page);
    const int lone = page.workbench.selection->lonePatch();
    const int curve = curveAlong(picked.front(), page.problem());
    page.form.expireOnChangeOf(
        [=] { return materialNamesOf(page.problem()) + QString::number(page.problem().sketch.curves.size()); });
    page.form.heading([=] {
        return lone >= 0 ? QString("Patch %1").arg(lone) : capitalized(nameOf(picked, *page.workbench.preview()));
    });
    const bool arePatches = page.workbench.selection->arePatches();
    if (arePatches)
        addMaterialButtons(page);
    else if (curve >= 0 && page.workbench.shownDimension() == 2)
        addSizeField(page, curve);
    addSupportButtons(page, picked);
    addLoadButtons(page, picked);
    if (std::ranges::all_of(picked, [](const Region& region) { return region.part.isSide(); }))
        addObstacleButtons(page, picked);
    if (!arePatches && page.workbench.shownDimension() == 3)
        addMaterialButtons(page);
    if (arePatches)
        addPatchCommands(page, patchesOf(picked));
    else
        addSideCommands(page, picked);
    if (lone >= 0)
        fillPatchDetails(page, lone);
}

} // namespace caspian::ui
