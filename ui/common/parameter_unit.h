#pragma once

#include "core/model/problem.h"

namespace caspian::ui {

/// The unit of the inputs that are just this parameter, or its negative. Empty if there are none, or if they disagree.
std::string parameterUnit(const Problem& problem, const std::string& name);

} // namespace caspian::ui
