#pragma once

#include <QLineEdit>

#include <functional>

namespace caspian::ui {

/// A text field that is checked as it is typed, and hands on only text that passes.
class ValueField : public QLineEdit {
    Q_OBJECT
public:
    /// Returns what is wrong with a text, or nothing.
    using Check = std::function<QString(const QString&)>;

    explicit ValueField(Check check = {});

    /// Shows the document's value, unless the user is in the middle of typing.
    void display(const QString& text);
    /// Hands on what was typed, as Enter does.
    void commit();
    const QString& complaint() const { return complaint_; }

    QSize sizeHint() const override;

signals:
    void committed(const QString& text);
    void complaintChanged(const QString& complaint);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;

private:
    void recheck();

    Check check_;
    QString shown_;
    QString complaint_;
};

/// A check for a number, which `further` may narrow down.
ValueField::Check numberCheck(const std::function<QString(double)>& further = {});
QString anyNumber(double value);
QString mustBePositive(double value);
QString mustBePoissonsRatio(double value);
/// A check for a whole number in a range.
ValueField::Check wholeNumberCheck(int lowest, int highest);

} // namespace caspian::ui
