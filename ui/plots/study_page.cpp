#include "ui/plots/study_page.h"

#include "core/edit/studied_parameter.h"
#include "ui/common/text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QPushButton>

namespace caspian::ui {
namespace {

using StudyKind = StudySettings::Kind;

} // namespace

StudyPage::StudyPage(Workbench& workbench) : workbench_(workbench) {
    buildForm();
    connect(this, &PlotPage::pointClicked, this, &StudyPage::showSolution);
    connect(&runner_, &JobRunner::runningChanged, &form(), &Form::refresh);
    connect(&runner_, &JobRunner::failed, this, [this](const Error& error) {
        const std::size_t job = run_.started - 1;
        StudyCase settings = run_.cases.at(run_.values.empty() ? job : 0);
        if (!run_.values.empty())
            settings.parameter = run_.values.at(job);
        run_.failures.push_back({settings, error});
        solveNext();
    });
    connect(&workbench.document, &Document::replaced, this, &StudyPage::forget);
    connect(&workbench, &Workbench::opened, this, [this] {
        if (const std::optional<StudySettings> saved = workbench_.plots->study)
            run(*saved);
    });
    connect(&workbench.document, &Document::changed, &form(), &Form::refresh);
    forget();
}

void StudyPage::buildForm() {
    const auto buttons = form().buttons(
        {{{"Run", "Solve every case, and plot each as it arrives"}, [this] { runAtShownStep(); }, "solve"},
         {{"Stop Study", "Stop the study, and keep what it has found"}, [this] { runner_.stop(); }, "stop"}});
    form().enableWhen(buttons[0],
                      [this] { return !settings_.formulations().empty() && !workbench_.problem().patches.empty(); });
    form().enableWhen(buttons[1], [this] { return isBusy(); });
    form().note([this] { return isBusy() ? QString("Solving %1 of %2…").arg(run_.started).arg(run_.jobCount()) : ""; });
    form().alert([this] { return !points().empty() && !isCurrent() ? "The model has changed since. Run again." : ""; });
    addVariedChoice();
    addFinestChoice();
    addRangeFields();
    addPlotChoices();
    addElementChoices();
    form().enableWhen(form().buttons({exportButton()}).front(), [this] { return !plots().empty(); });
    form().refreshAfterEveryEdit();
    fixFormWidth(fontMetrics().horizontalAdvance("Down to Peak von Mises stress") + 90);
}

void StudyPage::addVariedChoice() {
    constexpr int firstParameter = static_cast<int>(StudyKind::Parameter);
    auto* box = new QComboBox;
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(6);
    form().row({"Vary", "The mesh, Poisson's ratio, or any of the model's parameters"}, box);
    form().onRefresh([=, this] {
        QStringList options{"The mesh", "Poisson's ratio"};
        for (const Parameter& parameter : workbench_.problem().parameters)
            options << qs(parameter.name);
        setOptions(*box, options);
        const auto chosen = static_cast<int>(options.indexOf(qs(settings_.parameter), firstParameter));
        if (settings_.kind == StudyKind::Parameter && chosen < 0) // It has been renamed or deleted.
            settings_.kind = StudyKind::Convergence;
        box->setCurrentIndex(settings_.kind == StudyKind::Parameter ? chosen : static_cast<int>(settings_.kind));
    });
    connect(box, &QComboBox::activated, this, [this](int choice) {
        const StudyKind kind = choice < firstParameter ? StudyKind(choice) : StudyKind::Parameter;
        settings_.kind = kind;
        if (kind != StudyKind::Parameter)
            return;
        const Parameter& parameter = workbench_.problem().parameters.at(choice - firstParameter);
        settings_.parameter = parameter.name;
        settings_.range = suggestedRange(workbench_.problem(), parameter);
    });
}

void StudyPage::addFinestChoice() {
    const auto isSized = [this] { return workbench_.problem().elementSizes.target.has_value(); };
    const auto get = [this] { return static_cast<int>(std::log2(settings_.finest)) - 2; };
    const auto set = [this](int choice) { settings_.finest = 4 << choice; };
    const QStringList counts{"4", "8", "16", "32", "64", "128", "256"};
    QWidget* parts = form().choice({"Up to", "The finest mesh, in subdivisions"}, counts, get, set);
    QComboBox* sizes = form().choice(
        {"Down to", "The smallest element size. Each mesh has half that of the one before."}, counts, get, set);
    form().onRefresh([=, this] {
        const Problem& problem = workbench_.problem();
        QStringList options;
        for (const QString& count : counts)
            options << formatQuantity(sizeForParts(problem, count.toInt()), rowOf(unitSystems, problem.units).length,
                                      3);
        setOptions(*sizes, options);
    });
    form().showWhen(parts, [=, this] { return settings_.kind == StudyKind::Convergence && !isSized(); });
    form().showWhen(sizes, [=, this] { return settings_.kind == StudyKind::Convergence && isSized(); });
}

void StudyPage::addRangeFields() {
    const auto addEnd = [this](const Form::Label& label, double Range::*end) {
        return form().number(
            label, [=, this] { return settings_.range.*end; },
            [=, this](double value) { settings_.range.*end = value; });
    };
    for (QWidget* field :
         {addEnd({"From", "The parameter's first value"}, &Range::low),
          addEnd({"To", "The parameter's last value"}, &Range::high),
          form().number(
              {"Values", "How many values to solve at, in equal steps"}, [this] { return settings_.valueCount; },
              [this](double count) { settings_.valueCount = static_cast<int>(count); },
              wholeNumberCheck(2, maxStudiedValues))})
        form().showWhen(field, [this] { return settings_.kind == StudyKind::Parameter; });
}

void StudyPage::addElementChoices() {
    auto* boxes = new QWidget;
    auto* grid = new QGridLayout(boxes);
    grid->setContentsMargins(0, 0, 0, 0);
    for (int i = 0; i < countOf(elementTypes); ++i) {
        auto* box = new QCheckBox(qs(elementTypes[i].label));
        grid->addWidget(box, i / 3, i % 3);
        form().onRefresh([=, this] {
            box->setEnabled(elementTypes[i].allows(workbench_.problem()));
            box->setToolTip(box->isEnabled() ? "" : plainToolTip(qs(linearOnlyReason(workbench_.problem()))));
            if (!box->isEnabled() && std::exchange(settings_.elements[i], false))
                settings_.elements[static_cast<int>(ElementType::CasV)] = true;
            box->setChecked(settings_.elements[i]);
        });
        connect(box, &QCheckBox::clicked, this, [i, this](bool isOn) { settings_.elements[i] = isOn; });
    }
    form().row({{}, "The element types to compare"}, boxes);
    const std::vector<std::vector<int>> rules{{2}, {3}, {3, 2}};
    form().choice(
        {"Gauss points", "Gauss points per direction"}, {"2", "3", "2 and 3"},
        [=, this] { return settings_.quadratures.size() > 1 ? 2 : settings_.quadratures.front() - 2; },
        [=, this](int choice) { settings_.quadratures = rules[choice]; });
}

void StudyPage::addPlotChoices() {
    quantities_ = form().choice(
        {"Show", "What to plot"}, {},
        [this] { return quantities_ ? std::max(0, quantities_->findData(settings_.quantity)) : 0; },
        [this](int) {
            settings_.quantity = quantities_->currentData().toString();
            replot();
        });
    form().showWhen(quantities_, [this] { return quantities_->count() > 0; });
    QComboBox* axis = form().choice(
        {"Over", {}}, {"Subdivisions", "Unknowns", "Solve time"}, [this] { return static_cast<int>(settings_.axis); },
        [this](int choice) {
            settings_.axis = StudyAxis(choice);
            replot();
        });
    form().onRefresh([=, this] {
        axis->setItemText(0, workbench_.problem().elementSizes.target ? "Element size" : "Subdivisions");
    });
    form().showWhen(axis, [this] { return settings_.kind == StudyKind::Convergence; });
    form().toggle(
        {"As a table", "Show the numbers in place of the plot"}, [this] { return settings_.showsTable; },
        [this](bool isOn) {
            settings_.showsTable = isOn;
            replot();
        });
}

void StudyPage::forget() {
    runner_.stop();
    run_ = {};
    quantities_->clear();
    settings_.quantity.clear();
    if (settings_.kind == StudyKind::Parameter)
        settings_.kind = StudyKind::Convergence;
    settings_.elements.fill(false);
    for (const Formulation& pane : workbench_.problem().initialPanes())
        settings_.elements.at(static_cast<int>(pane.element)) = true;
    settings_.finest = workbench_.problem().dimension() == 3 ? 8 : 32;
    settings_.showsTable = false;
    redraw();
}

void StudyPage::runAtShownStep() {
    const auto& shown = workbench_.results.comparison();
    settings_.time = workbench_.results.isUsable() && shown->step > 0 ? shown->shownProblem().endTime : std::nullopt;
    run(settings_);
}

void StudyPage::replot() {
    if (std::optional<StudySettings> kept = workbench_.plots->study) {
        kept->quantity = settings_.quantity;
        kept->axis = settings_.axis;
        kept->showsTable = settings_.showsTable;
        workbench_.plots.set(&PlotSettings::study, kept);
    }
    redraw();
}

void StudyPage::run(const StudySettings& settings) {
    settings_ = settings;
    workbench_.plots.set(&PlotSettings::study, settings);
    run_ = {workbench_.problem(), settings.formulations(), settings.casesFor(workbench_.problem())};
    run_.problem.endTime = settings.time;
    if (settings.kind == StudyKind::Parameter)
        for (const double value : evenValues(settings.range, settings.valueCount))
            run_.values.push_back({settings.parameter, value});
    quantities_->clear();
    for (const StudyQuantity& quantity : run_.quantities())
        quantities_->addItem(quantity.label, quantity.key);
    fitListToOptions(*quantities_);
    solveNext();
}

void StudyPage::solveNext() {
    if (run_.started < run_.values.size()) {
        const Parameter value = run_.values[run_.started++];
        runner_.start([study = ParameterStudy{run_.problem, run_.cases, setStudiedParameter},
                       value](const Job& job) { return study.solveAt(value, job); },
                      [this, value](StudiedValue found) { take(value, std::move(found)); });
    } else if (run_.started < run_.jobCount()) {
        runner_.start(
            [problem = run_.problem, settings = run_.cases[run_.started++]](const Job& job) {
                Problem varied = problem;
                settings.applyTo(varied);
                const Solution solution = solve(varied, job);
                return studyPointOf(settings, solution, summarize(solution, job));
            },
            [this](StudyPoint point) {
                run_.points.push_back(std::move(point));
                solveNext();
            });
    }
    redraw();
}

void StudyPage::take(const Parameter& value, StudiedValue found) {
    if (found.problem)
        run_.variants[value.value] = found.problem;
    std::move(found.points.begin(), found.points.end(), std::back_inserter(run_.points));
    std::move(found.failures.begin(), found.failures.end(), std::back_inserter(run_.failures));
    for (const std::string& notice : found.notices)
        run_.notices << QString("At %1 = %2: %3").arg(qs(value.name), formatNumber(value.value, 6), qs(notice));
    solveNext();
}

void StudyPage::redraw() {
    if (points().empty()) {
        showAdvice(isBusy() ? "Solving…"
                   : !run_.failures.empty()
                       ? failureText(run_.failures)
                       : "Choose what to vary and press Run, to see how the answer changes with the mesh, with "
                         "Poisson's ratio or with a parameter. A click on a point then shows that solution.");
        return;
    }
    const StudyQuantity quantity = run_.quantities().at(std::max(0, quantities_->findData(settings_.quantity)));
    const std::vector<Plot> plots = studyPlots(run_.problem, run_.formulations, points(), quantity, settings_.axis);
    showPlots(plots);
    if (settings_.showsTable)
        showTable(studyTable(plots, run_.failures));
    QStringList remarks =
        QStringList(failureText(run_.failures)) + run_.notices.mid(0, 1) + caveatsOf(quantity, points());
    if (hasLoadSteps(run_.problem))
        remarks.prepend("Every point is at " + qs(describeTime(run_.problem, endTimeOf(run_.problem))) +
                        ", the load step that was shown when the study ran.");
    remarks.removeAll(QString());
    showRemark(remarks.join('\n'));
}

bool StudyPage::isCurrent() const {
    const Problem& now = workbench_.problem();
    if (!run_.values.empty())
        return sameEquations(run_.problem, now) ||
               std::any_of(run_.variants.begin(), run_.variants.end(),
                           [&](const auto& variant) { return sameEquations(*variant.second, now); });
    std::array problems{run_.problem, now};
    for (Problem& problem : problems)
        if (!run_.cases.empty())
            run_.cases.front().applyTo(problem);
    return sameEquations(problems[0], problems[1]);
}

void StudyPage::showSolution(int series, int index) {
    if (series >= countOf(run_.formulations))
        return;
    for (const StudyPoint& point : points())
        if (point.settings.formulation == run_.formulations[series] && index-- == 0)
            return showCase(StudyCase(point.settings)); // A copy, since the study goes on during a long edit.
}

void StudyPage::showCase(const StudyCase& settings) {
    const QString name = "Show a point of the study";
    Problem now = workbench_.problem();
    now.endTime = run_.problem.endTime;
    const auto isNow = [&](const auto& variant) { return *variant.second == now; };
    if (!settings.parameter) {
        workbench_.edit(name, [&](Problem& problem) {
            const Formulation own = problem.formulation;
            settings.applyTo(problem);
            problem.formulation = own;
        });
    } else if (now == run_.problem || std::any_of(run_.variants.begin(), run_.variants.end(), isNow)) {
        workbench_.edit(name, [variant = run_.variants.at(settings.parameter->value)](Problem& problem) {
            problem = *variant;
            problem.endTime.reset();
        });
    } else { // What the user has changed since must stay.
        workbench_.edit(name, [value = *settings.parameter](Problem& problem, const Job& job) {
            setStudiedParameter(problem, value, job);
            return std::vector<Notice>();
        });
    }
    std::vector<Formulation> panes = workbench_.view->panes;
    if (!contains(panes, settings.formulation))
        panes.back() = settings.formulation;
    workbench_.view.set(&View::panes, panes);
    workbench_.select({Topic::Results});
}

} // namespace caspian::ui
