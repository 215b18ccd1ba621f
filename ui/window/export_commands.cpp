#include "ui/window/export_commands.h"

#include "core/cad/cad_import.h"
#include "core/io/files.h"
#include "core/io/patch_formats.h"
#include "core/vtu/vtu.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/progress_dialog.h"
#include "ui/common/text.h"
#include "ui/panels/step_bar.h"
#include "ui/viewport/gif.h"
#include "ui/viewport/image_export.h"

#include <QMenu>

namespace caspian::ui {
namespace {

/// Asks for the size of a picture, and then for its file. Returns an empty name if the user cancels.
QString askForPicture(const Workbench& workbench, QWidget* parent, const QString& title, const QString& note,
                      const FileKind& kind, QSize& size) {
    const bool isAccepted = runForm(parent, title, "Choose File…", [&](Form& form) {
        form.note(note);
        for (const auto& side : {std::pair("Width", &size.rwidth()), std::pair("Height", &size.rheight())})
            form.number(
                {withUnit(side.first, "pixels"), {}}, [side] { return *side.second; },
                [side](double pixels) { *side.second = static_cast<int>(pixels); },
                wholeNumberCheck(minImageSide, maxImageSide));
    });
    return isAccepted ? askSaveFileName(parent, title, {kind}, workbench.document.displayName()) : "";
}

void exportAnimation(const Workbench& workbench, Workspace& workspace) {
    StageRequest request = workspace.requestIn(Theme::paper());
    request.accuracy = {};
    QSize size(1280, 720);
    const QString fileName =
        askForPicture(workbench, &workspace, "Export Animation",
                      "All load steps as an animated GIF, which slides can show.", {"GIF animation", {"gif"}}, size);
    if (fileName.isEmpty() || !request.comparison)
        return;
    runWithProgress(
        &workspace, "The animation was not exported.",
        [request, size, fileName, camera = workspace.viewport().camera(), canvas = Canvas()](const Job& job) {
            const auto frame = [&](int step) {
                StageRequest atThisStep = request;
                atThisStep.comparison =
                    std::make_shared<const Comparison>(atStep(*request.comparison, step, job.quiet()));
                Stage stage = stageOf(atThisStep);
                // Their lines come and go, which would make the body jump.
                for (Picture& pane : stage.panes)
                    pane.caption.clear();
                return composeImage(stage, camera, size, canvas);
            };
            const int steps = request.comparison->lastStep();
            saveGif(steps + 1, frame, millisecondsPerStep(steps), fileName, job);
        });
}

void exportImage(const Workbench& workbench, Workspace& workspace) {
    StageRequest request = workspace.requestIn(Theme::paper());
    request.accuracy.isExpected = false;
    QSize size = usualImageSize(request.comparison ? countOf(request.comparison->panes) : 1);
    const QString fileName = askForPicture(workbench, &workspace, "Export Image",
                                           "The panes as you see them now, on white. Text grows with the image.",
                                           {"PNG image", {"png"}}, size);
    if (!fileName.isEmpty())
        runWithProgress(
            &workspace, "The image was not exported.",
            [request, size, fileName, camera = workspace.viewport().camera(), canvas = Canvas()](const Job& job) {
                const QImage image = composeImage(stageOf(request), camera, size, canvas);
                job.throwIfStopped();
                savePng(image, fileName);
            });
}

void exportVtu(const Workbench& workbench, QWidget* parent) {
    const std::shared_ptr<const Comparison> comparison = workbench.results.comparison();
    std::vector<const PaneResult*> solved;
    QStringList labels;
    int chosen = 0;
    for (const PaneResult& pane : comparison->panes) {
        if (&pane == &comparison->leadingPane())
            chosen = countOf(solved);
        if (pane.solution) {
            solved.push_back(&pane);
            labels << labelOf(pane.formulation);
        }
    }
    const auto fill = [&](Form& form) {
        form.choice(
            {"Pane", "The solution to export"}, labels, [&] { return chosen; }, [&](int index) { chosen = index; });
    };
    if (solved.size() > 1 && !runForm(parent, "Export Results", "Choose File…", fill))
        return;
    const std::shared_ptr<const LoadHistory> history = solved[chosen]->history;
    std::vector<FileKind> kinds{{history ? "The load step that is shown" : "VTK unstructured grid", {"vtu"}}};
    if (history)
        kinds.insert(kinds.begin(), {"All load steps", {"pvd"}});
    const QString fileName = askSaveFileName(parent, "Export Results", kinds, workbench.document.displayName());
    const bool isSeries = history && fileName.endsWith(".pvd", Qt::CaseInsensitive);
    if (!fileName.isEmpty())
        runWithProgress(parent, "The results were not exported.",
                        [=, solution = solved[chosen]->solution, path = toPath(fileName)](const Job& job) {
                            isSeries ? writePvd(*history, path, job) : writeVtu(*solution, path, job);
                        });
}

void exportGeometry(const Workbench& workbench, QWidget* parent) {
    const QString fileName =
        askSaveFileName(parent, "Export Geometry", {{"STEP", {"step", "stp"}}, {"GeoPDEs text", {"txt"}}},
                        workbench.document.displayName());
    const bool isText = fileName.endsWith(".txt", Qt::CaseInsensitive);
    if (!fileName.isEmpty())
        runWithProgress(parent, "The geometry was not exported.",
                        [isText, problem = workbench.problem(), path = toPath(fileName)](const Job& job) {
                            const std::string text = isText ? formatGeoPdes(problem) : formatStep(problem, job);
                            job.throwIfStopped();
                            writeFile(path, text);
                        });
}

} // namespace

void addExportCommands(QMenu& menu, Workbench& workbench, Workspace& workspace,
                       const std::function<void()>& exportReport) {
    QAction* report = makeAction(&menu, {"Re&port as PDF…", "file", {"Ctrl+P"}, {}}, exportReport);
    QAction* image = makeAction(&menu, {"&Image…", "image", {"Ctrl+E"}, "Export the panes as a PNG image"},
                                [&] { exportImage(workbench, workspace); });
    QAction* vtu = makeAction(&menu, {"&Results for ParaView…", {}, {}, {}}, [&] { exportVtu(workbench, &workspace); });
    QAction* geometry = makeAction(&menu, {"&Geometry as STEP or GeoPDEs…", {}, {}, {}},
                                   [&] { exportGeometry(workbench, &workspace); });
    QAction* animation = makeAction(&menu, {"&Animation…", {}, {}, "Export all load steps as an animated GIF"},
                                    [&] { exportAnimation(workbench, workspace); });
    menu.addActions({image, animation, report, geometry, vtu});
    const auto refresh = [=, &workbench] {
        image->setEnabled(*workbench.mode == Mode::Model ? !workbench.problem().patches.empty()
                                                         : workbench.results.isUsable());
        animation->setVisible(hasLoadSteps(workbench.problem()));
        animation->setEnabled(*workbench.mode == Mode::Results && workbench.results.isUsable());
        geometry->setEnabled(!workbench.problem().patches.empty());
        report->setEnabled(workbench.results.isUsable());
        vtu->setEnabled(workbench.results.isUsable());
    };
    QObject::connect(&workbench, &Workbench::changed, &menu, refresh);
    refresh();
}

} // namespace caspian::ui
