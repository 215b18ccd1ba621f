#include "ui/panels/knob_bar.h"

#include "core/mesh/default_mesh.h"
#include "core/mesh/size_field.h"
#include "core/model/elasticity.h"
#include "ui/common/text.h"
#include "ui/common/value_field.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QSlider>
#include <QToolTip>

namespace caspian::ui {
namespace {

// The slider is logarithmic in 0.5 − ν, from 0.5 down to 1e-5.
constexpr int ratioSteps = 235;
constexpr double decades = 4.69897;

double ratioAt(int position) {
    const double gap = 0.5 * std::pow(10, -decades * position / ratioSteps);
    const double scale = std::pow(10, 1 - std::floor(std::log10(gap) + 1e-9));
    return (0.5 * scale - std::round(gap * scale)) / scale;
}

int positionOf(double ratio) {
    return static_cast<int>(std::lround(-std::log10(1 - 2 * std::max(ratio, 0.0)) / decades * ratioSteps));
}

constexpr std::array meshStops{1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256};
constexpr int lastSolidStop = 11;

int finest(const Problem& problem) {
    return *std::max_element(problem.subdivisions.begin(), problem.subdivisions.begin() + problem.dimension());
}

} // namespace

KnobBar::KnobBar(Workbench& workbench)
    : QToolBar("Material and mesh"), workbench_(workbench), materials_(new QComboBox) {
    setObjectName("knobs");
    setMovable(false);
    materials_->setAccessibleName("Material to adjust");
    materials_->setToolTip("The material that E and ν here belong to");
    materials_->setMaximumWidth(140);
    materials_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    materialsAction_ = addWidget(materials_);
    modulusCaption_ = addCaption({});
    modulus_ = addField("Young's modulus", "Young's modulus E, at small strains", numberCheck(mustBePositive));
    addCaption("Poisson's ratio ν");
    ratioSlider_ = addSlider("Poisson's ratio slider",
                             "Drag toward 0.5 to see locking set in. The scale is logarithmic in 0.5 − ν.");
    ratioSlider_->setRange(0, ratioSteps);
    ratioSlider_->setPageStep(25);
    ratioSlider_->setSingleStep(5);
    ratio_ = addField("Poisson's ratio", "Poisson's ratio ν, below 0.5", numberCheck(mustBePoissonsRatio));
    addCaption("Mesh");
    meshSlider_ = addSlider("Mesh slider", "Drag to the right for a finer mesh");
    meshSlider_->setPageStep(1);
    mesh_ = addField("Subdivisions", "The number of elements into which each knot span is cut",
                     wholeNumberCheck(1, maxSubdivisions));
    meshAction_ = actions().back();
    size_ = addField("Element size", "The length of the elements. Local sizes change in proportion.",
                     numberCheck(mustBePositive));
    sizeAction_ = actions().back();
    meshCaption_ = addCaption({});
    meshCaption_->setContentsMargins(2, 0, 6, 0);
    addSeparator();
    auto* large = new QCheckBox("Large deformation");
    large->setAccessibleName(large->text());
    large->setToolTip(plainToolTip("Follow the changing shape in load steps, with a hyperelastic material. Use it for "
                                   "strains above a few per cent, and for large turns."));
    addWidget(large);
    connect(large, &QCheckBox::clicked, this,
            [this](bool isOn) { workbench_.setDeformation(isOn ? Deformation::Large : Deformation::Small); });
    connect(&workbench_.document, &Document::changed, large,
            [=, this] { large->setChecked(workbench_.problem().isLarge()); });

    connect(materials_, &QComboBox::activated, this, [this](int index) {
        material_ = materials_->itemData(index).toInt();
        refresh();
    });
    connect(modulus_, &ValueField::committed, this, [this](const QString& text) {
        setConstant("Change Young's modulus", setYoungsModulus, readNumber(text).value_or(1));
    });
    connect(ratio_, &ValueField::committed, this, [this](const QString& text) {
        setConstant("Change Poisson's ratio", setPoissonsRatio, readNumber(text).value_or(0));
    });
    connect(ratioSlider_, &QSlider::valueChanged, this,
            [this](int position) { setConstant("Change Poisson's ratio", setPoissonsRatio, ratioAt(position)); });
    connect(mesh_, &ValueField::committed, this,
            [this](const QString& text) { setSubdivisions(static_cast<int>(readNumber(text).value_or(1))); });
    connect(size_, &ValueField::committed, this,
            [this](const QString& text) { setElementSize(readNumber(text).value_or(1)); });
    connect(meshSlider_, &QSlider::valueChanged, this, [this](int stop) {
        if (sizesBeforeDrag_.target)
            setElementSize(roundSizeAt(-stop));
        else
            setSubdivisions(meshStops.at(stop));
    });
    connect(&workbench_.document, &Document::replaced, this, [this] { material_ = -1; });
    connect(&workbench_.document, &Document::changed, this, &KnobBar::refresh);
    refresh();
}

QLabel* KnobBar::addCaption(const QString& text) {
    QLabel* label = plainLabel(text);
    label->setWordWrap(false);
    label->setContentsMargins(12, 0, 4, 0);
    addWidget(label);
    return label;
}

QSlider* KnobBar::addSlider(const QString& name, const QString& tip) {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setAccessibleName(name);
    slider->setToolTip(tip);
    slider->setMinimumWidth(120);
    connect(slider, &QSlider::sliderPressed, &workbench_.document, &Document::beginGesture);
    connect(slider, &QSlider::sliderReleased, &workbench_.document, &Document::endGesture);
    addWidget(slider);
    return slider;
}

ValueField* KnobBar::addField(const QString& name, const QString& tip,
                              const std::function<QString(const QString&)>& check) {
    auto* field = new ValueField(check);
    field->setAccessibleName(name);
    field->setToolTip(tip);
    field->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    connect(field, &ValueField::complaintChanged, this, [field, tip](const QString& complaint) {
        field->setToolTip(complaint.isEmpty() ? tip : complaint);
        if (field->hasFocus())
            QToolTip::showText(field->mapToGlobal(field->rect().bottomLeft()), complaint, field);
    });
    addWidget(field);
    return field;
}

void KnobBar::setConstant(const QString& name, void (*set)(Problem&, int, double), double value) {
    workbench_.edit(name, [&](Problem& problem) { set(problem, material_, value); });
}

void KnobBar::setSubdivisions(int parts) {
    workbench_.edit("Change the mesh", [&](Problem& problem) {
        const double largest = *std::max_element(proportions_.begin(), proportions_.begin() + problem.dimension());
        for (int d = 0; d < 3; ++d)
            problem.subdivisions[d] =
                std::clamp(static_cast<int>(std::lround(proportions_[d] / largest * parts)), 1, parts);
    });
}

void KnobBar::setElementSize(double size) {
    ElementSizes sizes = sizesBeforeDrag_.scaledTo(size);
    for (LocalSize& local : sizes.local)
        local.size = roundedTo(local.size, 3);
    workbench_.edit("Change the mesh", [&](Problem& problem) {
        // An undo in the middle of a drag may have taken their sides away.
        const bool fits =
            std::ranges::equal(sizes.local, problem.elementSizes.local, {}, &LocalSize::site, &LocalSize::site);
        problem.elementSizes = fits ? sizes : problem.elementSizes.scaledTo(size);
    });
}

void KnobBar::refresh() {
    const Problem& problem = workbench_.problem();
    const QSignalBlocker quietRatio(ratioSlider_);
    // Only materials that are in use, since changing another would show nothing.
    const int countBefore = materials_->count();
    materials_->clear();
    for (int i = 0; i < countOf(problem.materials); ++i)
        if (problem.mayBeUsed(problem.materials[i]))
            materials_->addItem(qs(problem.materials[i].name), i);
    if (materials_->findData(material_) < 0 || materials_->count() != countBefore)
        material_ = leastCompressibleMaterial(problem);
    materials_->setCurrentIndex(materials_->findData(material_));
    materialsAction_->setVisible(problem.materials.size() > 1);
    modulusCaption_->setText(withUnit("E", rowOf(unitSystems, problem.units).stress));
    for (QWidget* widget : std::initializer_list<QWidget*>{modulus_, ratio_, ratioSlider_})
        widget->setEnabled(material_ >= 0);
    if (material_ >= 0) {
        const auto textOf = [&](const Formula& formula) {
            try {
                return editableNumber(Expression(formula, problem.parameters, Dependence::Constant, {})());
            } catch (const Error&) {
                return qs(formula.text());
            }
        };
        const Material& material = problem.materials[material_];
        const auto derived = [&](double Elasticity::*constant, int digits) {
            try {
                return editableNumber(roundedTo(elasticityOf(problem, material_).*constant, digits));
            } catch (const Error&) {
                return QString();
            }
        };
        modulus_->display(material.law ? derived(&Elasticity::youngsModulus, 6) : textOf(material.youngsModulus));
        ratio_->display(material.law && material.law->bulkModulus ? derived(&Elasticity::poissonsRatio, 6)
                                                                  : textOf(material.poissonsRatio));
        const double ratio = std::min(readNumber(ratio_->text()).value_or(0), 0.49999);
        if (!ratioSlider_->isSliderDown() && ratioAt(ratioSlider_->value()) != ratio)
            ratioSlider_->setValue(positionOf(ratio));
    }
    refreshMesh();
}

void KnobBar::refreshMesh() {
    const Problem& problem = workbench_.problem();
    const std::optional<double> size = problem.elementSizes.target;
    const std::string_view unit = rowOf(unitSystems, problem.units).length;
    meshAction_->setVisible(!size);
    sizeAction_->setVisible(size.has_value());
    meshCaption_->setText(size ? (qs(unit) + " element size").trimmed() + " " : "subdivisions ");
    mesh_->display(QString::number(finest(problem)));
    size_->display(editableNumber(size.value_or(1)));
    if (meshSlider_->isSliderDown())
        return;
    const QSignalBlocker quiet(meshSlider_);
    proportions_ = problem.subdivisions;
    sizesBeforeDrag_ = problem.elementSizes;
    if (size) {
        // Its positions are the steps of round sizes with their sign turned, so that finer is to the right.
        const int coarsest = -stepOfSize(partSize(problem));
        const int own = -stepOfSize(std::clamp(*size, 1e-300, 1e300));
        meshSlider_->setRange(std::min(own, coarsest), std::max(own, coarsest + (problem.dimension() == 3 ? 17 : 24)));
        meshSlider_->setValue(own);
    } else {
        meshSlider_->setRange(0, problem.dimension() == 3 ? lastSolidStop : countOf(meshStops) - 1);
        meshSlider_->setValue(static_cast<int>(std::lower_bound(meshStops.begin(), meshStops.end(), finest(problem)) -
                                               meshStops.begin()));
    }
}

} // namespace caspian::ui
