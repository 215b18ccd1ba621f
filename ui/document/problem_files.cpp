#include "ui/document/problem_files.h"

#include "ui/common/text.h"

#include <QFileInfo>
#include <QSettings>

namespace caspian::ui {

LoadedProblem loadProblem(const QString& fileName) {
    QFile resource(fileName);
    if (isResource(fileName) && resource.open(QIODevice::ReadOnly))
        return parseProblem(resource.readAll().toStdString());
    return readProblem(toPath(fileName));
}

QStringList recentFiles() {
    QStringList fileNames = QSettings().value("recentFiles").toStringList();
    fileNames.removeIf([](const QString& fileName) { return !QFileInfo::exists(fileName); });
    return fileNames;
}

void rememberFile(const QString& fileName) {
    QStringList fileNames = recentFiles();
    fileNames.prepend(QFileInfo(fileName).absoluteFilePath());
    fileNames.removeDuplicates();
    QSettings().setValue("recentFiles", fileNames.mid(0, 8));
}

} // namespace caspian::ui
