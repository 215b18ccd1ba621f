#pragma once

#include "core/analysis/discrete_model.h"
#include "core/solver/factor_pattern.h"

#include <mutex>

namespace caspian {

/// Where the entries of a model's matrix and of its factor are. Every element type and material has the same.
struct Sparsity {
    SymmetricMatrix zeros;
    std::shared_ptr<const FactorPattern> factor;
};

/// Keeps the last Sparsity while only values change. Threads may share it.
class SparsityCache {
public:
    std::shared_ptr<const Sparsity> of(const DiscreteModel& model, const Job& job);

private:
    std::mutex mutex_;
    std::vector<int> key_;
    std::shared_ptr<const Sparsity> sparsity_;
};

} // namespace caspian
