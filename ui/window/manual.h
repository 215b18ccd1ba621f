#pragma once

#include <QDialog>

namespace caspian::ui {

/// The pages of docs/, which are built into the program, beside a list of their titles.
class Manual : public QDialog {
    Q_OBJECT
public:
    explicit Manual(QWidget& parent);
};

} // namespace caspian::ui
