#pragma once

#include "ui/document/job_runner.h"
#include "ui/fitting/test_data_dialog.h"
#include "ui/plots/plot_widget.h"

#include <QCheckBox>
#include <QDialog>
#include <QPushButton>
#include <QTabWidget>

namespace caspian::ui {

/// Fits every law to measured curves, and lets the user choose one.
class FitDialog : public TestDataDialog {
    Q_OBJECT

public:
    FitDialog(QWidget* parent, Units units);

    /// Null while there is none.
    const Fit* chosen() const;
    Units units() const { return units_; }
    bool isBusy() const { return runner_.isRunning(); }

private:
    TestDataPanel& panel() const override { return *static_cast<TestDataPanel*>(tabs_->currentWidget()); }
    void refit();
    void showRanking();
    void showChoice();

    Units units_;
    QTabWidget* tabs_;
    PlotWidget* plot_;
    QCheckBox* showsAll_;
    QTableWidget* ranking_;
    Form* remarks_;
    QPushButton* use_;
    std::vector<TestCurve> curves_;
    std::vector<Fit> fits_;
    JobRunner runner_;
};

} // namespace caspian::ui
