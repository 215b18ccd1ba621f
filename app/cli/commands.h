#pragma once

#include "app/cli/options.h"

namespace caspian::cli {

void runSolve(const ModelOptions& options, const std::optional<std::string>& vtu);
void runImport(const ModelOptions& options, const std::string& output);

} // namespace caspian::cli
