#include "ui/panels/results_table.h"

#include "ui/common/text.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QTableWidget>

namespace caspian::ui {
namespace {

/// Tab-separated, as spreadsheets paste it.
void copySelection(const QTableWidget& table) {
    QStringList lines;
    for (int row = 0; row < table.rowCount(); ++row) {
        QStringList cells;
        for (int column = 0; column < table.columnCount(); ++column)
            if (const QTableWidgetItem* item = table.item(row, column); item->isSelected())
                cells << (column == 0 ? qs(spreadsheetText(item->text().simplified().toStdString()))
                                      : item->text().replace(QChar(0x2212), '-'));
        if (!cells.isEmpty())
            lines << cells.join('\t');
    }
    QApplication::clipboard()->setText(lines.join('\n'));
}

} // namespace

QTableWidget* makeTable() {
    auto* table = new QTableWidget;
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setAlternatingRowColors(true);
    table->verticalHeader()->hide();
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 6);
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table->setContextMenuPolicy(Qt::ActionsContextMenu);
    table->addAction("Copy", QKeySequence::Copy, table, [table] { copySelection(*table); })
        ->setShortcutContext(Qt::WidgetShortcut);
    return table;
}

void fillTable(QTableWidget& table, const std::vector<QStringList>& rows) {
    table.setColumnCount(countOf(rows[0]));
    table.setHorizontalHeaderLabels(rows[0]);
    table.setRowCount(countOf(rows) - 1);
    for (int row = 1; row < countOf(rows); ++row) {
        for (int column = 0; column < countOf(rows[row]); ++column) {
            auto* item = new QTableWidgetItem(rows[row][column]);
            item->setTextAlignment(Qt::AlignVCenter | (column == 0 ? Qt::AlignLeft : Qt::AlignRight));
            table.setItem(row - 1, column, item);
        }
    }
}

std::vector<QStringList> resultsTable(const Comparison& comparison, int digits) {
    const Problem& problem = comparison.model->problem;
    const UnitSystem& units = rowOf(unitSystems, problem.units);
    std::vector<QStringList> rows{{"Quantity"}};
    for (const PaneResult& pane : comparison.panes)
        rows[0] << labelOf(pane.formulation);
    const auto addRow = [&](const QString& label, const std::function<QString(const PaneResult&)>& cell) {
        QStringList& row = rows.emplace_back(QStringList{label});
        for (const PaneResult& pane : comparison.panes)
            row << (pane.solution ? cell(pane) : "not solved");
    };
    const std::string force = forceUnit(problem);
    const std::string energy =
        std::string(units.force) + (!force.empty() && force == units.force ? "·" + std::string(units.length) : "");

    if (const auto& modes = comparison.leadingPane().modes) {
        rows[0][0] = withUnit("Frequency", problem.units == Units::None ? "" : "Hz");
        for (int i = 0; i < countOf(modes->frequencies); ++i)
            addRow(QString("Mode %1").arg(i + 1),
                   [&](const PaneResult& pane) { return formatNumber(pane.modes->frequencies.at(i), digits); });
        return rows;
    }
    addRow("Oscillation", [](const PaneResult& pane) { return formatNumber(pane.summary.oscillation, 3); });
    addRow("Unknowns", [&](const PaneResult&) { return formatCount(comparison.model->dofs.freeCount()); });
    addRow(withUnit("Strain energy", energy),
           [&](const PaneResult& pane) { return formatNumber(pane.solution->strainEnergy, digits); });
    for (const auto& norm : {std::pair("Displacement error, L²", &ErrorNorms::displacement),
                             std::pair("Stress error, L²", &ErrorNorms::stress)})
        if (comparison.leadingPane().summary.errors.*norm.second)
            addRow(norm.first, [&](const PaneResult& pane) {
                return formatPercent((pane.summary.errors.*norm.second).value_or(0));
            });
    for (int i = 0; i < countOf(problem.supports); ++i)
        addRow(withUnit(QString("Reaction of support %1").arg(i), force), [&](const PaneResult& pane) {
            return formatVector(pane.solution->reactions[i], problem.dimension(), reactionNoise(*pane.solution),
                                digits);
        });
    for (int i = 0; i < countOf(problem.probes); ++i)
        for (const auto& field : fields)
            if (existsIn(field.value, problem.dimension()))
                addRow(
                    withUnit(qs(problem.probes[i].name) + ": " + qs(field.label), unitOf(field.value, problem.units)),
                    [&](const PaneResult& pane) {
                        return formatNumber(fieldValue(field.value, pane.summary.probes[i]), digits) +
                               (isStress(field.value) && isInCasCorner(*pane.solution, comparison.model->probes[i])
                                    ? " *"
                                    : "");
                    });
    return rows;
}

QStringList warningsOf(const Comparison& comparison) {
    QStringList warnings;
    for (const PaneResult& pane : comparison.panes)
        for (const std::string& warning : pane.summary.warnings)
            warnings << qs(warning);
    warnings.removeDuplicates();
    return warnings;
}

} // namespace caspian::ui
