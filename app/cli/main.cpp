#include "app/cli/commands.h"
#include "app/override_options.h"
#include "core/analysis/modes.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/io/files.h"

#include <CLI/CLI.hpp>

#include <cstdio>

namespace {

using namespace caspian;
using namespace caspian::cli;

void addModelOptions(CLI::App& command, ModelOptions& options) {
    command.add_option("FILE", options.file, "The problem file")->required();
    addSetOption(command, options.overrides);
    command.add_option("--solver", options.solver, "How to solve the equations")
        ->check(CLI::IsMember({"auto", "direct", "iterative"}, CLI::ignore_case));
    command
        .add_option("--load-steps", options.overrides.loadSteps, "In each stage, the steps at which results are kept")
        ->check(CLI::Range(1, maxLoadSteps));
    command.add_option("--threads", options.threads, "Use at most this many threads")->check(CLI::Range(1, 1024));
    command.add_flag("--json", options.asJson, "Print one JSON value instead of a table");
}

void addSolveOptions(CLI::App& command, ModelOptions& options) {
    addModelOptions(command, options);
    command.add_option("--element", options.element, "One of: " + joined(keysOf(elementTypes)));
    command.add_option("--quadrature", options.quadrature, "Gauss points per direction")->check(CLI::Range(2, 3));
    addSubdivisionsOption(command, options.overrides);
    addElementSizeOption(command, options.overrides);
}

void addFitOptions(CLI::App& command, FitOptions& fitting) {
    command.add_option("--model", fitting.model, "One of: " + joined(keysOf(laws())) + ". Without it, all are ranked");
    for (const auto& test : testKinds)
        command
            .add_option("--" + std::string(test.key), fitting.files.at(static_cast<int>(test.value)),
                        "The measured curve of the " + lowercase(test.label) + " test")
            ->type_name("FILE");
    command.add_option("--columns", fitting.columns, "What the columns hold, in order: " + joined(keysOf(columnKinds)))
        ->delimiter(',')
        ->allow_extra_args(false);
    command.add_option("--area", fitting.specimen.area, "The specimen's section in mm², for a column of force");
    command.add_option("--length", fitting.specimen.length, "Its gauge length in mm, for a column of displacement");
}

int run(int argc, char** argv) {
    CLI::App app("Isogeometric analysis of rubber-like solids, without the window.", "caspian-cli");
    app.set_version_flag("--version", "Caspian " CASPIAN_VERSION);
    app.require_subcommand(1);
    ModelOptions options;
    std::optional<std::string> vtu;

    CLI::App* solve = app.add_subcommand("solve", "Solve a problem file");
    addSolveOptions(*solve, options);
    solve->add_option("--vtu", vtu, "Write the result for ParaView")->type_name("OUT.vtu");
    std::optional<std::string> pvd;
    solve->add_option("--pvd", pvd, "Write all load steps as a series for ParaView")->type_name("OUT.pvd");
    bool checksAccuracy = false;
    solve->add_flag("--check", checksAccuracy, "Estimate the error by solving on finer meshes");

    StudyOptions cases;
    CLI::App* study = app.add_subcommand("study", "Solve with several elements, meshes or values of a parameter");
    addModelOptions(*study, options);
    const auto addList = [&](const char* name, auto& values, const char* meaning) {
        return study->add_option(name, values, meaning)->delimiter(',')->allow_extra_args(false);
    };
    addList("--elements", cases.elements, "As in cs,cas1");
    addList("--subdivisions", cases.subdivisions, "As in 2,4,8")->check(CLI::Range(1, maxSubdivisions));
    addList("--element-size,--element-sizes", cases.elementSizes, "As in 2,1,0.5");
    auto* vary = study->add_option("--vary", cases.varied, "A parameter and its values: d, d=2,4,8 or d=FROM:TO:COUNT")
                     ->type_name("NAME[=VALUES]");
    addList("--show", cases.shown, "The table's columns, as in peak_sxx,stiffness_1,reaction_0_y,A.uy")->needs(vary);
    addList("--quadrature,--quadratures", cases.quadratures, "2, 3 or 2,3")->check(CLI::Range(2, 3));
    study->add_option("--csv", cases.csv, "Write a table of all results")->type_name("OUT.csv");

    int count = 0;
    CLI::App* modes = app.add_subcommand("modes", "Find the lowest natural frequencies");
    addSolveOptions(*modes, options);
    modes->add_option("--count", count, "How many")->check(CLI::Range(1, maxModes))->required();
    modes->add_option("--vtu", vtu, "Write the shape of the last of them for ParaView")->type_name("OUT.vtu");

    ImportOptions importing;
    CLI::App* import = app.add_subcommand("import", "Turn a CAD or isogeometric geometry file into a problem file");
    import->add_option("FILE", options.file, "STEP, IGES, BREP, DXF, GeoPDEs, G+Smo, GoTools or MFEM geometry")
        ->required();
    import->add_option("--output", importing.output, "The problem file to write")
        ->type_name("PROBLEM.json")
        ->required();
    import->add_option("--take", importing.take, "Of a DXF drawing: all outlines, the largest part, or exact patches")
        ->check(CLI::IsMember({"all", "largest", "exact"}, CLI::ignore_case));
    import->add_option("--layers", importing.layers, "The layers of a DXF drawing to take, as in OUTLINE,HOLES")
        ->delimiter(',')
        ->allow_extra_args(false);
    import->add_option("--gap", importing.gap, "The widest gap to close in a DXF drawing, in its unit");
    import->add_flag("--keep-frame", importing.keepsFrame,
                     "Keep a rectangle of a DXF drawing that would be left out as the sheet's frame");
    import->add_flag("--json", options.asJson, "Print one JSON value instead of a table");

    FitOptions fitting;
    CLI::App* fit = app.add_subcommand("fit", "Fit a hyperelastic material to measured curves");
    addFitOptions(*fit, fitting);
    fit->add_flag("--json", options.asJson, "Print one JSON value instead of a table");

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? Done : WrongInput;
    }
    requireOtherFile(vtu.value_or(""), options.file, "--vtu");
    requireOtherFile(pvd.value_or(""), options.file, "--pvd");
    requireOtherFile(cases.csv.value_or(""), options.file, "--csv");
    const ThreadLimit limit(std::min(options.threads.value_or(threadCount()), threadsThatFit()));
    if (fit->parsed())
        runFit(fitting, options.asJson);
    else if (import->parsed())
        runImport(options, importing);
    else if (study->parsed() && cases.varied)
        runParameterStudy(options, cases);
    else if (study->parsed())
        runStudy(options, cases);
    else if (modes->parsed())
        runModes(options, count, vtu);
    else
        runSolve(options, {vtu, pvd, checksAccuracy});
    if (std::fflush(stdout) != 0)
        throw badInput("Cannot write the result to standard output. Check that the disk has room.");
    return Done;
}

} // namespace

int main(int argc, char** argv) {
    return exitStatusOf([&] { return run(argc, argv); });
}
