#include "ui/common/dialogs.h"

#include "ui/common/text.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QPushButton>
#include <QRegularExpression>
#include <QSettings>

namespace caspian::ui {
namespace {

QStringList filtersOf(const std::vector<FileKind>& kinds) {
    QStringList filters;
    for (const FileKind& kind : kinds)
        filters << kind.description + (kind.suffixes.isEmpty() ? " (*)" : " (*." + kind.suffixes.join(" *.") + ")");
    return filters;
}

QString runFileDialog(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty())
        return {};
    QSettings().setValue("folder", QFileInfo(dialog.selectedFiles().front()).absolutePath());
    return dialog.selectedFiles().front();
}

} // namespace

QMessageBox::StandardButton ask(QWidget* parent, QMessageBox::Icon icon, const QString& headline, const QString& detail,
                                QMessageBox::StandardButtons buttons) {
    QMessageBox box(icon, "Caspian", headline + "\n\n" + detail.left(1500), buttons, parent);
    box.setTextFormat(Qt::PlainText);
    return static_cast<QMessageBox::StandardButton>(box.exec());
}

bool attempt(QWidget* parent, const QString& headline, const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const Error& error) {
        ask(parent, QMessageBox::Warning, headline, error.what());
    } catch (const std::bad_alloc&) {
        ask(parent, QMessageBox::Warning, headline, "The memory ran out. Close other programs, and try again.");
    }
    return false;
}

bool runForm(QWidget* parent, const QString& title, const QString& acceptLabel, const std::function<void(Form&)>& fill,
             const std::function<void()>& accept) {
    QDialog dialog(parent);
    dialog.setWindowTitle(title);
    auto* form = new Form;
    form->setMinimumWidth(360);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(acceptLabel);
    buttons->setContentsMargins(12, 0, 12, 12);
    auto* layout = new QVBoxLayout(&dialog);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addWidget(form);
    layout->addWidget(buttons);
    fill(*form);
    QString failure;
    form->alert([&] { return failure; });
    form->refreshAfterEveryEdit();
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        for (ValueField* field : form->findChildren<ValueField*>()) {
            field->commit();
            if (field->isEnabled() && !field->complaint().isEmpty())
                return field->setFocus();
        }
        try {
            if (accept)
                accept();
            dialog.accept();
        } catch (const Error& error) {
            failure = error.what();
            form->refresh();
        }
    });
    if (auto* first = form->findChild<ValueField*>()) {
        first->setFocus();
        first->selectAll();
    }
    const bool isAccepted = dialog.exec() == QDialog::Accepted;
    form->retire();
    return isAccepted;
}

QString askOpenFileName(QWidget* parent, const QString& title, const std::vector<FileKind>& kinds) {
    QFileDialog dialog(parent, title, QSettings().value("folder").toString());
    dialog.setNameFilters(filtersOf(kinds));
    dialog.setFileMode(QFileDialog::ExistingFile);
    return runFileDialog(dialog);
}

QString askSaveFileName(QWidget* parent, const QString& title, const std::vector<FileKind>& kinds,
                        const QString& suggestion) {
    QFileDialog dialog(parent, title, QSettings().value("folder").toString());
    const QStringList filters = filtersOf(kinds);
    dialog.setNameFilters(filters);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(kinds.front().suffixes.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&](const QString& filter) {
        dialog.setDefaultSuffix(kinds.at(std::max<qsizetype>(filters.indexOf(filter), 0)).suffixes.front());
    });
    static const QRegularExpression unsafe("\\.(json|caspian)$|[^\\w\\- ]",
                                           QRegularExpression::UseUnicodePropertiesOption);
    dialog.selectFile(QString(suggestion).remove(unsafe).simplified().left(80) + "." + dialog.defaultSuffix());
    return runFileDialog(dialog);
}

} // namespace caspian::ui
