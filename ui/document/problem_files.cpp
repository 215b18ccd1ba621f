#include "ui/document/problem_files.h"

#include "core/io/files.h"
#include "ui/common/text.h"

#include <QFileInfo>
#include <QSettings>

namespace caspian::ui {

std::string readBytes(const QString& fileName) {
    QFile resource(fileName);
    if (isResource(fileName) && resource.open(QIODevice::ReadOnly))
        return resource.readAll().toStdString();
    return readFile(toPath(fileName), maxProblemBytes);
}

LoadedProblem loadProblem(const QString& fileName) {
    return isResource(fileName) ? parseProblem(readBytes(fileName)) : readProblem(toPath(fileName));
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
