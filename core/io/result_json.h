#pragma once

#include "core/io/json.h"
#include "core/results/summary.h"

namespace caspian {

/// What `caspian-cli solve --json` prints.
Json toJson(const Solution& solution, const Summary& summary);

} // namespace caspian
