#include "core/base/parallel.h"
#include "core/base/stopwatch.h"
#include "core/solver/sparsity.h"
#include "tests/support/models.h"

#include <fmt/core.h>

#include <thread>

using namespace caspian;
using namespace caspian::test;

namespace {

void timeAssembly(const std::string& name, int parts) {
    const auto model = discretize(problemNamed(name, ElementType::Cs, parts));
    SymmetricMatrix matrix = sparsityPattern(model->mesh, model->dofs);
    const std::array<Formulation, 4> formulations{
        {{ElementType::Cs, 3}, {ElementType::Cas1, 3}, {ElementType::Cas2, 3}, {ElementType::Cas1, 2}}};
    std::array<double, 4> best{1e9, 1e9, 1e9, 1e9};
    for (int trial = 0; trial < 15 * 4; ++trial) {
        Stopwatch watch;
        addStiffness(model->mesh, model->dofs, formulations[trial % 4], matrix, {});
        best[trial % 4] = std::min(best[trial % 4], 1e3 * watch.lap());
    }
    fmt::print("| {} {} | {:.1f} | {:.1f} ({:+.0f} %) | {:.1f} | {:.1f} |\n", name, parts, best[0], best[1],
               100 * (best[1] / best[0] - 1), best[2], best[3]);
}

/// Stops a solve at twelve moments of its run.
void timeStop(const std::string& name, ElementType element, int parts) {
    const Problem problem = problemNamed(name, element, parts);
    Stopwatch watch;
    solve(problem);
    const double whole = watch.lap();
    double longest = 0;
    for (int moment = 0; moment < 12; ++moment) {
        std::jthread worker([&](const std::stop_token& stop) {
            try {
                solve(problem, {stop, {}});
            } catch (const Stopped&) {
            }
        });
        std::this_thread::sleep_for(std::chrono::duration<double>(whole * std::pow((moment + 0.5) / 12, 2)));
        watch.lap();
        worker = {};
        longest = std::max(longest, watch.lap());
    }
    fmt::print("| {} {}, {} | {:.1f} | {:.2f} |\n", name, parts, rowOf(elementTypes, element).key, whole, longest);
}

} // namespace

int main() {
    const ThreadLimit limit(2);
    fmt::print("| Assembly, ms | CS | CAS1 | CAS2 | CAS1, 2 points |\n|---|---|---|---|---|\n");
    timeAssembly("cook", 256);
    timeAssembly("block", 16);
    fmt::print("\n| Solve | s | Longest wait after Stop, s |\n|---|---|---|\n");
    timeStop("cook", ElementType::Cas1, 256);
    timeStop("block", ElementType::Cs, 22);
    timeStop("block", ElementType::Cas1, 64);
}
