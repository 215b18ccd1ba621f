#include "ui/pages/page.h"

#include "ui/sketch/selection_commands.h"

namespace caspian::ui {

template <class Value>
Form::Set<Value> Page::editing(const Form::Label& label, const Write<Value>& write) const {
    return [page = *this, name = "Change " + label.text.simplified(), write](const Value& value) {
        if (!page.workbench.edit(name, write.with(value)))
            page.form.refresh();
    };
}

ValueField* Page::text(const Form::Label& label, const Read<QString>& read, const Write<QString>& write,
                       ValueField::Check check) const {
    return form.text(
        label, [page = *this, read] { return read(page.problem()); }, editing(label, write), std::move(check));
}

ValueField* Page::number(const Form::Label& label, const Read<double>& read, const Write<double>& write,
                         ValueField::Check check) const {
    return form.number(
        label, [page = *this, read] { return read(page.problem()); }, editing(label, write), std::move(check));
}

QComboBox* Page::choice(const Form::Label& label, const QStringList& options, const Read<int>& read,
                        const Write<int>& write) const {
    return form.choice(
        label, options, [page = *this, read] { return read(page.problem()); }, editing(label, write));
}

ValueField* Page::formula(const Form::Label& label, const Read<std::optional<Formula>>& read,
                          const Write<std::optional<Formula>>& write, const QString& whenEmpty,
                          const std::function<QString(double)>& constantCheck) const {
    const auto check = [page = *this, whenEmpty, constantCheck](const QString& text) -> QString {
        const auto formula = readFormula(text);
        if (!formula)
            return whenEmpty.isEmpty() ? "Enter a number or an expression." : "";
        try {
            Expression value(*formula, page.problem().parameters,
                             constantCheck ? Dependence::Constant : Dependence::Position, {});
            if (constantCheck)
                return constantCheck(value());
            if (value.isUniform())
                value();
            return {};
        } catch (const Error& error) {
            return capitalized(QString(error.what()).section("\": ", 1));
        }
    };
    const auto show = [read](const Problem& problem) -> QString {
        const auto formula = read(problem);
        return formula ? editableFormula(*formula) : "";
    };
    const QString tip =
        label.tip + (constantCheck ? "\nA number, or an expression of the parameters."
                                   : "\nA number, or an expression of x, y, z, r, theta and the parameters.");
    ValueField* field = text(
        {label.text, tip.trimmed()}, show,
        [write](Problem& problem, const QString& typed) { write.apply(problem, readFormula(typed)); }, check);
    field->setPlaceholderText(whenEmpty);
    return field;
}

void Page::point(const QString& prefix, const Read<Vec3>& read, const Write<Vec3>& write,
                 std::optional<int> dimension) const {
    for (int axis = 0; axis < dimension.value_or(problem().dimension()); ++axis)
        number(
            {withUnit(prefix + qs(axisNames[axis]), units().length), {}},
            [=](const Problem& problem) { return read(problem)[axis]; },
            {[=](Problem& problem, double value, const Job& job) {
                 Vec3 moved = read(problem);
                 moved[axis] = value;
                 return write.apply(problem, moved, job);
             },
             write.mayTakeLong()},
            numberCheck([](double value) { return std::abs(value) < 1e15 ? "" : "Enter a coordinate below 1e15."; }));
}

Form::Button Page::editButton(const Form::Label& label, const Document::Change& change,
                              const std::function<void()>& then) const {
    return {label, [&workbench = workbench, name = label.text, change, then] {
                if (workbench.edit(name, change) && then)
                    then();
            }};
}

Form::Button Page::deleteButton() const {
    return {{"Delete", "Delete this (Del)"}, [&workbench = workbench] { deleteSelection(workbench); }, "delete"};
}

QString linePerPane(const Workbench& workbench, const std::function<QString(const PaneResult&)>& line) {
    if (!workbench.results.isUsable())
        return workbench.results.isRunning() ? "Solving…" : "Not solved yet.";
    if (workbench.results.comparison()->showsMode())
        return "Close Modes to see this.";
    QStringList lines;
    for (const PaneResult& pane : workbench.results.comparison()->panes)
        if (pane.solution)
            lines << labelOf(pane.formulation.element) + ":  " + line(pane);
    return lines.join('\n');
}

void fillSelectionPage(Form& form, ToolBox& tools) {
    // In the order of Topic.
    constexpr std::array fillers{fillModelPage,    fillGeometryPage, fillCurvePage,     fillConstraintPage,
                                 fillMaterialPage, fillSupportPage,  fillLoadPage,      fillObstaclePage,
                                 fillMeshPage,     fillProbePage,    fillParameterPage, fillExactPage,
                                 fillDisplayPage};
    rowOf(fillers, tools.workbench.selection->topic)(Page(form, tools));
}

} // namespace caspian::ui
