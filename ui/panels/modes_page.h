#pragma once

#include "ui/document/workbench.h"

#include <QTimer>
#include <QWidget>

class QTableWidget;

namespace caspian::ui {

class Form;

/// The natural frequencies of every pane. While it is open, the panes show the mode of the selected row.
class ModesPage : public QWidget {
    Q_OBJECT
public:
    explicit ModesPage(Workbench& workbench);

    void setActive(bool isActive);

private:
    void refresh();
    void showMode(int index, int count);

    Workbench& workbench_;
    Form* form_;
    QTableWidget* table_;
    bool isAnimated_ = true;
    /// How the panes looked before, to go back to.
    std::optional<View> viewBefore_;
    bool wasDeformed_ = false;
    QTimer frames_;
};

} // namespace caspian::ui
