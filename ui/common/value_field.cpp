#include "ui/common/value_field.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <QKeyEvent>
#include <QPainter>
#include <QTimer>

namespace caspian::ui {

ValueField::ValueField(Check check) : check_(std::move(check)) {
    connect(this, &QLineEdit::textEdited, this, &ValueField::recheck);
    connect(this, &QLineEdit::editingFinished, this, &ValueField::commit);
}

void ValueField::display(const QString& text) {
    const bool isNews = text != shown_;
    shown_ = text;
    if (isNews || !isModified()) {
        if (text != this->text()) {
            setText(text);
            setCursorPosition(0);
        }
        setModified(false);
    }
    recheck();
}

void ValueField::commit() {
    if (!isModified() || !complaint_.isEmpty())
        return;
    setModified(false);
    if (text() != shown_)
        emit committed(text());
}

QSize ValueField::sizeHint() const {
    return {fontMetrics().horizontalAdvance("0.4999999") + 12, QLineEdit::sizeHint().height()};
}

void ValueField::recheck() {
    const QString complaint = check_ && isEnabled() ? check_(text()) : QString();
    if (complaint == complaint_)
        return;
    complaint_ = complaint;
    setAccessibleDescription(complaint);
    update();
    emit complaintChanged(complaint);
}

bool ValueField::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        auto* key = static_cast<QKeyEvent*>(event);
        // Undo belongs to the document unless there is typing to take back, and Escape only to such typing.
        if (!isModified() && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)))
            return false;
        if (isModified() && key->key() == Qt::Key_Escape)
            key->accept();
    }
    return QLineEdit::event(event);
}

void ValueField::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape || !isModified()) {
        QLineEdit::keyPressEvent(event);
        // Once a value is entered, single keys belong to the tools again.
        if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && complaint_.isEmpty() &&
            !window()->isModal())
            clearFocus();
        return;
    }
    setModified(false);
    display(shown_);
}

void ValueField::focusInEvent(QFocusEvent* event) {
    QLineEdit::focusInEvent(event);
    // A click selects the value, ready to be typed over; the press that follows would clear an immediate selection.
    if (event->reason() == Qt::MouseFocusReason)
        QTimer::singleShot(0, this, [this] {
            if (!isModified())
                selectAll();
        });
}

void ValueField::paintEvent(QPaintEvent* event) {
    QLineEdit::paintEvent(event);
    if (complaint_.isEmpty())
        return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(Theme::of(palette()).danger, 2));
    painter.drawRoundedRect(rect().adjusted(1, 1, -1, -1), 2, 2);
}

ValueField::Check numberCheck(const std::function<QString(double)>& further) {
    return [further](const QString& text) {
        const auto value = readNumber(text);
        if (!value)
            return QString("Enter a number, such as %1 or 1e5.").arg(formatNumber(0.25));
        return further ? further(*value) : QString();
    };
}

QString anyNumber(double) {
    return {};
}

QString mustBePositive(double value) {
    return value > 0 ? "" : "Enter a number greater than 0.";
}

QString mustBePoissonsRatio(double value) {
    return value > -1 && value < 0.5 ? ""
                                     : "Poisson's ratio must be above −1 and below " + formatNumber(0.5) +
                                           ". For an incompressible material use " + formatNumber(0.49999, 5) + ".";
}

ValueField::Check wholeNumberCheck(int lowest, int highest) {
    return numberCheck([=](double value) {
        const bool fits = value == std::floor(value) && value >= lowest && value <= highest;
        return fits ? QString() : QString("Enter a whole number from %1 to %2.").arg(lowest).arg(highest);
    });
}

} // namespace caspian::ui
