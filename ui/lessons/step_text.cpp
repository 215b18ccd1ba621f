#include "ui/lessons/step_text.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/lessons/equation.h"

#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QVBoxLayout>

namespace caspian::ui {

StepText::StepText(const LessonStep& step, const QString& place) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(14, 12, 14, 4);
    column->setSpacing(9);
    add(Role::Place, place);
    add(Role::Heading, step.heading);
    for (const Paragraph& paragraph : step.text)
        add(paragraph.kind == Paragraph::Kind::Text ? Role::Text : Role::Equation, paragraph.text);
    if (!step.invitation.isEmpty())
        add(Role::Invitation, "Try it: " + step.invitation)->setAccessibleName("Invitation");
    if (!step.question.isEmpty()) {
        add(Role::Text, "Question: " + step.question)->setAccessibleName("Question");
        auto* reveal = new QPushButton("Show the Answer");
        column->addWidget(reveal, 0, Qt::AlignLeft);
        QLabel* answer = add(Role::Text, "Answer: " + step.answer);
        answer->setAccessibleName("Answer");
        answer->hide();
        connect(reveal, &QPushButton::clicked, this, [=, this] {
            setFocus();
            reveal->hide();
            answer->show();
            // The answer stays in view as the text is laid out, and when the panel's buttons take more room.
            if (const auto* area = qobject_cast<QScrollArea*>(parentWidget()->parentWidget()))
                connect(area->verticalScrollBar(), &QScrollBar::rangeChanged, answer,
                        [bar = area->verticalScrollBar()] { bar->setValue(bar->maximum()); });
        });
    }
    column->addStretch();
}

QLabel* StepText::add(Role role, const QString& text) {
    QLabel* label = plainLabel();
    label->setAccessibleName(role == Role::Text ? "Lesson text" : role == Role::Equation ? "Equation" : "");
    label->setTextFormat(role == Role::Equation ? Qt::RichText : Qt::PlainText);
    label->setMargin(role == Role::Invitation ? 8 : 0);
    label->setAutoFillBackground(role == Role::Invitation);
    layout()->addWidget(label);
    entries_.push_back({label, role, text});
    return label;
}

void StepText::fill(const Filler& kept, const Filler& live) {
    const Theme theme = Theme::of(palette());
    for (const auto& [label, role, text] : entries_) {
        label->setText(role == Role::Equation     ? equationHtml(text, theme.text)
                       : role == Role::Invitation ? live(text)
                       : role == Role::Text       ? kept(text)
                                                  : text);
        QFont type = font();
        type.setPointSizeF(type.pointSizeF() * rowOf(std::array{1.0, 1.29, 1.06, 1.2, 1.06}, role));
        type.setBold(role == Role::Heading);
        if (role == Role::Equation)
            type.setFamily("Serif");
        label->setFont(type);
        QPalette tinted;
        tinted.setColor(QPalette::Window, mixed(theme.background, theme.accent, 0.14));
        label->setPalette(tinted);
    }
}

} // namespace caspian::ui
