#include "ui/common/form.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <QAbstractItemView>
#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace caspian::ui {
namespace {

void describeWidget(QWidget* widget, const Form::Label& label) {
    widget->setAccessibleName(label.text.simplified());
    widget->setToolTip(plainToolTip(label.tip));
}

} // namespace

void setOptions(QComboBox& box, const QStringList& options) {
    while (box.count() > options.size())
        box.removeItem(box.count() - 1);
    for (int i = 0; i < countOf(options); ++i) {
        if (i == box.count())
            box.addItem(options[i]);
        else if (box.itemText(i) != options[i])
            box.setItemText(i, options[i]);
    }
}

void fitListToOptions(QComboBox& box) {
    box.view()->setMinimumWidth(box.view()->sizeHintForColumn(0) + 40);
}

Form::Form() : layout_(new QFormLayout(this)) {
    layout_->setContentsMargins(12, 8, 12, 12);
    layout_->setVerticalSpacing(6);
    layout_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
}

void Form::heading(const QString& text) {
    heading([text] { return text; });
}

void Form::heading(const Get<QString>& get) {
    QLabel* label = plainLabel();
    QFont font = label->font();
    font.setBold(true);
    label->setFont(font);
    label->setContentsMargins(0, layout_->rowCount() == 0 ? 2 : 10, 0, 0);
    layout_->addRow(label);
    showWhileFilled(label, get);
}

void Form::showWhileFilled(QLabel* label, const Get<QString>& get) {
    onRefresh([=, this] {
        label->setText(get());
        layout_->setRowVisible(label, !label->text().isEmpty());
    });
}

QLabel* Form::message(const Get<QString>& get, bool isAlert) {
    QLabel* label = plainLabel();
    layout_->addRow(label);
    onRefresh([=, this] {
        const Theme theme = Theme::of(palette());
        QPalette colours;
        colours.setColor(QPalette::WindowText, isAlert ? theme.danger : theme.faintText);
        label->setPalette(colours);
    });
    showWhileFilled(label, get);
    return label;
}

QLabel* Form::note(const Get<QString>& get) {
    return message(get, false);
}

QLabel* Form::note(const QString& text) {
    return message([text] { return text; }, false);
}

QLabel* Form::alert(const Get<QString>& get) {
    return message(get, true);
}

QLabel* Form::readout(const Label& label, const Get<QString>& get) {
    QLabel* value = plainLabel();
    value->setTextInteractionFlags(Qt::TextSelectableByMouse);
    row(label, value);
    showWhileFilled(value, get);
    return value;
}

ValueField* Form::text(const Label& label, const Get<QString>& get, const Set<QString>& set, ValueField::Check check) {
    auto* field = new ValueField(std::move(check));
    row(label, field);
    onRefresh([=] { field->display(get()); });
    alert([field] { return field->complaint(); });
    connect(field, &ValueField::complaintChanged, this, updates_.back());
    connect(field, &ValueField::committed, this, set);
    return field;
}

ValueField* Form::number(const Label& label, const Get<double>& get, const Set<double>& set, ValueField::Check check) {
    return text(
        label, [get] { return editableNumber(get()); },
        [set](const QString& text) { set(readNumber(text).value_or(0)); }, std::move(check));
}

QComboBox* Form::choice(const Label& label, const QStringList& options, const Get<int>& get, const Set<int>& set) {
    auto* box = new QComboBox;
    box->addItems(options);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(6);
    row(label, box);
    onRefresh([=] { box->setCurrentIndex(get()); });
    connect(box, &QComboBox::activated, this, set);
    return box;
}

QCheckBox* Form::toggle(const Label& label, const Get<bool>& get, const Set<bool>& set) {
    auto* box = new QCheckBox(label.text);
    describeWidget(box, label);
    layout_->addRow(box);
    onRefresh([=] { box->setChecked(get()); });
    connect(box, &QCheckBox::clicked, this, set);
    return box;
}

QList<QPushButton*> Form::buttons(const std::vector<Button>& buttons, int columns) {
    auto* grid = new QGridLayout;
    grid->setSpacing(6);
    QList<QPushButton*> made;
    for (const Button& spec : buttons) {
        auto* button = new QPushButton(spec.icon.isEmpty() ? QIcon() : icon(spec.icon), spec.label.text);
        button->setAutoDefault(false);
        describeWidget(button, spec.label);
        connect(button, &QPushButton::clicked, this, spec.press);
        grid->addWidget(button, countOf(made) / columns, countOf(made) % columns);
        made << button;
    }
    layout_->addRow(grid);
    return made;
}

void Form::row(const Label& label, QWidget* widget) {
    if (label.text.isEmpty()) {
        layout_->addRow(widget);
        return;
    }
    describeWidget(widget, label);
    QLabel* caption = plainLabel(label.text);
    caption->setWordWrap(false);
    caption->setToolTip(widget->toolTip());
    layout_->addRow(caption, widget);
}

void Form::enableWhen(QWidget* widget, const Get<bool>& condition) {
    onRefresh([=, this] {
        widget->setEnabled(condition());
        if (QWidget* label = layout_->labelForField(widget))
            label->setEnabled(widget->isEnabled());
    });
}

void Form::showWhen(QWidget* widget, const Get<bool>& condition) {
    onRefresh([=, this] { layout_->setRowVisible(widget, condition()); });
}

void Form::onRefresh(const std::function<void()>& update) {
    updates_.push_back(update);
    update();
}

void Form::refresh() {
    for (const auto& update : updates_)
        update();
}

void Form::refreshAfterEveryEdit() {
    for (const auto* field : findChildren<ValueField*>())
        connect(field, &ValueField::committed, this, &Form::refresh);
    for (const auto* box : findChildren<QComboBox*>())
        connect(box, &QComboBox::activated, this, &Form::refresh);
    for (const auto* button : findChildren<QAbstractButton*>())
        connect(button, &QAbstractButton::clicked, this, &Form::refresh);
}

void Form::expireOnChangeOf(const Get<QString>& layoutKey) {
    layoutKey_ = layoutKey;
    firstKey_ = layoutKey();
}

void Form::retire() {
    for (QObject* child : findChildren<QObject*>())
        child->disconnect(this);
    updates_.clear();
    hide();
    deleteLater();
}

} // namespace caspian::ui
