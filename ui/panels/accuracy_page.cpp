#include "ui/panels/accuracy_page.h"

#include "ui/common/form.h"
#include "ui/common/table.h"
#include "ui/common/text.h"
#include "ui/panels/accuracy_table.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTableWidget>

namespace caspian::ui {
namespace {

constexpr std::array tolerances{0.05, 0.02, 0.01, 0.005, 0.001};

/// The size of a mesh, and the time of all panes if that is long.
QString costText(const Problem& problem, const std::vector<Formulation>& panes) {
    const double seconds = estimateSeconds({problem, panes}, nullptr);
    return "That is about " + formatCount(estimateCost(planMesh(problem, {}), problem.dimension()).elements) +
           " elements" + (seconds < 5 ? "." : ", and " + formatDuration(seconds) + " for these panes.");
}

} // namespace

std::optional<AccuracyPage::Advice> AccuracyPage::Advice::of(double tolerance, const Problem& problem,
                                                             const ErrorEstimate& estimate) {
    const ElementType element = estimate.formulation.element;
    const ElementSizes& sizes = problem.elementSizes;
    if (const auto size = elementSizeFor(tolerance, problem, estimate))
        return Advice{element, problem.subdivisions, size == sizes.target ? sizes : sizes.scaledTo(*size)};
    if (const auto parts = subdivisionsFor(tolerance, problem, estimate))
        return Advice{element, *parts, {}};
    return std::nullopt;
}

bool AccuracyPage::Advice::isMeshOf(const Problem& problem) const {
    return subdivisions == problem.subdivisions && sizes == problem.elementSizes;
}

bool AccuracyPage::Advice::isFinerThan(const Advice& other) const {
    return sizes.target ? sizes.target < other.sizes.target : subdivisions[0] > other.subdivisions[0];
}

void AccuracyPage::Advice::applyTo(Problem& problem) const {
    problem.subdivisions = subdivisions;
    problem.elementSizes = sizes;
}

QString AccuracyPage::Advice::text(const Problem& problem) const {
    return sizes.target ? formatQuantity(*sizes.target, rowOf(unitSystems, problem.units).length)
                        : formatSubdivisions(subdivisions, problem.dimension());
}

AccuracyPage::AccuracyPage(Workbench& workbench)
    : workbench_(workbench), form_(new Form), findings_(plainLabel()), table_(makeTable()) {
    findings_->setAccessibleName("Findings");
    findings_->setContentsMargins(4, 2, 6, 0);
    table_->setAccessibleName("Estimated errors");
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->horizontalHeader()->setStretchLastSection(true);
    auto* right = new QVBoxLayout;
    right->addWidget(findings_);
    right->addWidget(table_, 1);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(form_);
    row->addLayout(right, 1);
    buildForm();
    form_->setFixedWidth(fontMetrics().horizontalAdvance("Show where the error lies") + 60);
    connect(&workbench, &Workbench::changed, this, &AccuracyPage::refresh);
    connect(&workbench.accuracy, &Accuracy::progressed, this, [this](const QString&, double fraction) {
        stage_ = QString(" %1 %").arg(std::lround(100 * fraction));
        findings_->setText(statusText());
    });
}

void AccuracyPage::buildForm() {
    const auto buttons = form_->buttons(
        {{{"Check", "Solve on finer meshes, as far as some ten seconds allow"}, [this] { check(); }, "solve"},
         {{"Cancel", "Stop the check"}, [this] { workbench_.accuracy.stop(); }, "stop"}});
    form_->enableWhen(buttons[0], [this] { return !workbench_.accuracy.isBusy(); });
    form_->enableWhen(buttons[1], [this] { return workbench_.accuracy.isBusy(); });
    const auto showsError = [this] { return workbench_.display->subject.kind == Subject::Kind::DifferenceFromFine; };
    form_->toggle({"Show where the error lies", "Colour the panes by their difference from the finer solution"},
                  showsError, [this](bool isOn) {
                      workbench_.showSubject({isOn ? Subject::Kind::DifferenceFromFine : Subject::Kind::Solution});
                  });
    QStringList labels;
    for (const double value : tolerances)
        labels << formatNumber(100 * value) + " %";
    form_->choice(
        {"Tolerance", "The error of all stresses to aim for, away from singular points"}, labels,
        [this] { return toleranceIndex_; },
        [this](int index) {
            toleranceIndex_ = index;
            refresh();
        });
    const auto isReached = [this] { return advice_->isMeshOf(workbench_.problem()); };
    form_
        ->note([=, this]() -> QString {
            if (!advice_)
                return currentCheck() ? "No pane reaches that on a mesh that fits in memory." : "";
            if (isReached())
                return labelOf(advice_->element) + " reaches that on this mesh.";
            Problem advised = workbench_.problem();
            advice_->applyTo(advised);
            return QString(advice_->sizes.target ? "%1 should reach that with an element size of %2. %3"
                                                 : "%1 should reach that with %2 subdivisions. %3")
                .arg(labelOf(advice_->element), advice_->text(advised), costText(advised, workbench_.view->panes));
        })
        ->setAccessibleName("Advice");
    const auto apply = [this] {
        workbench_.edit("Change the mesh", [advice = *advice_](Problem& problem) { advice.applyTo(problem); });
        check();
    };
    form_->enableWhen(
        form_->buttons({{{"Use That Mesh", "Refine the mesh, solve, and check again"}, apply, "mesh"}}, 1).front(),
        [=, this] { return advice_ && !isReached(); });
}

void AccuracyPage::setActive(bool isActive) {
    if (std::exchange(isActive_, isActive) == isActive)
        return;
    if (isActive && !currentCheck())
        check();
    if (!isActive && workbench_.display->subject.kind == Subject::Kind::DifferenceFromFine)
        workbench_.showSubject({});
    refresh();
}

void AccuracyPage::check() {
    stage_.clear();
    workbench_.select({Topic::Results});
    if (!workbench_.results.isCurrent() && !workbench_.results.isRunning())
        workbench_.results.solve();
    workbench_.accuracy.request();
}

std::shared_ptr<const AccuracyCheck> AccuracyPage::currentCheck() const {
    const auto& comparison = workbench_.results.comparison();
    const bool fits = comparison && !comparison->showsMode() && workbench_.accuracy.checkOf(comparison->model->problem);
    return fits ? workbench_.accuracy.checkOf(workbench_.problem()) : nullptr;
}

double AccuracyPage::tolerance() const {
    return tolerances.at(toleranceIndex_);
}

QString AccuracyPage::statusText() const {
    if (workbench_.results.failure())
        return "The model must be solved before it can be checked.";
    if (const auto& failure = workbench_.accuracy.failure())
        return messageOf(*failure);
    if (workbench_.results.isRunning())
        return "Solving the panes…";
    if (const auto& shown = workbench_.results.comparison(); shown && shown->isUnloaded())
        return "This load step has no load, and so no error. Move the slider to a step with a load.";
    return workbench_.accuracy.isBusy() ? "Solving on finer meshes…" + stage_
                                        : "Press Check to estimate the error of each pane, by solving on finer meshes.";
}

void AccuracyPage::refresh() {
    if (!isActive_)
        return;
    advice_.reset();
    const auto check = currentCheck();
    findings_->setText(check && !workbench_.accuracy.isBusy() && !workbench_.accuracy.failure()
                           ? accuracyFindings(*check)
                           : statusText());
    std::vector<QStringList> rows{{"Estimate"}};
    if (check) {
        const Comparison& comparison = *workbench_.results.comparison();
        rows = accuracyTable(*check, comparison, workbench_.view->field);
        QStringList& meshes = rows.emplace_back(
            QStringList((check->problem.elementSizes.target ? "Element size for " : "Subdivisions for ") +
                        formatNumber(100 * tolerance()) + " %"));
        for (const PaneResult& pane : comparison.panes) {
            const ErrorEstimate* estimate = check->estimateOf(pane.formulation);
            const auto advice = estimate ? Advice::of(tolerance(), check->problem, *estimate) : std::nullopt;
            meshes << (advice ? advice->text(check->problem) : estimate ? "too fine" : "not checked");
            if (advice && (!advice_ || !advice->isFinerThan(*advice_)))
                advice_ = advice;
        }
        meshes << QString();
    }
    fillTable(*table_, rows);
    form_->refresh();
}

} // namespace caspian::ui
