#include "ui/lessons/lesson_panel.h"

#include "ui/common/text.h"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QScrollArea>

namespace caspian::ui {

LessonPanel::LessonPanel(Workbench& workbench, AnalysisPages pages, std::function<bool()> mayDiscard)
    : workbench_(workbench), pages_(pages), mayDiscard_(std::move(mayDiscard)), position_(plainLabel()),
      heading_(plainLabel()), text_(plainLabel()), invitation_(plainLabel()), back_(new QPushButton("Back")),
      next_(new QPushButton) {
    auto* words = new QWidget;
    auto* column = new QVBoxLayout(words);
    column->setContentsMargins(14, 12, 14, 0);
    column->setSpacing(12);
    for (QLabel* label : {position_, heading_, text_, invitation_})
        column->addWidget(label);
    column->addStretch();
    text_->setAccessibleName("Lesson text");
    invitation_->setMargin(10);
    invitation_->setAutoFillBackground(true);
    auto* scroll = new QScrollArea;
    scroll->setWidget(words);
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    auto* leave = new QPushButton("Leave");
    leave->setToolTip("Leave the lesson, and keep the model");
    auto* buttons = new QHBoxLayout;
    buttons->setContentsMargins(10, 0, 10, 8);
    for (QPushButton* button : {leave, back_, next_})
        buttons->addWidget(button);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(scroll, 1);
    layout->addLayout(buttons);

    connect(leave, &QPushButton::clicked, this, &LessonPanel::end);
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
    emit changed();
}

void LessonPanel::showStep(int index) {
    const QScopedValueRollback settingUp(isSettingUp_, true);
    step_ = index;
    const LessonStep& step = lesson_.steps.at(index);
    workbench_.document.reset(step.problem);
    emit changed();
    workbench_.fileWarnings.set(step.warnings);
    workbench_.display.set(step.display);
    if (step.patch)
        workbench_.select({Topic::Patch, *step.patch});
    const std::array<QWidget*, 6> pages{nullptr,          pages_.linePlot, pages_.study,
                                        pages_.inspector, pages_.modes,    pages_.drawer->tablePage()};
    pages_.drawer->open(rowOf(pages, step.page));
    pages_.linePlot->setPath(step.path);
    if (step.page == LessonStep::Page::Study)
        pages_.study->run(step.study);
    if (step.page == LessonStep::Page::Study && step.study.finest > 64)
        pages_.drawer->makeRoom();
    refresh();
}

void LessonPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange)
        refresh();
    QWidget::changeEvent(event);
}

void LessonPanel::refresh() {
    if (!isRunning())
        return;
    const LessonStep& step = lesson_.steps[step_];
    const Results& results = workbench_.results;
    const Comparison* comparison = results.isCurrent() || results.isRunning() ? results.comparison().get() : nullptr;
    position_->setText(QString("%1\nStep %2 of %3")
                           .arg(lesson_.title, QString::number(step_ + 1), QString::number(lesson_.steps.size())));
    heading_->setText(step.heading);
    text_->setText(withFigures(step.text, comparison, workbench_.view->field));
    invitation_->setText("Try it: " + step.invitation);
    invitation_->setVisible(!step.invitation.isEmpty());
    back_->setEnabled(step_ > 0);
    next_->setText(step_ + 1 < countOf(lesson_.steps) ? "Next" : "Finish");

    QFont type = font();
    type.setPointSizeF(1.12 * type.pointSizeF());
    text_->setFont(type);
    invitation_->setFont(type);
    type.setPointSizeF(1.15 * type.pointSizeF());
    type.setBold(true);
    heading_->setFont(type);
    const Theme theme = Theme::of(palette());
    QPalette tinted;
    tinted.setColor(QPalette::Window, mixed(theme.background, theme.accent, 0.14));
    invitation_->setPalette(tinted);
    setMinimumWidth(26 * fontMetrics().horizontalAdvance('M'));
}

} // namespace caspian::ui
