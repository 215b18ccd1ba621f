#pragma once

#include "core/io/problem_file.h"

#include <QStringList>

namespace caspian::ui {

inline bool isResource(const QString& fileName) {
    return fileName.startsWith(":/");
}

/// The content of a file on the disk or in the resources. Throws an Error.
std::string readBytes(const QString& fileName);

/// Reads a problem from the disk or from the resources. Throws an Error.
LoadedProblem loadProblem(const QString& fileName);

/// The files last opened or saved that still exist, the latest first.
QStringList recentFiles();
void rememberFile(const QString& fileName);

} // namespace caspian::ui
