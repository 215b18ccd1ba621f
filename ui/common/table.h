#pragma once

#include <QStringList>

#include <vector>

class QTableWidget;

namespace caspian::ui {

/// A read-only table whose cells can be copied.
QTableWidget* makeTable();
/// The first row holds the headings.
void fillTable(QTableWidget& table, const std::vector<QStringList>& rows);

} // namespace caspian::ui
