#include "ui/pages/law_fields.h"

#include "core/edit/material_laws.h"
#include "core/model/elasticity.h"
#include "ui/common/text.h"
#include "ui/plots/plot_widget.h"
#include "ui/plots/test_plots.h"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace caspian::ui {
namespace {

void addCompressibility(const Page& page) {
    const int i = page.index;
    const auto derived = [=](const Problem& problem, double (*valueOf)(const Elasticity&)) -> std::optional<Formula> {
        try {
            return roundedTo(valueOf(elasticityOf(problem, i)), 7);
        } catch (const Error&) {
            return Formula(0);
        }
    };
    const auto bulkOf = [i](const Problem& problem) { return problem.materials[i].law.value().bulkModulus; };
    page.formula(
        {"ν", "Poisson's ratio at small strains. Give this or the bulk modulus; the other follows."},
        [=](const Problem& problem) {
            return bulkOf(problem) ? derived(problem, [](const Elasticity& values) { return values.poissonsRatio; })
                                   : problem.materials[i].poissonsRatio;
        },
        [i](Problem& problem, const auto& value) {
            problem.materials[i].poissonsRatio = value.value_or(0);
            problem.materials[i].law.value().bulkModulus.reset();
        },
        {}, mustBePoissonsRatio);
    page.formula(
        {withUnit("Bulk", page.units().stress), "The bulk modulus, which is 2 / D1 of Abaqus and CalculiX."},
        [=](const Problem& problem) {
            return bulkOf(problem) ? bulkOf(problem)
                                   : derived(problem, [](const Elasticity& values) { return values.bulkModulus(); });
        },
        [i](Problem& problem, const auto& value) { problem.materials[i].law.value().bulkModulus = value; }, {},
        mustBePositive);
}

/// The material's law, with the numbers that stand in its fields. Nothing if those make no material.
std::optional<Hyperelasticity> typedLawOf(const Page& page, const std::vector<ValueField*>& constants) {
    Problem problem;
    problem.parameters = page.problem().parameters;
    Material& material = problem.materials.emplace_back(page.problem().materials[page.index]);
    for (std::size_t k = 0; k < constants.size() && material.law; ++k)
        if (const auto typed = readNumber(constants[k]->text()))
            material.law->constants[k] = *typed;
    try {
        return elasticityOf(problem, 0).law;
    } catch (const Error&) {
        return std::nullopt;
    }
}

bool isUnstableWithinPlot(const Hyperelasticity& law) {
    return std::ranges::any_of(testKinds, [&](const auto& test) {
        const auto [compression, tension] = stabilityLimitsOf(law, test.value);
        return (compression && *compression > plottedStretches.low) || (tension && *tension < plottedStretches.high);
    });
}

} // namespace

void addLawChoice(const Page& page) {
    static constexpr int plastic = 1;
    static constexpr int firstLaw = 2;
    const int i = page.index;
    const auto read = [i](const Problem& problem) {
        const auto& law = problem.materials[i].law;
        return law ? firstLaw + static_cast<int>(law->law) : problem.materials[i].plasticity ? plastic : 0;
    };
    page.form.expireOnChangeOf([=] {
        return QString("%1 %2")
            .arg(read(page.problem()))
            .arg(page.problem().materials[i].law.value_or(MaterialLaw()).constants.size());
    });
    QComboBox* box = page.choice(
        {"Model",
         "How the stress follows from the strain. Under small deformation, the hyperelastic models are linear."},
        QStringList{"Linear elastic", "Elastic–plastic"} + labelsOf(laws()), read, [i](Problem& problem, int choice) {
            if (choice == plastic)
                makePlastic(problem, i);
            else
                setLaw(problem, i, choice == 0 ? std::nullopt : std::optional(Law(choice - firstLaw)));
        });
    page.form.onRefresh([=] { box->setItemText(0, page.problem().isLarge() ? "From E and ν" : "Linear elastic"); });
    fitListToOptions(*box);
    box->setItemData(0, "Linear elastic, and neo-Hookean under large deformation.", Qt::ToolTipRole);
    box->setItemData(plastic, "A metal that yields by the criterion of von Mises, at small strains.", Qt::ToolTipRole);
    for (const LawTraits& law : laws())
        box->setItemData(firstLaw + static_cast<int>(law.value), plainToolTip(qs(law.description)), Qt::ToolTipRole);
}

std::vector<ValueField*> addLawFields(const Page& page) {
    const int i = page.index;
    const MaterialLaw law = page.problem().materials[i].law.value_or(MaterialLaw());
    const LawTraits& traits = traitsOf(law.law);
    std::vector<ValueField*> fields;
    for (int k = 0; k < countOf(law.constants); ++k) {
        const LawConstant& constant = traits.constant(k);
        fields.push_back(page.formula(
            {withUnit(qs(traits.labelOf(k)), constant.isModulus() ? page.units().stress : ""),
             qs(constant.description)},
            [=](const Problem& problem) { return problem.materials[i].law.value().constants[k]; },
            [=](Problem& problem, const auto& value) {
                problem.materials[i].law.value().constants[k] = value.value_or(0);
            },
            {}, [&constant](double value) { return qs(constant.defectOf(value)); }));
    }
    if (traits.maxTerms > 1) {
        const auto editTerms = [=](const Form::Label& label, void (*change)(MaterialLaw&)) {
            return page.editButton(label, [=](Problem& problem) { change(problem.materials[i].law.value()); });
        };
        const auto buttons = page.form.buttons(
            {editTerms({"Add Term", {}}, addTerm), editTerms({"Remove Term", "Remove the last term"}, removeTerm)});
        const int terms = countOf(law.constants) / countOf(traits.constants);
        buttons[0]->setEnabled(terms < traits.maxTerms);
        buttons[1]->setEnabled(terms > 1);
        page.form.note("Each μ is that of Abaqus: multiply one from Ansys by α/2.");
    }
    addCompressibility(page);
    return fields;
}

void addTestCurves(const Page& page, const std::vector<ValueField*>& constants) {
    auto* plot = new PlotWidget;
    plot->setAccessibleName("Test curves");
    plot->setFixedHeight(13 * plot->fontMetrics().height());
    plot->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QStringList names;
    for (const auto& test : testKinds)
        names << QString("<span style='color:%1'>■</span>&nbsp;%2").arg(colourOf(test.value).name(), qs(test.label));
    auto* key = new QLabel(names.join(" "));
    key->setWordWrap(true);
    const auto applies = [=] { return !constants.empty() || page.problem().isLarge(); };
    for (QWidget* widget : std::initializer_list<QWidget*>{plot, key}) {
        page.form.row({}, widget);
        page.form.showWhen(widget, applies);
    }
    const auto redraw = [=, drawn = std::make_shared<std::vector<double>>()] {
        const auto law = applies() ? typedLawOf(page, constants) : std::nullopt;
        if (law && std::exchange(*drawn, law->constants) != law->constants)
            plot->setPlot(lawPlot(*law, page.problem().units));
    };
    page.form.onRefresh(redraw);
    for (ValueField* field : constants)
        QObject::connect(field, &QLineEdit::textEdited, &page.form, redraw);
    // Many a sound material is unstable somewhere far out. That is a warning only within the stretches of the plot.
    const auto instability = [=](bool isWithinPlot) {
        const auto law = constants.empty() ? std::nullopt : typedLawOf(page, constants);
        return law && isUnstableWithinPlot(*law) == isWithinPlot ? qs(instabilityWarning(*law)) : "";
    };
    page.form.alert([=] { return instability(true); });
    page.form.note([=] { return instability(false); });
    page.form.note([=] {
        return !constants.empty() && !page.problem().isLarge()
                   ? "Only the initial slope counts until you tick Large deformation."
                   : "";
    });
}

} // namespace caspian::ui
