#include "ui/sketch/edit_dialog.h"

#include "ui/common/dialogs.h"

namespace caspian::ui {

std::string_view lengthUnit(const ToolBox& box) {
    return rowOf(unitSystems, box.workbench.problem().units).length;
}

void addNumber(Form& form, const QString& label, double& value, const ValueField::Check& check) {
    form.number(
        {label, {}}, [&value] { return value; }, [&value](double typed) { value = typed; }, check);
}

void editThroughForm(ToolBox& box, const QString& name, const QString& acceptLabel,
                     const std::function<void(Form&)>& fill, const Document::Change& change) {
    box.putDown();
    if (!runForm(box.viewport.window(), name, acceptLabel, fill, [&] { box.workbench.document.edit(name, change); }))
        return;
    if (*box.workbench.mode != Mode::Model)
        box.workbench.select({Topic::Patch});
    box.viewport.fit();
}

} // namespace caspian::ui
