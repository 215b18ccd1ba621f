#include "ui/fitting/tensile_test_dialog.h"

#include "ui/common/text.h"
#include "ui/plots/test_plots.h"

#include <QCheckBox>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace caspian::ui {

TensileTestDialog::TensileTestDialog(QWidget* parent, Units units, std::optional<double> youngsModulus)
    : TestDataDialog(parent), units_(units), youngsModulus_(youngsModulus),
      data_(new TestDataPanel(TestKind::Uniaxial, units)), measured_(new PlotWidget), converted_(new PlotWidget),
      remarks_(new Form) {
    setWindowTitle("Hardening from a Tensile Test");
    remarks_->layout()->setContentsMargins(0, 0, 0, 0);
    remarks_->alert([this] { return failure_; })->setAccessibleName("Failure");
    remarks_->readout({}, [this] { return findings(); })->setAccessibleName("Findings");
    QWidget* modulus = remarks_->toggle(
        {"Take the elastic slope as Young's modulus", "Do so only if an extensometer measured the strain"},
        [this] { return takesModulus_; }, [this](bool isOn) { takesModulus_ = isOn; });
    remarks_->showWhen(modulus, [this] { return reading_.has_value(); });
    remarks_->note("The true stress is the nominal stress times (1 + nominal strain). The plastic strain is ln(1 + "
                   "nominal strain), less its elastic part.");
    auto* results = new QVBoxLayout;
    results->addWidget(measured_, 1);
    results->addWidget(converted_, 1);
    results->addWidget(remarks_);
    use_ = arrange(data_, results, "Use This Table");
    connect(data_, &TestDataPanel::changed, this, &TensileTestDialog::convert);
    convert();
}

void TensileTestDialog::convert() {
    reading_.reset();
    failure_.clear();
    const std::optional<TestCurve>& curve = data_->curve();
    try {
        if (curve)
            reading_ = hardeningOfTensileTest(curve->points);
    } catch (const Error& error) {
        failure_ = messageOf(error);
    }
    measured_->setPlot(tensilePlot(curve.value_or(TestCurve()), reading_, units_));
    converted_->setPlot(hardeningPlot(reading_ ? reading_->hardening : Hardening(), units_));
    use_->setEnabled(reading_.has_value());
    remarks_->refresh();
}

QString TensileTestDialog::findings() const {
    if (!reading_)
        return {};
    const auto stress = [this](double value) { return formatQuantity(value, rowOf(unitSystems, units_).stress); };
    QString text = QString("Yielding starts at %1, and the table has %2 rows. The elastic slope is %3")
                       .arg(stress(reading_->hardening.points.front().stress),
                            QString::number(reading_->hardening.points.size()), stress(reading_->elasticSlope));
    const bool differs = youngsModulus_ && std::abs(std::log(reading_->elasticSlope / *youngsModulus_)) > 0.2;
    text += differs ? ", but the material's E is " + stress(*youngsModulus_) +
                          ". Check the units, and whether the strain includes the travel of the test machine."
                    : ".";
    return text + (reading_->neckedCount > 0
                       ? " The points after the highest stress are left out, since the specimen necks there."
                       : "");
}

} // namespace caspian::ui
