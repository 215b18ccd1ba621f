#include "ui/window/main_window.h"

#include "ui/common/actions.h"
#include "ui/common/text.h"
#include "ui/document/problem_files.h"
#include "ui/pages/page.h"
#include "ui/panels/drawer.h"
#include "ui/panels/knob_bar.h"
#include "ui/panels/model_tree.h"
#include "ui/panels/properties_panel.h"
#include "ui/panels/start_page.h"
#include "ui/report/report_command.h"
#include "ui/sketch/geometry_commands.h"
#include "ui/window/edit_commands.h"
#include "ui/window/export_commands.h"
#include "ui/window/help_commands.h"
#include "ui/window/learn_commands.h"
#include "ui/window/solve_commands.h"
#include "ui/window/status_line.h"
#include "ui/window/view_commands.h"

#include <QApplication>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>

namespace caspian::ui {
namespace {

QString droppedFile(const QMimeData& data) {
    return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow()
    : files_(workbench_, *this), pages_(new QStackedWidget), columns_(new QSplitter),
      workspace_(new Workspace(workbench_)) {
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    setCentralWidget(pages_);
    setStatusBar(new StatusLine(workbench_, workspace_->viewport()));
    QToolBar* toolBar = addToolBar("Main");
    toolBar->setMovable(false);
    toolBar->setIconSize({20, 20});
    toolBar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    addToolBarBreak();
    auto* knobs = new KnobBar(workbench_);
    addToolBar(knobs);
    modelWidgets_ = {toolBar, knobs, statusBar()};

    startPage_ = new StartPage(buildFileMenu(*toolBar));
    addEditCommands(addModelMenu("&Edit"), *toolBar, workbench_);
    buildPanels();
    QMenu& analysisMenu = addModelMenu("&Analysis");
    addSolveCommands(analysisMenu, *toolBar, workbench_);
    analysis_.emplace(*drawer_, *tools_, analysisMenu);
    QMenu* viewMenu = menuBar()->addMenu("&View");
    addViewCommands(*viewMenu, *toolBar, workbench_, workspace_->viewport());
    buildLearning(*viewMenu);
    addHelpCommands(*menuBar()->addMenu("&Help"), *this);
    pages_->addWidget(startPage_);
    pages_->addWidget(columns_);

    connect(startPage_, &StartPage::fileChosen, &files_, &FileCommands::open);
    connect(&files_, &FileCommands::opened, this, [this] { showPage(Page::Model); });
    connect(&files_, &FileCommands::imported, this, [this] {
        lesson_->end();
        showPage(Page::Model);
        workspace_->viewport().fit();
    });
    connect(&workbench_.document, &Document::changed, this, &MainWindow::updateTitle);
    connect(&workbench_.document, &Document::saveStateChanged, this, &MainWindow::updateTitle);
    if (!restoreGeometry(QSettings().value("window/geometry").toByteArray()))
        resize(QSize(1440, 900).boundedTo(screen()->availableSize() - QSize(0, 40)));
    columns_->setSizes({1, 1, 1000, 1});
    columns_->restoreState(QSettings().value("window/columns").toByteArray());
    showPage(Page::Start);
}

MainWindow::~MainWindow() {
    // The panels refer to the workbench, which as a member would otherwise go first.
    workbench_.results.stop();
    workbench_.accuracy.stop();
    workbench_.document.undoStack().blockSignals(true);
    for (QWidget* widget : modelWidgets_ + QList<QWidget*>{menuBar(), pages_})
        delete widget;
}

QMenu& MainWindow::addModelMenu(const QString& title) {
    QMenu* menu = menuBar()->addMenu(title);
    modelActions_ << menu->menuAction();
    return *menu;
}

void MainWindow::buildPanels() {
    auto* rows = new QSplitter(Qt::Vertical);
    rows->addWidget(workspace_);
    rows->addWidget(drawer_ = new Drawer(workbench_, *rows));
    rows->setChildrenCollapsible(false);

    ToolBox* tools = tools_ = new ToolBox(workbench_, workspace_->viewport());
    columns_->addWidget(new ModelTree(workbench_));
    columns_->addWidget(rows);
    columns_->addWidget(new PropertiesPanel(workbench_, workspace_->viewport(),
                                            [tools](Form& form) { fillSelectionPage(form, *tools); }));
    columns_->setStretchFactor(1, 1);
    columns_->setSizes({1, 1000, 1});
    columns_->setCollapsible(1, false);
    workspace_->addBar(addGeometryCommands(addModelMenu("&Geometry"), *tools));
}

QList<QAction*> MainWindow::buildFileMenu(QToolBar& toolBar) {
    QAction* home = makeAction(this, {"Start &Page", "home", {"Alt+Home"}, "Examples and recent files"},
                               [this] { showPage(Page::Start); });
    resume_ = makeAction(this, {"Back to the Model", "back", {}, "Return to the open model"},
                         [this] { showPage(Page::Model); });
    QAction* fresh = makeAction(this, {"&New Sketch", "file", QKeySequence::New, "Start a model from an empty sketch"},
                                [this] { files_.startNew(); });
    QAction* open = makeAction(this, {"&Open…", "open", QKeySequence::Open, "Open a problem file"},
                               [this] { files_.askAndOpen(); });
    QAction* import = makeAction(
        this,
        {"&Import…", "import", {"Ctrl+I"}, "Import STEP, IGES, BREP, DXF, GeoPDEs, G+Smo, GoTools or MFEM geometry"},
        [this] { files_.askAndImport(); });
    QAction* save = makeAction(this, {"&Save", "save", QKeySequence::Save, {}}, [this] { files_.save(); });
    QAction* saveAs = makeAction(this, {"Save &As…", {}, {"Ctrl+Shift+S"}, {}}, [this] { files_.saveAs(); });

    QMenu* menu = menuBar()->addMenu("&File");
    menu->addActions({home, fresh, import, open});
    QMenu* recent = menu->addMenu("Open &Recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& fileName : recentFiles())
            recent->addAction(QString(fileName).replace('&', "&&"), this, [this, fileName] { files_.open(fileName); });
        if (recent->isEmpty())
            recent->addAction("No recent files")->setEnabled(false);
    });
    QMenu* examples = menu->addMenu("Open E&xample");
    for (QString group; const Example& example : listExamples()) {
        if (std::exchange(group, example.group) != example.group)
            examples->addSeparator();
        examples->addAction(example.title, this, [this, example] { files_.open(example.resource); });
    }
    menu->addSeparator();
    menu->addActions({save, saveAs});
    QMenu* exports = menu->addMenu("&Export");
    addExportCommands(*exports, workbench_, *workspace_, [this] { exportReport(workbench_, *workspace_, analysis()); });
    menu->addSeparator();
    menu->addAction(makeAction(this, {"&Quit", {}, {"Ctrl+Q"}, {}}, [this] { close(); }));
    addIconsOnly(toolBar, {home, fresh, open, import, save});
    modelActions_ << home << save << saveAs << exports->menuAction();
    return {resume_, fresh, import, open};
}

void MainWindow::buildLearning(QMenu& viewMenu) {
    columns_->insertWidget(0,
                           lesson_ = new LessonPanel(workbench_, *analysis_, [this] { return files_.mayDiscard(); }));
    connect(lesson_, &LessonPanel::changed, this, &MainWindow::arrangeColumns);
    connect(lesson_, &LessonPanel::changed, this, [this] {
        if (!lesson_->isRunning()) // The keys would otherwise go to the next field, and change E.
            workspace_->viewport().setFocus();
    });
    const auto begin = [this](const Lesson& lesson, int step) {
        if (!lesson_->mayReplaceModel())
            return;
        showPage(Page::Model);
        lesson_->begin(lesson, step);
    };
    for (QMenu* menu : addLearnCommands(*menuBar()->addMenu("&Learn"), *this, begin))
        startPage_->addMenuButton(menu);
    presentation_ = makeAction(this, {"Pre&sentation", {}, {"F11"}, "Full screen and large type"}, [this] {
        const bool isOn = presentation_->isChecked();
        QFont type = QApplication::font();
        type.setPointSizeF(isOn ? type.pointSizeF() * 1.35 : type.pointSizeF() / 1.35);
        QApplication::setFont(type);
        setWindowState(windowState().setFlag(Qt::WindowFullScreen, isOn));
        arrangeColumns();
    });
    presentation_->setCheckable(true);
    viewMenu.addAction(presentation_);
    arrangeColumns();
}

void MainWindow::arrangeColumns() {
    const bool isBare = presentation_->isChecked() || lesson_->isRunning();
    lesson_->setVisible(lesson_->isRunning());
    columns_->widget(1)->setVisible(!isBare);
    columns_->widget(3)->setVisible(!isBare || lesson_->needsProperties());
}

void MainWindow::showPage(Page page) {
    const bool isModel = page == Page::Model;
    hasModel_ = hasModel_ || isModel;
    resume_->setVisible(hasModel_);
    if (!isModel)
        startPage_->setRecentFiles(recentFiles());
    for (QWidget* widget : modelWidgets_)
        widget->setVisible(isModel);
    for (QAction* action : modelActions_)
        action->setEnabled(isModel);
    pages_->setCurrentIndex(static_cast<int>(page));
    if (isModel)
        workspace_->viewport().setFocus();
    updateTitle();
}

void MainWindow::updateTitle() {
    setWindowTitle(hasModel_ ? workbench_.document.displayName().replace("[*]", "[*][*]") + "[*]" : "Start[*]");
    setWindowModified(workbench_.document.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_.mayDiscard());
    if (!event->isAccepted())
        return;
    workbench_.results.stop();
    if (presentation_->isChecked())
        presentation_->trigger();
    QSettings().setValue("window/geometry", saveGeometry());
    QSettings().setValue("window/columns", columns_->saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event->mimeData()).isEmpty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Later, so that the program that was dragged from is not held up by our questions.
    QTimer::singleShot(0, this, [this, fileName = droppedFile(*event->mimeData())] { files_.open(fileName); });
}

} // namespace caspian::ui
