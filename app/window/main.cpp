#include "app/override_options.h"
#include "app/program.h"
#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/io/files.h"
#include "ui/common/dialogs.h"
#include "ui/common/text.h"
#include "ui/document/problem_files.h"
#include "ui/viewport/image_export.h"
#include "ui/viewport/open_gl.h"
#include "ui/viewport/result_stage.h"
#include "ui/window/main_window.h"

#include <CLI/CLI.hpp>
#include <QApplication>
#include <QFile>
#include <QSettings>

namespace {

using namespace caspian;
using namespace caspian::ui;

constexpr const char* withoutWindow =
    "caspian-cli solves problem files without a display, and xvfb-run gives this program one.";

struct Options {
    std::string file;
    std::vector<std::string> compare;
    std::optional<std::string> field;
    ModelOverrides overrides;
    std::string image;
    std::vector<int> imageSize;
};

void describeOptions(CLI::App& parser, Options& options) {
    parser.set_version_flag("--version", "Caspian " CASPIAN_VERSION);
    auto* file = parser.add_option("FILE", options.file, "A problem file to open, or a geometry file to import");
    parser.add_option("--compare", options.compare, "The panes' element types, as in cs,cas1")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->needs(file);
    parser.add_option("--field", options.field, "One of: " + joined(keysOf(fields)))->needs(file);
    for (const auto add : {addSubdivisionsOption, addElementSizeOption, addSetOption})
        add(parser, options.overrides)->needs(file);
    auto* image = parser.add_option("--export-image", options.image, "Write the panes as a PNG image, and exit")
                      ->type_name("OUT.png")
                      ->needs(file);
    parser.add_option("--size", options.imageSize, "The image's size in pixels")
        ->type_name("WIDTHxHEIGHT")
        ->delimiter('x')
        ->expected(2)
        ->check(CLI::Range(minImageSide, maxImageSide))
        ->needs(image);
}

/// The kind of model that has a field which others lack.
std::string ownerOf(Field field) {
    const Quantity quantity = rowOf(fields, field).quantity;
    return field == Field::ContactPressure ? "a model with an obstacle"
           : quantity == Quantity::Plastic ? "a model with a material that can yield"
           : quantity == Quantity::Ratio   ? "a model under large deformation"
                                           : "a solid";
}

LoadedProblem load(const Options& options) {
    LoadedProblem loaded = readProblem(options.file);
    Problem& problem = loaded.problem;
    if (countOf(options.compare) > maxPanes)
        throw badInput("--compare: There is room for four panes. Name at most four element types.");
    if (!options.compare.empty())
        problem.view.panes.clear();
    for (const std::string& element : options.compare)
        problem.view.panes.push_back({choose(elementTypes, element, "--compare"), problem.formulation.quadrature});
    if (const Field field = options.field ? choose(fields, *options.field, "--field") : problem.view.field;
        field != problem.view.field)
        problem.view = {problem.view.panes, field, Scale::WithoutPeaks, {}};
    if (!problem.has(problem.view.field))
        throw badInput("--field: Only " + ownerOf(problem.view.field) + " has this field. Choose another.");
    options.overrides.applyTo(loaded);
    return loaded;
}

void exportImage(const Options& options) {
    requireOtherFile(options.image, options.file, "--export-image");
    auto [problem, warnings] = load(options);
    const WindowSettings saved = windowSettingsOf(problem, warnings);
    for (const std::string& warning : warnings)
        std::fprintf(stderr, "Warning: %s\n", warning.c_str());
    const Comparison comparison = compare({.problem = problem,
                                           .panes = problem.initialPanes(),
                                           .cut = problem.dimension() == 3 ? saved.display.cut : std::nullopt,
                                           .cells = 60000,
                                           .subject = saved.display.subject,
                                           .step = saved.step});
    for (const PaneResult& pane : comparison.panes)
        if (const auto& failure = pane.history ? pane.history->halt : pane.failure)
            throw Error(*failure);
    // The automatic legend needs the singular points, as in the window.
    AccuracyMarks accuracy;
    if (problem.view.scale == Scale::WithoutPeaks && canCheckWithin(problem, Accuracy::unaskedSeconds)) {
        try {
            accuracy.singularPoints = solveFinely(problem, Accuracy::unaskedSeconds).singularPoints;
        } catch (const Error&) { // The picture is right without them.
        }
    }
    const Stage stage = resultStage(comparison, problem.view, saved.display, Theme::paper(),
                                    std::make_shared<const Preview>(previewOf(problem)), accuracy);
    const std::vector<int>& sides = options.imageSize;
    const QSize size = sides.empty() ? usualImageSize(countOf(stage.panes)) : QSize(sides[0], sides[1]);
    savePng(composeImage(stage, openingCamera(stage), size, Canvas()), QFile::decodeName(options.image.c_str()));
}

[[noreturn]] void runWindow(const Options& options) {
    auto window = std::make_unique<MainWindow>();
    window->show();
    QTimer::singleShot(0, window.get(), [&] {
        const QString fileName = QFile::decodeName(options.file.c_str());
        const bool overridesFile = !options.compare.empty() || options.field || !options.overrides.isEmpty();
        if (overridesFile)
            attempt(window.get(), "The file was not opened.", [&] { window->files().adopt(load(options), fileName); });
        else if (!fileName.isEmpty())
            window->files().open(fileName);
        window->files().offerRecovery();
    });
    const int status = QApplication::exec();
    QSettings().sync();
    // A worker may be deep in a CAD reader that cannot be stopped; the process ends without waiting for it.
    window->files().endRecovery();
    std::_Exit(status);
}

/// Qt aborts when it finds no display; this turns that into advice and an ordinary exit.
void explainMissingDisplay(QtMsgType type, const QMessageLogContext&, const QString& message) {
    if (type == QtFatalMsg) {
        std::fprintf(stderr, "Error: Caspian found no display to open. %s\n", withoutWindow);
        std::_Exit(WrongInput);
    }
    std::fprintf(stderr, "%s\n", qPrintable(message));
}

int run(int argc, char** argv) {
    CLI::App parser("Isogeometric analysis of rubber-like solids.", "caspian");
    Options options;
    describeOptions(parser, options);
    try {
        parser.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return parser.exit(error) == 0 ? Done : WrongInput;
    }
    const ThreadLimit limit(threadsThatFit());
    requestOpenGl();
    qInstallMessageHandler(explainMissingDisplay);
    int qtArgumentCount = 1;
    const QApplication application(qtArgumentCount, argv);
    qInstallMessageHandler(nullptr);
    setUpApplication();
    if (const auto defect = openGlDefect()) {
        if (options.image.empty() &&
            (QApplication::platformName() == "xcb" || QApplication::platformName().startsWith("wayland")))
            ask(nullptr, QMessageBox::Critical, *defect, withoutWindow);
        throw badInput(defect->toStdString() + " " + withoutWindow);
    }
    if (options.image.empty())
        runWindow(options);
    exportImage(options);
    return Done;
}

} // namespace

int main(int argc, char** argv) {
    return exitStatusOf([&] { return run(argc, argv); });
}
