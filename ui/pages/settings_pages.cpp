#include "ui/pages/page.h"

#include "core/edit/named_items.h"
#include "core/edit/parameters.h"
#include "core/edit/sweeps.h"
#include "ui/common/parameter_unit.h"

namespace caspian::ui {
namespace {

void addText(const Page& page, const Form::Label& label, std::string Problem::*member) {
    page.text(
        label, [=](const Problem& problem) { return qs(problem.*member); },
        [=](Problem& problem, const QString& text) { problem.*member = text.toStdString(); });
}

void addExactComponents(const Page& page, std::vector<Formula> ExactSolution::*member, const QStringList& labels,
                        std::string_view unit) {
    for (int i = 0; i < countOf(labels); ++i) {
        const auto read = [=](const Problem& problem) {
            return (problem.exact.*member).empty() ? std::nullopt : std::optional((problem.exact.*member)[i]);
        };
        const auto write = [=](Problem& problem, const std::optional<Formula>& value) {
            std::vector<Formula>& values = problem.exact.*member;
            values.resize(labels.size());
            values[i] = value.value_or(0);
            if (!value && areAllZero(values))
                values.clear();
        };
        page.formula({withUnit(labels[i], unit), {}}, read, write, "not known");
    }
}

} // namespace

void fillModelPage(const Page& page) {
    page.form.heading("Model");
    addText(page, {"Title", {}}, &Problem::title);
    addText(page, {"Notes", "A description, saved with the model"}, &Problem::description);
    page.choice(
        {"Analysis",
         "Plane strain: a long body. Plane stress: a thin sheet. Axisymmetric: x is the radius and y the axis."},
        labelsOf(analyses), [](const Problem& problem) { return static_cast<int>(problem.analysis); },
        [](Problem& problem, int analysis) { setAnalysis(problem, Analysis(analysis)); });
    page.form.toggle(
        {"Large deformation", "Follow the changing shape in load steps, with a hyperelastic material"},
        [page] { return page.problem().isLarge(); },
        [page](bool isOn) { page.workbench.setDeformation(isOn ? Deformation::Large : Deformation::Small); });
    QWidget* steps = page.number(
        {"Load steps", "How many results to keep in each stage. The solver takes smaller steps where it needs them."},
        [](const Problem& problem) { return problem.loadSteps; },
        [](Problem& problem, double count) { problem.loadSteps = static_cast<int>(count); },
        wholeNumberCheck(1, maxLoadSteps));
    page.form.showWhen(steps, [page] { return hasLoadSteps(page.problem()); });
    page.choice(
        {"Units", {}}, labelsOf(unitSystems), [](const Problem& problem) { return static_cast<int>(problem.units); },
        [](Problem& problem, int units) { setUnits(problem, Units(units)); });
    page.form.note(
        "Units label the numbers and do not convert them. Forces in plane models are per unit of thickness.");
    page.form.note([page] { return qs(page.problem().description); });
}

void fillParameterPage(const Page& page) {
    page.form.expireOnChangeOf([page] { return QString::number(page.problem().parameters.size()); });
    page.form.heading("Parameters");
    page.form.note("Named numbers that any expression can use. The Study page under the view solves over a range of "
                   "one. Clear a name to delete its parameter.");
    const auto isTaken = [](const Problem& problem, const std::string& name) {
        return std::any_of(problem.parameters.begin(), problem.parameters.end(),
                           [&](const Parameter& known) { return known.name == name; });
    };
    for (int i = 0; i < countOf(page.problem().parameters); ++i) {
        page.text(
            {QString("Name %1").arg(i + 1), {}}, [i](const Problem& problem) { return qs(problem.parameters[i].name); },
            [i](Problem& problem, const QString& name) {
                if (name.trimmed().isEmpty())
                    problem.parameters.erase(problem.parameters.begin() + i);
                else
                    renameParameter(problem, i, name.trimmed().toStdString());
            },
            [=](const QString& text) -> QString {
                const std::string name = text.trimmed().toStdString();
                if (name.empty() || name == page.problem().parameters[i].name)
                    return {};
                return isTaken(page.problem(), name) ? "Another parameter has this name."
                                                     : qs(parameterNameDefect(name).value_or(""));
            });
        page.number(
            {withUnit(QString("Value %1").arg(i + 1), parameterUnit(page.problem(), page.problem().parameters[i].name)),
             {}},
            [i](const Problem& problem) { return problem.parameters[i].value; },
            [i](Problem& problem, double value, const Job& job) {
                return setParameters(problem, {{problem.parameters[i].name, value}}, job);
            });
    }
    page.form.buttons({page.editButton({"Add Parameter", {}}, [=](Problem& problem) {
        int number = 1;
        while (isTaken(problem, "p" + std::to_string(number)))
            ++number;
        problem.parameters.push_back({"p" + std::to_string(number), 1});
    })});
}

void fillExactPage(const Page& page) {
    const int dimension = page.problem().dimension();
    page.form.heading("Exact solution");
    page.form.note("Where it is known, each pane shows its relative error in the L² norm.");
    addExactComponents(page, &ExactSolution::displacement, QStringList{"ux", "uy", "uz"}.first(dimension),
                       page.units().length);
    QStringList stresses;
    for (int i = 0; i < stressComponentCount(dimension); ++i)
        stresses << "σ" + qs(stressComponents[i].key);
    addExactComponents(page, &ExactSolution::stress, stresses, page.units().stress);
    page.form.buttons(
        {page.editButton({"Clear", "Forget the exact solution"}, [](Problem& problem) { problem.exact = {}; })});
}

} // namespace caspian::ui
