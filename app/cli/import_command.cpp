#include "app/cli/commands.h"

#include "app/cli/terminal_progress.h"
#include "core/import/import.h"
#include "core/io/files.h"
#include "core/io/json.h"

#include <fmt/core.h>

namespace caspian::cli {

void runImport(const ModelOptions& options, const std::string& output) {
    const std::filesystem::path path = options.file;
    requireOtherFile(output, path, "--output");
    const Job job = terminalProgress();
    const ImportSource source = readGeometry(path, job.part(0, 0.5));
    const ImportedGeometry geometry = importWhole(source, job.part(0.5, 1));
    const Problem problem =
        problemFrom(geometry, source.unit ? source.unit->system : Units::None, path.stem().string());
    writeFile(output, formatProblem(problem));
    printWarnings(geometry.warnings);
    if (options.asJson) {
        fmt::print("{}", formatJson({{"dimension", problem.dimension()},
                                     {"patches", problem.patches.size()},
                                     {"measure", geometry.measure()},
                                     {"unit", source.unit ? Json(source.unit->key) : Json()},
                                     {"warnings", geometry.warnings}}));
        return;
    }
    fmt::print("{:<12}{}\n{:<12}{}\n{:<12}{}\n{:<12}{:.10g}\n{:<12}{}\n", "Format", source.format, "Dimension",
               problem.dimension(), "Patches", problem.patches.size(), problem.dimension() == 2 ? "Area" : "Volume",
               geometry.measure(), "Unit", source.unit ? source.unit->key : "none given");
}

} // namespace caspian::cli
