#pragma once

#include "ui/document/workbench.h"

#include <QWidget>

class QListWidget;
class QSplitter;
class QStackedWidget;
class QTableWidget;
class QToolBar;

namespace caspian::ui {

/// The pages under the panes. Each has a button; a click on the open page's button folds the drawer away.
class Drawer : public QWidget {
    Q_OBJECT
public:
    Drawer(Workbench& workbench, QSplitter& splitter);

    /// Adds a page before the table, and returns its button.
    QAction* addPage(const QString& title, const QString& tip, QWidget* page);
    /// Null folds the drawer away.
    void open(QWidget* page);
    QWidget* openPage() const;
    QWidget* tablePage() const;
    /// Gives the open page all the height that the panes can spare.
    void makeRoom();

signals:
    void pageChanged();

private:
    void refresh();

    Workbench& workbench_;
    QSplitter& splitter_;
    QToolBar* buttons_;
    QStackedWidget* pages_;
    QTableWidget* table_;
    QListWidget* messages_;
    QAction* tableButton_ = nullptr;
    QAction* messagesButton_ = nullptr;
};

} // namespace caspian::ui
