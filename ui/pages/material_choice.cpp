#include "ui/pages/material_choice.h"

#include "core/edit/conditions.h"
#include "core/edit/material_regions.h"
#include "core/edit/named_items.h"
#include "ui/sketch/region_picking.h"

#include <QPushButton>

namespace caspian::ui {

std::vector<int> patchesToAssign(const Workbench& workbench) {
    std::vector<Region> regions = workbench.selection->regions;
    if (!workbench.selection->arePatches() && workbench.isPreviewCurrent())
        for (const int patch : patchesOf(workbench.selection->regions))
            for (const Region& region : groupOf({patch}, *workbench.preview()))
                regions.push_back(region);
    return patchesOf(regions);
}

QString materialNamesOf(const Problem& problem) {
    QStringList names;
    for (const Material& material : problem.materials)
        names << qs(material.name);
    return names.join('\n');
}

QString labelOf(const MaterialPreset& preset) {
    return capitalized(qs(preset.material.name));
}

void addMaterialButtons(const Page& page) {
    const Problem& model = page.problem();
    // The presets come first, whether the model has them or not, so that no button moves when one is added.
    std::vector<Material> materials;
    for (const MaterialPreset& preset : materialPresets())
        materials.push_back(preset.in(model.units));
    for (const Material& own : model.materials)
        if (std::none_of(materials.begin(), materials.end(),
                         [&](const Material& other) { return other.name == own.name; }))
            materials.push_back(own);
    std::vector<Form::Button> buttons;
    for (const Material& material : materials) {
        const Form::Label label =
            model.materialIndex(material.name) >= 0
                ? Form::Label{qs(material.name), "Make it of " + qs(material.name)}
                : Form::Label{labelOf(materialPresets().at(buttons.size())),
                              "Add this material, and assign it. " + qs(materialPresets().at(buttons.size()).source)};
        buttons.push_back({label, [&workbench = page.workbench, material] {
                               const std::vector<int> patches = patchesToAssign(workbench);
                               workbench.edit("Assign a material", [&](Problem& problem) {
                                   if (problem.materialIndex(material.name) < 0)
                                       addMaterial(problem, material);
                                   assignMaterial(problem, patches, material.name);
                               });
                           }});
    }

    page.form.heading("Material");
    const QList<QPushButton*> made = page.form.buttons(buttons);
    for (int place = 0; place < countOf(materials); ++place) {
        const int i = model.materialIndex(materials[place].name);
        if (i < 0)
            continue;
        QPushButton* button = made[place];
        const QFontMetrics metrics = button->fontMetrics();
        button->setText(metrics.elidedText(qs(materials[place].name).simplified(), Qt::ElideRight, 6 * metrics.height())
                            .replace('&', "&&"));
        button->setCheckable(true);
        const auto update = [page, button, i] {
            const std::vector<int> patches = patchesToAssign(page.workbench);
            const Problem& problem = page.problem();
            button->setIcon(swatch(Theme::of(button->palette()).material(i)));
            button->setChecked(std::all_of(patches.begin(), patches.end(), [&](int patch) {
                return problem.materialIndex(problem.patches[patch].material) == i;
            }));
        };
        page.form.onRefresh(update);
        QObject::connect(button, &QPushButton::clicked, &page.form, update);
    }
}

} // namespace caspian::ui
