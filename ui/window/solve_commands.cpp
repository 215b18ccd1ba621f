#include "ui/window/solve_commands.h"

#include "ui/common/actions.h"

#include <QActionGroup>
#include <QMenu>
#include <QToolBar>

namespace caspian::ui {

void addSolveCommands(QMenu& menu, QToolBar& toolBar, Workbench& workbench) {
    Results& results = workbench.results;
    QAction* solve = makeAction(&menu, {"&Solve", "solve", {"F5"}, "Solve the model in every pane"}, [&workbench] {
        workbench.select({Topic::Results});
        if (!workbench.results.isRunning())
            workbench.results.solve();
    });
    QAction* stop = makeAction(&menu, {"S&top", "stop", {"Shift+F5"}, "Stop solving"}, [&results] { results.stop(); });
    stop->setEnabled(false);
    QObject::connect(&results, &Results::stateChanged, stop,
                     [stop, &results] { stop->setEnabled(results.isRunning()); });
    QAction* model =
        makeAction(&menu, {"Edit &Model", "quadrilateral", {"F3"}, "Show the geometry, to edit it and its conditions"},
                   [&workbench] { workbench.select({Topic::Patch}); });
    QAction* contours = makeAction(&menu, {"Show &Results", "results", {"F4"}, "Show the panes"},
                                   [&workbench] { workbench.select({Topic::Results}); });
    model->setIconText("Model");
    contours->setIconText("Results");
    auto* modes = new QActionGroup(&menu);
    for (QAction* mode : {model, contours})
        modes->addAction(mode)->setCheckable(true);
    QObject::connect(&workbench, &Workbench::changed, modes,
                     [=, &workbench] { (*workbench.mode == Mode::Model ? model : contours)->setChecked(true); });
    toolBar.addActions(modes->actions());
    toolBar.addSeparator();
    menu.addActions(modes->actions());
    menu.addSeparator();
    menu.addActions({solve, stop});
    toolBar.addActions({solve, stop});
    toolBar.addSeparator();
}

} // namespace caspian::ui
