#pragma once

#include "app/cli/options.h"

namespace caspian::cli {

void runSolve(const ModelOptions& options, const std::optional<std::string>& vtu);

} // namespace caspian::cli
