#pragma once

#include "core/analysis/parameter_study.h"
#include "ui/plots/plot_page.h"
#include "ui/plots/study_plots.h"
#include "ui/plots/study_quantities.h"

#include <map>

namespace caspian::ui {

/// Runs a study of the mesh, of Poisson's ratio or of a parameter, and plots it as it fills in.
class StudyPage : public PlotPage {
    Q_OBJECT
public:
    explicit StudyPage(Workbench& workbench);

    bool isBusy() const { return runner_.isRunning(); }
    const std::vector<StudyPoint>& points() const { return run_.points; }
    /// Whether the model still is the one that was studied, but for what the study varied.
    bool isCurrent() const;

private:
    /// What was last run, and what it has found so far.
    struct Run {
        Problem problem;
        std::vector<Formulation> formulations = {};
        std::vector<StudyCase> cases = {};
        /// Of the parameter. Each is one job; in other studies, each case is.
        std::vector<Parameter> values = {};
        std::size_t started = 0;
        std::vector<StudyPoint> points = {};
        std::vector<StudyFailure> failures = {};
        /// The problem at each value at which it could be built.
        std::map<double, std::shared_ptr<const Problem>> variants = {};
        QStringList notices = {};

        std::size_t jobCount() const { return values.empty() ? cases.size() : values.size(); }
        std::vector<StudyQuantity> quantities() const {
            return values.empty() ? quantitiesOf(problem) : parameterQuantitiesOf(problem);
        }
    };

    void buildForm();
    void addVariedChoice();
    void addFinestChoice();
    void addRangeFields();
    void addElementChoices();
    void addPlotChoices();
    void runAtShownStep();
    void run(const StudySettings& settings);
    /// After another choice of what to plot.
    void replot();
    void solveNext();
    void take(const Parameter& value, StudiedValue found);
    void redraw();
    void showSolution(int series, int index);
    void showCase(const StudyCase& settings);
    void forget();

    Workbench& workbench_;
    StudySettings settings_;
    Run run_;
    QComboBox* quantities_ = nullptr;

    JobRunner runner_;
};

} // namespace caspian::ui
