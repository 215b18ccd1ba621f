#pragma once

#include "ui/common/form.h"

#include <QMessageBox>

namespace caspian::ui {

/// A message box whose text is never taken for markup. Returns the button that was pressed.
QMessageBox::StandardButton ask(QWidget* parent, QMessageBox::Icon icon, const QString& headline, const QString& detail,
                                QMessageBox::StandardButtons buttons = QMessageBox::Ok);

/// Runs an action, and shows under `headline` any Error that it throws. True if it threw none.
bool attempt(QWidget* parent, const QString& headline, const std::function<void()>& action);

/// Shows a form with a button to accept it and one to cancel. It cannot be accepted while a field is wrong, or while
/// `accept`, if given, throws an Error.
bool runForm(QWidget* parent, const QString& title, const QString& acceptLabel, const std::function<void(Form&)>& fill,
             const std::function<void()>& accept = {});

struct FileKind {
    QString description;
    /// The first is added to a name that has none.
    QStringList suffixes;
};

/// Both start in the folder last used, and return an empty name if the user cancels.
QString askOpenFileName(QWidget* parent, const QString& title, const std::vector<FileKind>& kinds);
QString askSaveFileName(QWidget* parent, const QString& title, const std::vector<FileKind>& kinds,
                        const QString& suggestion);

} // namespace caspian::ui
