#pragma once

#include "core/results/comparison.h"

#include <QStringList>

class QTableWidget;

namespace caspian::ui {

/// Every figure of a comparison: a row of headings, then one row per quantity with a cell per pane.
std::vector<QStringList> resultsTable(const Comparison& comparison, int digits);

/// A read-only table whose cells can be copied, and its filling with such rows.
QTableWidget* makeTable();
void fillTable(QTableWidget& table, const std::vector<QStringList>& rows);

/// The warnings of all panes, each once.
QStringList warningsOf(const Comparison& comparison);

} // namespace caspian::ui
