#include "ui/fitting/test_data_panel.h"

#include "core/io/files.h"
#include "ui/common/dialogs.h"
#include "ui/common/progress_dialog.h"
#include "ui/common/text.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QFileInfo>
#include <QHeaderView>
#include <QLabel>
#include <QVBoxLayout>

namespace caspian::ui {
namespace {

constexpr std::array<std::pair<const char*, double>, 4> stressUnits{
    {{"MPa", 1e6}, {"kPa", 1e3}, {"Pa", 1}, {"psi", 6894.757}}};

/// A positive number, or an expression that gives one.
std::optional<double> sizeFrom(const QString& text) {
    try {
        const auto number = readNumber(text);
        const double size =
            number ? *number : Expression(Formula::parse(text.toStdString()), {}, Dependence::Constant, {})();
        return size > 0 ? std::optional(size) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace

TestDataPanel::TestDataPanel(TestKind test, Units units)
    : test_(test), units_(units), form_(new Form), preview_(new QTableWidget) {
    preview_->setAccessibleName("Data as read");
    preview_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    preview_->setSelectionMode(QAbstractItemView::NoSelection);
    preview_->verticalHeader()->hide();
    preview_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    auto* top = new Form;
    top->buttons({{{"Open…", "Read a CSV or text file"},
                   [this] {
                       const QString name =
                           askOpenFileName(this, "Open Test Data",
                                           {{"Tables", {"csv", "txt", "tsv", "dat", "CSV", "TXT"}}, {"All files", {}}});
                       if (!name.isEmpty())
                           open(name);
                   },
                   "open"},
                  {{"Paste", "Take cells that were copied from a spreadsheet (Ctrl+V)"},
                   [this] { take(QApplication::clipboard()->text()); },
                   "table"},
                  {{"Clear", "Remove these data"}, [this] { load({}, {}); }, "delete"}},
                 3);
    buildForm();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(top);
    column->addWidget(preview_, 1);
    column->addWidget(form_);
}

void TestDataPanel::buildForm() {
    const auto addSize = [this](const Form::Label& label, std::optional<double> Specimen::*size, ColumnKind neededBy) {
        QWidget* field = form_->text(
            label, [=, this] { return specimen_.*size ? editableNumber(*(specimen_.*size)) : ""; },
            [=, this](const QString& text) {
                specimen_.*size = sizeFrom(text);
                interpret();
            },
            [](const QString& text) {
                return text.isEmpty() || sizeFrom(text) ? "" : "Enter a number above 0, or a product such as 2*4.5.";
            });
        form_->showWhen(field, [=, this] { return contains(kinds_, neededBy); });
    };
    addSize({"Area (mm²)", "The specimen's section before the test"}, &Specimen::area, ColumnKind::Force);
    addSize({"Gauge length (mm)", "The length that the displacement stretches"}, &Specimen::length,
            ColumnKind::Displacement);
    QStringList symbols;
    for (const auto& [symbol, pascals] : stressUnits)
        symbols << symbol;
    QWidget* unit = form_->choice(
        {"Unit of the stress", "The heading names none"}, symbols, [this] { return stressUnit_; },
        [this](int choice) {
            stressUnit_ = choice;
            interpret();
        });
    form_->showWhen(unit, [this] { return reading_ && !reading_->knowsUnit; });
    form_->alert([this] { return question_; })->setAccessibleName("Question");
    form_
        ->note([this] {
            if (!reading_)
                return table_
                           ? QString()
                           : "Open, drop or paste a table of the " + qs(rowOf(testKinds, test_).label).toLower() +
                                 " test. It needs stretch, strain or displacement, and stress or force. Nominal "
                                 "values refer to the specimen before the test, and true ones to its deformed shape.";
            return source_ + ": " + qs(reading_->description + " " + joined(reading_->warnings, " "));
        })
        ->setAccessibleName("Reading");
}

void TestDataPanel::open(const QString& fileName) {
    load(QFileInfo(fileName).fileName(), [path = toPath(fileName)] { return readFile(path, maxTestDataBytes); });
}

void TestDataPanel::take(const QString& text) {
    load("Pasted", [text] { return text.toStdString(); });
}

void TestDataPanel::load(const QString& source, const std::function<std::string()>& read) {
    std::optional<DataTable> table;
    const auto parse = [&] { waitForWorker([&](const Job&) { table = parseDataTable(read()); }); };
    if (read && (!attempt(this, "The test data were not read.", parse) || !table))
        return;
    for (ValueField* field : form_->findChildren<ValueField*>())
        field->setModified(false); // Typing that was refused goes, and its complaint with it.
    source_ = source;
    table_ = std::move(table);
    kinds_ = table_ ? guessColumnKinds(*table_) : std::vector<ColumnKind>();
    fillPreview();
    interpret();
}

void TestDataPanel::fillPreview() {
    constexpr int mostRows = 200;
    preview_->clear();
    preview_->setColumnCount(countOf(kinds_));
    preview_->setRowCount(table_ ? 1 + std::min(countOf(table_->rows), mostRows) : 0);
    for (int column = 0; column < countOf(kinds_); ++column) {
        const QString heading = qs(table_->headings[column]).simplified();
        auto* header = new QTableWidgetItem(heading.isEmpty() ? QString("Column %1").arg(column + 1) : heading);
        header->setToolTip(plainToolTip(heading));
        preview_->setHorizontalHeaderItem(column, header);
        auto* kind = new QComboBox;
        kind->setAccessibleName(QString("Column %1").arg(column + 1));
        kind->setToolTip("What this column holds");
        kind->addItems(labelsOf(columnKinds));
        kind->setCurrentIndex(static_cast<int>(kinds_[column]));
        connect(kind, &QComboBox::activated, this, [=, this](int choice) {
            kinds_[column] = ColumnKind(choice);
            interpret();
        });
        preview_->setCellWidget(0, column, kind);
        for (int row = 1; row < preview_->rowCount(); ++row) {
            const double value = table_->rows[row - 1].values[column];
            preview_->setItem(row, column, new QTableWidgetItem(std::isnan(value) ? "" : formatNumber(value, 7)));
        }
    }
    preview_->resizeColumnsToContents();
    preview_->resizeRowToContents(0);
    constexpr int mostThatFit = 3;
    preview_->horizontalHeader()->setSectionResizeMode(countOf(kinds_) <= mostThatFit ? QHeaderView::Stretch
                                                                                      : QHeaderView::Interactive);
    // The columns that are used come into view.
    for (int column = 0; column < countOf(kinds_); ++column)
        if (kinds_[column] != ColumnKind::Skip)
            preview_->scrollToItem(preview_->item(1, column));
}

void TestDataPanel::interpret() {
    reading_.reset();
    curve_.reset();
    question_.clear();
    try {
        if (table_) {
            reading_ = readTestCurve(*table_, kinds_, specimen_, test_);
            const double pascals = stressUnits.at(reading_->knowsUnit ? 0 : stressUnit_).second;
            curve_ = reading_->curve;
            for (TestPoint& point : curve_->points)
                point.stress *= pascals / rowOf(unitSystems, units_).pascals;
        }
    } catch (const Error& error) {
        question_ = qs(error.text());
    }
    form_->refresh();
    emit changed();
}

} // namespace caspian::ui
