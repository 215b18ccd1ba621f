#include "ui/pages/page.h"

#include "core/edit/patch_edits.h"
#include "core/spline/refine.h"
#include "ui/common/dialogs.h"

#include <QHeaderView>
#include <QRegularExpression>
#include <QTableView>

namespace caspian::ui {
namespace {

/// A patch's control points, one to a row, with their weights in the last column.
class ControlPointTable : public QAbstractTableModel {
public:
    ControlPointTable(Workbench& workbench, int patch, QObject* parent)
        : QAbstractTableModel(parent), workbench_(workbench), patch_(patch) {}

    void refresh() {
        const Nurbs& current = workbench_.problem().patches[patch_].shape;
        if (current.counts() != shape_.counts()) {
            beginResetModel();
            shape_ = current;
            endResetModel();
        } else if (current != shape_) {
            shape_ = current;
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
        }
    }

    int rowCount(const QModelIndex&) const override { return countOf(shape_.points); }
    int columnCount(const QModelIndex&) const override { return shape_.dimension() + 1; }
    Qt::ItemFlags flags(const QModelIndex&) const override {
        return Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable;
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (role != Qt::DisplayRole)
            return {};
        if (orientation == Qt::Vertical)
            return section;
        return section < shape_.dimension() ? qs(axisNames[section]) : "weight";
    }

    QVariant data(const QModelIndex& cell, int role) const override {
        const double value =
            cell.column() < shape_.dimension() ? shape_.points[cell.row()][cell.column()] : shape_.weights[cell.row()];
        return role == Qt::DisplayRole ? formatNumber(value)
               : role == Qt::EditRole  ? editableNumber(value)
                                       : QVariant();
    }

    bool setData(const QModelIndex& cell, const QVariant& typed, int) override {
        if (typed == data(cell, Qt::EditRole) || patch_ >= countOf(workbench_.problem().patches) ||
            workbench_.problem().patches[patch_].shape != shape_)
            return false;
        return workbench_.edit("Change a control point", [&](Problem& problem) {
            const auto value = readNumber(typed.toString());
            if (!value)
                throw badInput("\"" + typed.toString().toStdString() + "\" is no number. Enter one, such as 1e5.");
            Nurbs shape = shape_;
            (cell.column() < shape.dimension() ? shape.points[cell.row()][cell.column()] : shape.weights[cell.row()]) =
                *value;
            reshapePatch(problem, patch_, shape, editingTopology(problem));
        });
    }

private:
    Workbench& workbench_;
    int patch_;
    Nurbs shape_;
};

/// The shape with typed knots in one direction. Throws an Error if they do not fit it.
Nurbs withTypedKnots(Nurbs shape, int direction, const QString& text) {
    static const QRegularExpression separator("[;\\s]+|,\\s+");
    std::vector<double>& knots = shape.directions[direction].knots;
    const QStringList words = text.split(separator, Qt::SkipEmptyParts);
    if (countOf(words) != countOf(knots))
        throw badInput("Give " + std::to_string(knots.size()) +
                       " knots with spaces between them. Insert Knot adds one.");
    for (int i = 0; i < countOf(words); ++i) {
        const auto value = readNumber(words[i]);
        if (!value)
            throw badInput("\"" + words[i].toStdString() + "\" is no number.");
        knots[i] = words[i] == editableNumber(knots[i]) ? knots[i] : *value;
    }
    if (const auto defect = shape.directions[direction].defect())
        throw badInput("Here " + *defect);
    return shape;
}

void addKnots(const Page& page, int patch, int direction) {
    const auto shapeOf = [patch](const Problem& problem) -> const Nurbs& { return problem.patches[patch].shape; };
    page.text(
        {QString("Knots ") + directionNames[direction], "The full knot vector. Moving a knot changes the shape."},
        [=](const Problem& problem) {
            QStringList words;
            for (const double knot : shapeOf(problem).directions[direction].knots)
                words << editableNumber(knot);
            return words.join(' ');
        },
        [=](Problem& problem, const QString& text) {
            reshapePatch(problem, patch, withTypedKnots(shapeOf(problem), direction, text), editingTopology(problem));
        },
        [=](const QString& text) -> QString {
            try {
                withTypedKnots(shapeOf(page.problem()), direction, text);
                return {};
            } catch (const Error& error) {
                return error.what();
            }
        });
}

void askAndRefine(Workbench& workbench, QWidget* parent, int patch, bool raisesDegree) {
    const Nurbs shape = workbench.problem().patches[patch].shape;
    int direction = 0;
    double knot = shape.directions[0].at(0.5);
    const QString name = raisesDegree ? "Raise Degree" : "Insert Knot";
    const auto fill = [&](Form& form) {
        form.choice(
            {"Direction", {}}, QStringList{"u", "v", "w"}.first(shape.dimension()), [&] { return direction; },
            [&](int chosen) { direction = chosen; });
        if (!raisesDegree)
            form.number(
                {"Knot", {}}, [&] { return knot; }, [&](double typed) { knot = typed; });
        form.note("The shape stays as it is, and gains control points.");
    };
    runForm(parent, name, raisesDegree ? "Raise" : "Insert", fill, [&] {
        workbench.document.edit(name, [&](Problem& problem) {
            if (!raisesDegree)
                return insertKnot(problem, patch, direction, knot);
            if (shape.directions[direction].degree >= 10)
                throw badInput("The degree is 10 already. Insert knots instead.");
            problem.patches[patch].shape = elevated(shape, direction, shape.directions[direction].degree + 1);
        });
    });
}

} // namespace

void fillPatchDetails(const Page& page, int patch) {
    page.form.heading([=] {
        QStringList degrees;
        for (const KnotVector& knots : page.problem().patches[patch].shape.directions)
            degrees << QString::number(knots.degree);
        return "Basis of degree " + degrees.join(" × ");
    });
    for (int direction = 0; direction < page.problem().dimension(); ++direction)
        addKnots(page, patch, direction);
    const auto refine = [=](bool raisesDegree) {
        return [=] { askAndRefine(page.workbench, page.tools.viewport.window(), patch, raisesDegree); };
    };
    page.form.buttons({{{"Insert Knot…", {}}, refine(false)}, {{"Raise Degree…", {}}, refine(true)}});

    page.form.heading(withUnit("Control points", page.units().length));
    auto* table = new QTableView;
    auto* points = new ControlPointTable(page.workbench, patch, table);
    table->setModel(points);
    table->setAccessibleName("Control points");
    table->setToolTip("Type a value here, or drag the point in the viewport");
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table->horizontalHeader()->setStretchLastSection(true);
    table->horizontalHeader()->setMinimumSectionSize(30);
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 6);
    table->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    table->setMinimumHeight(7 * table->verticalHeader()->defaultSectionSize());
    page.form.row({}, table);
    page.form.onRefresh([points] { points->refresh(); });
}

} // namespace caspian::ui
