#pragma once

#include "core/solver/solve.h"

namespace caspian {

/// Throws an Error if the iteration stalls or takes more than `maxSteps`; it never returns an unconverged result.
Solution solveIteratively(const std::shared_ptr<const DiscreteModel>& model, const Formulation& formulation,
                          int maxSteps, const Job& job);

} // namespace caspian
