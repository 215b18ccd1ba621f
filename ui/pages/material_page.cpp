#include "ui/pages/material_choice.h"

#include "core/edit/material_laws.h"
#include "core/edit/material_regions.h"
#include "core/edit/named_items.h"
#include "core/model/elasticity.h"
#include "core/model/presets.h"
#include "ui/common/dialogs.h"
#include "ui/fitting/fit_dialog.h"
#include "ui/pages/law_fields.h"
#include "ui/pages/plasticity_fields.h"

namespace caspian::ui {
namespace {

void addAndShow(const Page& page, const MaterialPreset& preset) {
    const std::vector<int> picked = patchesToAssign(page.workbench);
    const auto add = [&](Problem& problem) {
        addMaterial(problem, preset.in(problem.units));
        assignMaterial(problem, picked, problem.materials.back().name);
    };
    if (page.workbench.edit("Add a material", add))
        page.workbench.select({Topic::Material, countOf(page.problem().materials) - 1});
}

void addByHardness(const Page& page) {
    double hardness = 60;
    const auto fill = [&](Form& form) {
        form.number(
            {"Hardness (Shore A)", {}}, [&] { return hardness; }, [&](double value) { hardness = value; },
            wholeNumberCheck(static_cast<int>(shoreRange.low), static_cast<int>(shoreRange.high)));
        form.readout({withUnit("E", page.units().stress), "Young's modulus"},
                     [&] { return qs(rubberOfHardness(hardness).in(page.problem().units).youngsModulus.text()); });
        form.note(qs(rubberOfHardness(hardness).source) + " Real compounds differ: fit a test where you have one.");
    };
    if (runForm(page.form.window(), "Rubber by Hardness", "Add", fill))
        addAndShow(page, rubberOfHardness(hardness));
}

/// The dialog stays with the window, so that another model can be fitted to the same data.
FitDialog& fitDialogOf(QWidget& window, Units units) {
    for (FitDialog* known : window.findChildren<FitDialog*>())
        if (known->units() == units)
            return *known;
    return *new FitDialog(&window, units);
}

void fitToTestData(const Page& page) {
    Workbench& workbench = page.workbench;
    FitDialog& dialog = fitDialogOf(*page.form.window(), page.problem().units);
    if (dialog.exec() != QDialog::Accepted || dialog.chosen() == nullptr)
        return;
    // From the list of presets, it goes to what is picked, or else in place of the model's rubber.
    const std::vector<int> picked = page.index < 0 ? patchesToAssign(workbench) : std::vector<int>();
    int material = page.index >= 0 ? page.index : picked.empty() ? leastCompressibleMaterial(page.problem()) : -1;
    workbench.edit("Use a fitted material", [&](Problem& problem) {
        if (material < 0) {
            material = countOf(problem.materials);
            addMaterial(problem, {"fitted"});
            assignMaterial(problem, picked, problem.materials.back().name);
        }
        useFittedLaw(problem, material, dialog.chosen()->material);
    });
    workbench.select({Topic::Material, material});
}

void addFitButton(const Page& page) {
    page.form.buttons({{{"Fit to Test Data…", "Find a model and its constants from measured curves"},
                        [page] { fitToTestData(page); },
                        "history"}},
                      1);
}

void addPresets(const Page& page) {
    page.form.heading("Add a material");
    std::vector<Form::Button> buttons;
    for (const MaterialPreset& preset : materialPresets())
        buttons.push_back({{labelOf(preset), qs(preset.source)}, [=] { addAndShow(page, preset); }});
    page.form.buttons(buttons);
    page.form.buttons({{{"Rubber by Hardness…", "From its Shore A hardness"}, [page] { addByHardness(page); }}}, 1);
    if (page.index < 0)
        addFitButton(page);
    page.form.note(page.problem().units == Units::None ? "Without a unit system, presets come in MPa and t/mm³." : "");
    page.form.note(patchesToAssign(page.workbench).empty()
                       ? "To give a region or a body a material, click it in the view."
                       : "The material that you choose goes to what is picked in the view.");
}

void addConstant(const Page& page, const Form::Label& label, Formula Material::*constant,
                 const std::function<QString(double)>& check) {
    page.formula(
        label, [constant, i = page.index](const Problem& problem) { return problem.materials[i].*constant; },
        [constant, i = page.index](Problem& problem, const auto& value) {
            problem.materials[i].*constant = value.value_or(0);
        },
        {}, check);
}

void addModulus(const Page& page, const QString& label, double (Elasticity::*modulus)() const) {
    const int i = page.index;
    const auto read = [=](const Problem& problem) -> QString {
        try {
            return formatNumber((elasticityOf(problem, i).*modulus)(), 7);
        } catch (const Error&) {
            return {};
        }
    };
    const auto write = [=](Problem& problem, const QString& text) {
        const Elasticity old = elasticityOf(problem, i);
        const double value = readNumber(text).value_or(1);
        const bool isShear = modulus == &Elasticity::shearModulus;
        const Elasticity fresh =
            Elasticity::fromModuli(isShear ? value : old.shearModulus(), isShear ? old.bulkModulus() : value);
        setYoungsModulus(problem, i, fresh.youngsModulus);
        setPoissonsRatio(problem, i, fresh.poissonsRatio);
        elasticityOf(problem, i);
    };
    page.text({withUnit(label, page.units().stress),
               label + " modulus. Changing it sets E and ν, and keeps the other modulus."},
              read, write, numberCheck(mustBePositive));
}

} // namespace

void fillMaterialPage(const Page& page) {
    const int i = page.index;
    if (i < 0)
        return addPresets(page);
    page.form.heading("Material");
    page.text(
        {"Name", {}}, [i](const Problem& problem) { return qs(problem.materials[i].name); },
        [i](Problem& problem, const QString& name) { renameMaterial(problem, i, name.toStdString()); },
        [page, i](const QString& name) {
            const int owner = page.problem().materialIndex(name.toStdString());
            return name.trimmed().isEmpty()   ? "Enter a name."
                   : owner >= 0 && owner != i ? "Another material has this name."
                                              : "";
        });
    page.form.alert(
        [=] { return page.problem().mayBeUsed(page.problem().materials[i]) ? "" : "Nothing is made of this yet."; });
    page.form.buttons({page.editButton({"Use for All", "Make the whole model of this material"},
                                       [i](Problem& problem) {
                                           for (Patch& patch : problem.patches)
                                               patch.material = problem.materials[i].name;
                                       }),
                       page.deleteButton()});
    const bool hasLaw = page.problem().materials[i].law.has_value();
    const bool canYield = page.problem().materials[i].plasticity.has_value();
    addLawChoice(page);
    if (!canYield)
        addFitButton(page);
    std::vector<ValueField*> constants;
    if (hasLaw) {
        constants = addLawFields(page);
    } else {
        addConstant(page, {withUnit("E", page.units().stress), "Young's modulus."}, &Material::youngsModulus,
                    mustBePositive);
        addConstant(page, {"ν", "Poisson's ratio."}, &Material::poissonsRatio, mustBePoissonsRatio);
    }
    if (!hasLaw && !canYield) {
        addModulus(page, "Shear", &Elasticity::shearModulus);
        addModulus(page, "Bulk", &Elasticity::bulkModulus);
    }
    page.formula(
        {withUnit("Density", page.units().density).replace(' ', '\n'), "Needed for gravity."},
        [i](const Problem& problem) { return problem.materials[i].density; },
        [i](Problem& problem, const auto& value) { problem.materials[i].density = value; }, "none",
        [](double density) { return density < 0 ? "The density cannot be negative." : ""; });
    if (canYield)
        addPlasticityFields(page);
    page.form.note([=] { return qs(sourceOf(page.problem().materials[i], page.problem().units)); });
    if (!canYield)
        addTestCurves(page, constants);
    addPresets(page);
}

} // namespace caspian::ui
