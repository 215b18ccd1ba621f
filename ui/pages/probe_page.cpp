#include "ui/pages/page.h"

#include "ui/sketch/click_tools.h"

#include <QCheckBox>
#include <QLabel>

namespace caspian::ui {
namespace {

/// A solve that is under way still has the probes that it began with.
QString displacementText(const PaneResult& pane, const Vec3& at) {
    const Problem& solved = pane.solution->model->problem;
    for (int i = 0; i < countOf(solved.probes); ++i)
        if (solved.probes[i].at == at)
            return formatVector(pane.summary.probes[i].displacement, solved.dimension(), 0, 5);
    return "Solving…";
}

void addReference(const Page& page) {
    const int i = page.index;
    std::vector<Field> offered;
    QStringList labels{"None"};
    const std::optional<Reference>& given = page.problem().probes[i].reference;
    page.form.expireOnChangeOf([page] {
        return qs(rowOf(deformations, page.problem().deformation).key) + (page.problem().canYield() ? " yielding" : "");
    });
    for (const auto& field : fields) {
        if (page.problem().has(field.value) || (given && given->field == field.value)) {
            offered.push_back(field.value);
            labels << qs(field.label);
        }
    }
    const auto referenceOf = [i](const Problem& problem) { return problem.probes[i].reference; };
    page.form.heading("Reference to compare with");
    page.choice(
        {"Of", "The field that a known value belongs to"}, labels,
        [=](const Problem& problem) {
            const auto reference = referenceOf(problem);
            return reference ? 1 + static_cast<int>(std::find(offered.begin(), offered.end(), reference->field) -
                                                    offered.begin())
                             : 0;
        },
        [=](Problem& problem, int choice) {
            problem.probes[i].reference =
                choice == 0 ? std::nullopt
                            : std::optional(Reference{offered[choice - 1],
                                                      referenceOf(problem).value_or(Reference()).value,
                                                      {},
                                                      problem.deformation});
        });
    QWidget* value = page.number(
        {"Value", {}}, [=](const Problem& problem) { return referenceOf(problem).value_or(Reference()).value; },
        [=](Problem& problem, double typed) {
            problem.probes[i].reference = {
                referenceOf(problem).value_or(Reference()).field, typed, {}, problem.deformation};
        });
    page.form.showWhen(value, [=] { return referenceOf(page.problem()).has_value(); });
    page.form.note([=] {
        const Deformation own =
            referenceOf(page.problem()).value_or(Reference{.deformation = page.problem().deformation}).deformation;
        return own == page.problem().deformation
                   ? ""
                   : "It is hidden, since it belongs to " + qs(rowOf(deformations, own).label).toLower() + ".";
    });
    const auto isPublished = [=] { return !referenceOf(page.problem()).value_or(Reference()).validFor.empty(); };
    QWidget* tie =
        page.form.toggle({"Only for these parameters",
                          "Hide the reference while a parameter has another value, and drop it if the model changes"},
                         isPublished, [=](bool isOn) {
                             page.workbench.edit("Change the reference", [&](Problem& problem) {
                                 problem.probes[i].reference->validFor =
                                     isOn ? problem.parameters : std::vector<Parameter>();
                             });
                         });
    page.form.showWhen(tie, [=] { return referenceOf(page.problem()) && !page.problem().parameters.empty(); });
}

} // namespace

void fillProbePage(const Page& page) {
    const int i = page.index;
    const Form::Button place{
        {"Place a Probe", "Then click the body (P)"}, [page] { startPlacingProbe(page.tools); }, "probe"};
    page.form.heading(i < 0 ? "Probes" : "Probe");
    if (i < 0) {
        page.form.note("A probe reports the solution at one point, in every pane.");
        page.form.buttons({place});
        return;
    }
    page.text(
        {"Name", {}}, [i](const Problem& problem) { return qs(problem.probes[i].name); },
        [i](Problem& problem, const QString& name) { problem.probes[i].name = name.toStdString(); },
        [page, i](const QString& name) {
            const std::vector<Probe>& probes = page.problem().probes;
            const auto isOther = [&](const Probe& probe) { return &probe != &probes[i] && qs(probe.name) == name; };
            return std::any_of(probes.begin(), probes.end(), isOther) ? "Another probe has this name." : "";
        });
    page.point(
        "", [i](const Problem& problem) { return problem.probes[i].at; },
        [i](Problem& problem, const Vec3& at) {
            problem.probes[i].at = at;
            if (problem.probes[i].reference && !problem.probes[i].reference->validFor.empty())
                problem.probes[i].reference.reset();
        });
    page.form.buttons({place, page.deleteButton()});
    page.form.heading(withUnit("Displacement", page.units().length));
    page.form
        .readout({},
                 [=] {
                     return linePerPane(page.workbench, [=](const PaneResult& pane) {
                         return displacementText(pane, page.problem().probes[i].at);
                     });
                 })
        ->setAccessibleName("Probe displacement");
    addReference(page);
}

} // namespace caspian::ui
