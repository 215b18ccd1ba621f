#pragma once

#include "ui/common/value_field.h"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QPushButton;

namespace caspian::ui {

/// Changes only the entries that differ, so that an open list stays as it is.
void setOptions(QComboBox& box, const QStringList& options);
/// Lets the open list be wider than its box, so that no option is cut short.
void fitListToOptions(QComboBox& box);

/// A column of labelled controls, each bound to a value by a getter and a setter.
class Form : public QWidget {
    Q_OBJECT
public:
    struct Label {
        QString text;
        QString tip;
    };

    struct Button {
        Label label;
        std::function<void()> press;
        QString icon = {};
    };

    template <class Value>
    using Get = std::function<Value()>;
    template <class Value>
    using Set = std::function<void(const Value&)>;

    Form();

    void heading(const QString& text);
    /// Hidden while it is empty.
    void heading(const Get<QString>& get);
    /// Quiet text, hidden while it is empty.
    QLabel* note(const Get<QString>& get);
    QLabel* note(const QString& text);
    /// Text in the colour of errors, hidden while it is empty.
    QLabel* alert(const Get<QString>& get);
    QLabel* readout(const Label& label, const Get<QString>& get);
    ValueField* text(const Label& label, const Get<QString>& get, const Set<QString>& set,
                     ValueField::Check check = {});
    ValueField* number(const Label& label, const Get<double>& get, const Set<double>& set,
                       ValueField::Check check = numberCheck());
    QComboBox* choice(const Label& label, const QStringList& options, const Get<int>& get, const Set<int>& set);
    QCheckBox* toggle(const Label& label, const Get<bool>& get, const Set<bool>& set);
    /// Buttons in rows of `columns`.
    QList<QPushButton*> buttons(const std::vector<Button>& buttons, int columns = 2);
    /// Any other control; without a label's text it takes the whole width.
    void row(const Label& label, QWidget* widget);
    void enableWhen(QWidget* widget, const Get<bool>& condition);
    /// Hides a control's whole row otherwise.
    void showWhen(QWidget* widget, const Get<bool>& condition);

    void onRefresh(const std::function<void()>& update);
    void refresh();
    /// For a form whose values belong to no document that would announce their changes.
    void refreshAfterEveryEdit();

    /// The form no longer fits its subject once `layoutKey` gives another text.
    void expireOnChangeOf(const Get<QString>& layoutKey);
    bool isExpired() const { return layoutKey_ && layoutKey_() != firstKey_; }
    /// Cuts the controls off from their subject, which may be gone, and deletes the form.
    void retire();

signals:
    /// A button has added something, and the form that takes this one's place is waiting for its value.
    void valueWanted();

private:
    void showWhileFilled(QLabel* label, const Get<QString>& get);
    QLabel* message(const Get<QString>& get, bool isAlert);

    QFormLayout* layout_;
    std::vector<std::function<void()>> updates_;
    Get<QString> layoutKey_;
    QString firstKey_;
};

} // namespace caspian::ui
