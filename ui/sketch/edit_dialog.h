#pragma once

#include "ui/common/form.h"
#include "ui/sketch/tool_box.h"

namespace caspian::ui {

/// A dialog whose acceptance is an edit; a refusal shows in the dialog, which stays open.
void editThroughForm(ToolBox& box, const QString& name, const QString& acceptLabel,
                     const std::function<void(Form&)>& fill, const Document::Change& change);

/// A field for `value`, which must outlive the form.
void addNumber(Form& form, const QString& label, double& value, const ValueField::Check& check = numberCheck());

std::string_view lengthUnit(const ToolBox& box);

} // namespace caspian::ui
