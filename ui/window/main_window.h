#pragma once

#include "ui/lessons/lesson_panel.h"
#include "ui/panels/workspace.h"
#include "ui/window/file_commands.h"

#include <QMainWindow>

class QSplitter;
class QStackedWidget;

namespace caspian::ui {

class StartPage;

/// Puts the panels together and switches between the start page and the open model.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();
    ~MainWindow() override;

    Workbench& workbench() { return workbench_; }
    Workspace& workspace() const { return *workspace_; }
    const AnalysisPages& analysis() const { return *analysis_; }
    FileCommands& files() { return files_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    enum class Page { Start, Model };

    /// A menu that needs an open model.
    QMenu& addModelMenu(const QString& title);
    void buildPanels();
    /// Returns the commands with which a model can begin.
    QList<QAction*> buildFileMenu(QToolBar& toolBar);
    void buildLearning(QMenu& viewMenu);
    void arrangeColumns();
    void showPage(Page page);
    void updateTitle();

    Workbench workbench_;
    FileCommands files_;
    QStackedWidget* pages_;
    QSplitter* columns_;
    Workspace* workspace_;
    Drawer* drawer_ = nullptr;
    ToolBox* tools_ = nullptr;
    std::optional<AnalysisPages> analysis_;
    LessonPanel* lesson_ = nullptr;
    QAction* presentation_ = nullptr;
    StartPage* startPage_ = nullptr;
    /// What belongs to an open model, and goes away on the start page.
    QList<QWidget*> modelWidgets_;
    QList<QAction*> modelActions_;
    QAction* resume_ = nullptr;
    bool hasModel_ = false;
};

} // namespace caspian::ui
