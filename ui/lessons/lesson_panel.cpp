#include "ui/lessons/lesson_panel.h"

#include "ui/common/text.h"
#include "ui/viewport/result_stage.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QScrollArea>

namespace caspian::ui {

LessonPanel::LessonPanel(Workbench& workbench, AnalysisPages pages, std::function<bool()> mayDiscard)
    : workbench_(workbench), pages_(pages), mayDiscard_(std::move(mayDiscard)), scroll_(new QScrollArea),
      changedNote_(plainLabel("The text describes the model before your change.")),
      reset_(new QPushButton("Reset Step")), back_(new QPushButton("Back")), next_(new QPushButton) {
    scroll_->setWidgetResizable(true);
    scroll_->setFrameShape(QFrame::NoFrame);
    reset_->setToolTip("Set the model up as this step began");
    auto* changes = new QHBoxLayout;
    changes->setContentsMargins(14, 0, 10, 0);
    changes->addWidget(changedNote_, 1);
    changes->addWidget(reset_);
    auto* leave = new QPushButton("Leave");
    leave->setToolTip("Leave the lesson, and keep the model");
    auto* buttons = new QHBoxLayout;
    buttons->setContentsMargins(10, 0, 10, 8);
    for (QPushButton* button : {leave, back_, next_})
        buttons->addWidget(button);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(scroll_, 1);
    layout->addLayout(changes);
    layout->addLayout(buttons);

    connect(leave, &QPushButton::clicked, this, &LessonPanel::end);
    connect(reset_, &QPushButton::clicked, this, [this] { goTo(step_); });
    connect(back_, &QPushButton::clicked, this, [this] { goTo(step_ - 1); });
    connect(next_, &QPushButton::clicked, this,
            [this] { step_ + 1 < countOf(lesson_.steps) ? goTo(step_ + 1) : end(); });
    connect(&workbench, &Workbench::changed, this, &LessonPanel::refresh);
    connect(&workbench.document, &Document::replaced, this, [this] { isSettingUp_ ? void() : end(); });
}

// What a learner tries in a step is not kept, unless saving has made the model their own.
bool LessonPanel::mayReplaceModel() const {
    return (isRunning() && workbench_.document.fileName().isEmpty()) || mayDiscard_();
}

void LessonPanel::begin(Lesson lesson, int step) {
    lesson_ = std::move(lesson);
    showStep(step);
}

void LessonPanel::goTo(int index) {
    if (mayReplaceModel())
        showStep(index);
}

void LessonPanel::end() {
    lesson_ = {};
    startRunner_.stop();
    start_.reset();
    emit changed();
}

void LessonPanel::showStep(int index) {
    const QScopedValueRollback settingUp(isSettingUp_, true);
    step_ = index;
    const LessonStep& step = lesson_.steps.at(index);
    startRunner_.stop();
    start_.reset();
    hasSoughtStart_ = false;
    scroll_->setWidget(words_ = new StepText(step, QString("%1 · step %2 of %3")
                                                       .arg(lesson_.title, QString::number(step_ + 1),
                                                            QString::number(lesson_.steps.size()))));
    workbench_.document.reset(step.problem);
    emit changed();
    workbench_.fileWarnings.set(step.warnings);

    if (step.patch)
        workbench_.select({Topic::Patch, *step.patch});
    if (const auto& study = workbench_.plots->study; study && study->finest > 64)
        pages_.drawer->makeRoom();
    refresh();
}

bool LessonPanel::isAsSetUp() const {
    const Problem& problem = lesson_.steps[step_].problem;
    return workbench_.problem() == problem && workbench_.view->panes == problem.initialPanes() &&
           workbench_.results.step() == lesson_.steps[step_].settings.step;
}

void LessonPanel::keepStart() {
    const LessonStep& step = lesson_.steps[step_];
    const Results& results = workbench_.results;
    const WindowSettings& settings = step.settings;
    Subject subject = settings.display.subject;
    subject.kind = settings.plots.page == DrawerPage::Modes ? Subject::Kind::Mode : subject.kind;
    if (!isAsSetUp() || workbench_.display->subject != subject) {
        if (lesson_.figures == Lesson::Figures::Kept && !std::exchange(hasSoughtStart_, true))
            startRunner_.start(
                [request = ComparisonRequest{.problem = step.problem,
                                             .panes = step.problem.initialPanes(),
                                             .subject = subject,
                                             .step = settings.step}](const Job& job) {
                    return std::make_shared<const Comparison>(compare(request, nullptr, job));
                },
                [this](std::shared_ptr<const Comparison> start) {
                    start_ = std::move(start);
                    refresh();
                });
    } else if (results.isCurrent() && !results.isChangingStep()) {
        start_ = results.comparison();
        // A scale that followed the displacements would hide how they change.
        if (!start_->showsMode() && workbench_.display->isDeformed)
            workbench_.display.set(&Display::deformationScale, deformationScale(*start_, *workbench_.display));
    }
}

void LessonPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        refresh();
    QWidget::changeEvent(event);
}

void LessonPanel::refresh() {
    if (!isRunning())
        return;
    if (!start_ && !isSettingUp_)
        keepStart();
    const Results& results = workbench_.results;
    const Comparison* now = results.isCurrent() || results.isRunning() ? results.comparison().get() : nullptr;
    const StepText::Filler live = [&](const QString& text) { return withFigures(text, now, workbench_.view->field); };
    const StepText::Filler kept = [&](const QString& text) {
        return withFigures(text, start_.get(), lesson_.steps[step_].problem.view.field);
    };
    const bool keepsFigures = lesson_.figures == Lesson::Figures::Kept;
    words_->fill(keepsFigures ? kept : live, live);
    changedNote_->setVisible(keepsFigures && !isAsSetUp());
    reset_->setVisible(keepsFigures && !isAsSetUp());
    back_->setEnabled(step_ > 0);
    next_->setText(step_ + 1 < countOf(lesson_.steps) ? "Next" : "Finish");

    setMinimumWidth(31 * fontMetrics().horizontalAdvance('M'));
}

} // namespace caspian::ui
