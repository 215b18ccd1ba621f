#include "ui/pages/page.h"

#include "ui/common/text.h"
#include "ui/viewport/result_stage.h"

#include <QCheckBox>
#include <QComboBox>
#include <QSlider>

namespace caspian::ui {
namespace {

void addSwitch(Form& form, Workbench& workbench, const Form::Label& label, bool Display::*option) {
    form.toggle(
        label, [&workbench, option] { return *workbench.display.*option; },
        [&workbench, option](bool isOn) { workbench.display.set(option, isOn); });
}

void addLegend(Form& form, Workbench& workbench) {
    const auto shown = [&workbench] {
        return workbench.view->scale == Scale::Fixed ? workbench.view->range : *workbench.shownRange;
    };
    const auto choose = [&workbench](Scale scale, const Range& range) {
        workbench.view.set(
            {workbench.view->panes, workbench.view->field, scale, scale == Scale::Fixed ? range : Range()});
    };
    form.heading("Legend");
    form.choice(
        {"Range", "Automatic ranges come from the first pane that does not lock. Values beyond the range get the "
                  "colours of the legend's arrowheads."},
        labelsOf(scales), [&workbench] { return static_cast<int>(workbench.view->scale); },
        [=](int scale) { choose(Scale(scale), shown()); });
    form.note([&workbench] {
        return rowOf(std::array{"Leaves out singular points, and a peak that stands far from all other values.",
                                "The whole range of the first pane that does not lock.",
                                "From minus to plus the largest value of the first pane that does not lock.",
                                "It stays as typed through new solves."},
                     workbench.view->scale);
    });
    const auto addEnd = [&](const QString& label, double Range::*end) {
        const auto with = [=](double value) {
            Range range = shown();
            range.*end = value;
            return range;
        };
        const auto text = [=, &workbench] {
            return workbench.view->scale == Scale::Fixed ? editableNumber(shown().*end) : formatNumber(shown().*end);
        };
        form.text(
            {label, "Type a value to fix the range; it then survives new solves."}, text,
            [=](const QString& typed) { choose(Scale::Fixed, with(readNumber(typed).value_or(0))); },
            numberCheck([=](double value) {
                return with(value).low < with(value).high ? "" : "The top must be above the bottom.";
            }));
    };
    addEnd("Top", &Range::high);
    addEnd("Bottom", &Range::low);
    addSwitch(form, workbench, {"Banded contours", "Twelve bands instead of smooth colours"}, &Display::isBanded);
}

void addBaseline(Form& form, Workbench& workbench) {
    using Kind = Subject::Kind;
    std::vector<Subject> subjects{{}};
    QStringList labels{"Solution"};
    if (workbench.problem().exact != ExactSolution()) {
        subjects.push_back({Kind::DifferenceFromExact});
        labels << "Error against exact";
    }
    subjects.push_back({Kind::DifferenceFromFine});
    labels << "Estimated error";
    for (int pane = 0; pane < countOf(workbench.view->panes) && workbench.view->panes.size() > 1; ++pane) {
        subjects.push_back({Kind::DifferenceFromPane, pane});
        labels << QString("Difference from pane %1").arg(pane + 1);
    }
    form.expireOnChangeOf([&workbench] {
        return QString::number(workbench.view->panes.size()) +
               (workbench.problem().exact == ExactSolution() ? "" : " exact") +
               (workbench.view->field == Field::YieldedZone ? " zone" : "");
    });
    QWidget* choice = form.choice(
        {"Show", "The solution, or its difference from the exact one, the accuracy check's or a pane's. Von Mises and "
                 "|u| are then those of the difference."},
        labels,
        [=, &workbench] {
            return static_cast<int>(
                (std::find(subjects.begin(), subjects.end(), workbench.display->subject) - subjects.begin()) %
                subjects.size());
        },
        [=, &workbench](int index) { workbench.showSubject(subjects[index]); });
    form.enableWhen(choice, [&workbench] { return workbench.display->subject.kind != Kind::Mode; });
}

void addDeformation(Form& form, Workbench& workbench) {
    addSwitch(form, workbench, {"Deformed shape", "Move every point by its displacement times the scale"},
              &Display::isDeformed);
    QWidget* scale = form.text(
        {"Scale", "The factor on displacements. Leave it empty for one that suits the model."},
        [&workbench] {
            return workbench.display->deformationScale ? editableNumber(*workbench.display->deformationScale) : "";
        },
        [&workbench](const QString& text) { workbench.display.set(&Display::deformationScale, readNumber(text)); },
        [](const QString& text) {
            const auto limit = [](double value) { return std::abs(value) < 1e15 ? "" : "Enter a scale below 1e15."; };
            return text.trimmed().isEmpty() ? QString() : numberCheck(limit)(text);
        });
    scale->setProperty("placeholderText", "automatic");
    form.showWhen(scale, [&workbench] { return workbench.display->isDeformed; });
}

void addCut(Form& form, Workbench& workbench) {
    constexpr int steps = 200;
    const auto place = [&workbench](int axis, double fraction, bool isFlipped) {
        const Box box = workbench.preview()->bounds;
        // A round number, and exactly 0 in the middle of a symmetric body.
        const double perUnit = std::pow(10, 4 - std::floor(std::log10(box.sizes()[axis])));
        const double position = std::round((box.min()[axis] + fraction * box.sizes()[axis]) * perUnit) / perUnit;
        if (std::isfinite(position))
            workbench.display.set(&Display::cut, CutPlane{axis, position, isFlipped});
    };
    const auto cut = [&workbench] { return workbench.display->cut.value_or(CutPlane()); };
    const auto isCut = [&workbench] { return workbench.display->cut.has_value(); };
    form.heading("Cut plane");
    form.choice(
        {"Across", "Cut the solid open with a plane across this axis"}, {"No cut", "x", "y", "z"},
        [=] { return isCut() ? cut().axis + 1 : 0; },
        [=, &workbench](int choice) {
            if (choice == 0)
                workbench.display.set(&Display::cut, std::nullopt);
            else // The opening view looks from below in x and y, so that half goes.
                place(choice - 1, 0.5, choice != 3);
        });
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setRange(1, steps - 1);
    form.row({"Move", "Move the cut plane through the solid"}, slider);
    QObject::connect(slider, &QSlider::valueChanged, &form,
                     [=](int step) { place(cut().axis, 1.0 * step / steps, cut().isFlipped); });
    form.onRefresh([=, &workbench] {
        const Box box = workbench.preview()->bounds;
        const double fraction =
            isCut() && !box.isEmpty() ? (cut().position - box.min()[cut().axis]) / box.sizes()[cut().axis] : 0.5;
        const QSignalBlocker quiet(slider);
        slider->setValue(static_cast<int>(std::lround(steps * std::clamp(fraction, 0.0, 1.0))));
    });
    QWidget* position = form.number(
        {"Position", "The coordinate of the cut plane"}, [=] { return cut().position; },
        [=, &workbench](double value) {
            workbench.display.set(&Display::cut, CutPlane{cut().axis, value, cut().isFlipped});
        });
    QWidget* flip = form.toggle(
        {"Keep the upper side", "Keep the part with the larger coordinates"}, [=] { return cut().isFlipped; },
        [=, &workbench](bool isOn) {
            workbench.display.set(&Display::cut, CutPlane{cut().axis, cut().position, isOn});
        });
    for (QWidget* widget : {static_cast<QWidget*>(slider), position, flip})
        form.showWhen(widget, isCut);
}

} // namespace

void fillDisplayPage(const Page& page) {
    Form& form = page.form;
    Workbench& workbench = page.workbench;
    form.heading("Panes");
    addBaseline(form, workbench);
    if (workbench.view->field != Field::YieldedZone)
        addLegend(form, workbench);
    form.heading("Draw");
    addSwitch(form, workbench, {"Element borders", "The lines through the knots of the mesh"},
              &Display::showsKnotLines);
    addSwitch(form, workbench, {"Control net", "The control points of the mesh"}, &Display::showsControlNet);
    addSwitch(form, workbench, {"Supports and loads", "Their symbols"}, &Display::showsSymbols);
    addSwitch(form, workbench, {"Probes and extremes", "Their markers"}, &Display::showsMarkers);
    addDeformation(form, workbench);
    if (workbench.problem().dimension() == 3)
        addCut(form, workbench);
}

} // namespace caspian::ui
