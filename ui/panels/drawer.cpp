#include "ui/panels/drawer.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/panels/results_table.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QHeaderView>
#include <QListWidget>
#include <QSplitter>
#include <QStackedWidget>
#include <QTableWidget>
#include <QToolBar>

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

Drawer::Drawer(Workbench& workbench, QSplitter& splitter)
    : workbench_(workbench), splitter_(splitter), buttons_(new QToolBar), pages_(new QStackedWidget),
      table_(new QTableWidget), messages_(new QListWidget) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(buttons_);
    layout->addWidget(pages_, 1);
    buttons_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    buttons_->setIconSize({16, 16});

    table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table_->setAlternatingRowColors(true);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table_->setContextMenuPolicy(Qt::ActionsContextMenu);
    table_->addAction("Copy", QKeySequence::Copy, this, [this] { copySelection(*table_); })
        ->setShortcutContext(Qt::WidgetShortcut);
    messages_->setWordWrap(true);
    messages_->setSpacing(2);
    QAction* table = addPage("Table", "Energy, reactions and all probe values", table_);
    table->setIcon(icon("table"));
    messagesButton_ = addPage("Messages", "Warnings about this model", messages_);
    tableButton_ = table;
    connect(&workbench, &Workbench::changed, this, &Drawer::refresh);
    open(nullptr);
}

QAction* Drawer::addPage(const QString& title, const QString& tip, QWidget* page) {
    page->setAccessibleName(title + " page");
    pages_->addWidget(page);
    auto* button = new QAction(title, this);
    button->setCheckable(true);
    button->setToolTip(tip);
    button->setData(QVariant::fromValue(page));
    buttons_->insertAction(tableButton_, button);
    connect(button, &QAction::triggered, this, [this, page](bool isOn) { open(isOn ? page : nullptr); });
    return button;
}

QWidget* Drawer::openPage() const {
    return pages_->isHidden() ? nullptr : pages_->currentWidget();
}

void Drawer::open(QWidget* page) {
    const bool wasOpen = openPage() != nullptr;
    for (QAction* button : buttons_->actions())
        button->setChecked(button->data().value<QWidget*>() == page);
    pages_->setVisible(page != nullptr);
    setMaximumHeight(page != nullptr ? QWIDGETSIZE_MAX : buttons_->sizeHint().height());
    if (page != nullptr)
        pages_->setCurrentWidget(page);
    if (page != nullptr && !wasOpen)
        splitter_.setSizes({11 * splitter_.height() / 20, 9 * splitter_.height() / 20});
    refresh();
    emit pageChanged();
}

void Drawer::refresh() {
    const auto& comparison = workbench_.results.comparison();
    QStringList warnings = comparison && !workbench_.results.failure() ? warningsOf(*comparison) : QStringList();
    for (const std::string& warning : *workbench_.fileWarnings)
        warnings.prepend(qs(warning));
    messagesButton_->setText(warnings.isEmpty() ? "Messages" : QString("Messages (%1)").arg(warnings.size()));
    messagesButton_->setIcon(icon(warnings.isEmpty() ? "message" : "warning"));
    if (openPage() == messages_) {
        messages_->clear();
        messages_->addItems(warnings.isEmpty() ? QStringList("There are no warnings.") : warnings);
    }
    if (openPage() != table_)
        return;
    const std::vector<QStringList> rows =
        comparison ? resultsTable(*comparison, 6) : std::vector{QStringList("Solve the model to fill this table.")};
    table_->setEnabled(workbench_.results.isCurrent() || workbench_.results.isRunning());
    table_->setColumnCount(countOf(rows[0]));
    table_->setHorizontalHeaderLabels(rows[0]);
    table_->setRowCount(countOf(rows) - 1);
    for (int row = 1; row < countOf(rows); ++row) {
        for (int column = 0; column < countOf(rows[row]); ++column) {
            auto* item = new QTableWidgetItem(rows[row][column]);
            item->setTextAlignment(Qt::AlignVCenter | (column == 0 ? Qt::AlignLeft : Qt::AlignRight));
            table_->setItem(row - 1, column, item);
        }
    }
}

} // namespace caspian::ui
