#pragma once

#include "ui/document/recovery.h"

class QWidget;

namespace caspian::ui {

/// New, Open and Save, with the questions that keep work from being lost.
class FileCommands : public QObject {
    Q_OBJECT
public:
    FileCommands(Workbench& workbench, QWidget& window);

    void startNew();
    void askAndOpen();
    void askAndImport();
    /// Opens a problem file, or imports a geometry file.
    void open(const QString& fileName);
    bool save();
    bool saveAs();
    /// Offers to save changes. False if the user wants to keep working instead.
    bool mayDiscard();
    /// Offers back what an earlier run left unsaved when it crashed.
    void offerRecovery();
    /// Removes the copy kept for a crash, at an orderly end.
    void endRecovery() { recovery_.end(); }
    /// Takes a problem as the open one, without questions.
    void adopt(const LoadedProblem& loaded, const QString& fileName);

signals:
    void opened();
    void imported();

private:
    void import(const QString& fileName);
    bool saveTo(const QString& fileName);

    Workbench& workbench_;
    QWidget& window_;
    Recovery recovery_;
    JobRunner importRunner_;
};

} // namespace caspian::ui
