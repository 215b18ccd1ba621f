#include "app/cli/commands.h"

#include "app/cli/terminal_progress.h"
#include "core/analysis/modes.h"
#include "core/io/json.h"
#include "core/vtu/vtu.h"

#include <fmt/core.h>

namespace caspian::cli {

void runModes(const ModelOptions& options, int count, const std::optional<std::string>& vtu) {
    auto [problem, warnings] = loadModel(options);
    const Job job = terminalProgress();
    const auto model = discretize(problem, job.part(0, 0.1));
    const Modes modes = findModes(model, problem.formulation, count, job.part(0.1, 1));
    warnings.insert(warnings.end(), model->warnings.begin(), model->warnings.end());
    if (lowercase(options.solver) == "iterative")
        warnings.emplace_back("--solver has no effect here, since modes are always found with the direct solver.");
    if (countOf(modes.frequencies) < count)
        warnings.push_back(
            fmt::format("The mesh has only {} modes. Use a finer mesh for more.", modes.frequencies.size()));
    if (vtu)
        writeVtu(modes.shapes.back(), *vtu, job);
    printWarnings(warnings);
    if (options.asJson) {
        fmt::print("{}", formatJson({{"unknowns", model->dofs.freeCount()},
                                     {"frequencies", modes.frequencies},
                                     {"warnings", warnings}}));
        return;
    }
    fmt::print("Mode{:>16}\n", problem.units == Units::None ? "Frequency" : "Frequency, Hz");
    for (int i = 0; i < countOf(modes.frequencies); ++i)
        fmt::print("{:>4}{:>16.7g}\n", i + 1, modes.frequencies[i]);
}

} // namespace caspian::cli
