#include "ui/panels/pane_headers.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPainter>
#include <QToolButton>

namespace caspian::ui {
namespace {

QString explanationOf(ElementType element) {
    switch (element) {
    case ElementType::Cs:
        return "Compatible strain: the standard quadratic NURBS element. It locks as ν nears 0.5.";
    case ElementType::Cas1:
        return "Continuous assumed strain: the volumetric strain in the λ term is interpolated between element "
               "corners.";
    case ElementType::Mixed:
        return "Not from the paper: a pressure of its own on every second knot line. It costs more, and serves as a "
               "yardstick for CAS.";
    default:
        return "Continuous assumed strain, applied to the whole dilatational part of the energy.";
    }
}

QIcon dotOf(ElementType element) {
    QPixmap dot(48, 48);
    dot.fill(Qt::transparent);
    QPainter painter(&dot);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colourOf(element));
    painter.drawEllipse(dot.rect().adjusted(9, 9, -9, -9));
    return dot;
}

} // namespace

std::vector<Formulation> withAnotherPane(std::vector<Formulation> panes) {
    for (const int quadrature : {3, 2}) {
        for (const auto& type : elementTypes) {
            const Formulation candidate{type.value, quadrature};
            if (std::find(panes.begin(), panes.end(), candidate) == panes.end()) {
                panes.push_back(candidate);
                return panes;
            }
        }
    }
    return panes;
}

PaneHeaders::PaneHeaders(Workbench& workbench) : workbench_(workbench) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 6, 0, 0);
    row->setSpacing(0);
    for (int pane = 0; pane < maxPanes; ++pane)
        row->addWidget(makeHeader(pane), 1);
}

QWidget* PaneHeaders::makeHeader(int pane) {
    auto* element = new QComboBox;
    for (const auto& type : elementTypes) {
        element->addItem(dotOf(type.value), qs(type.label));
        element->setItemData(element->count() - 1, plainToolTip(explanationOf(type.value)), Qt::ToolTipRole);
    }
    QFont bold = element->font();
    bold.setBold(true);
    element->setFont(bold);
    element->setAccessibleName(QString("Element of pane %1").arg(pane + 1));
    auto* quadrature = new QComboBox;
    quadrature->addItems({"", ""});
    quadrature->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    quadrature->setAccessibleName(QString("Quadrature of pane %1").arg(pane + 1));
    quadrature->setToolTip(plainToolTip("Gauss points per direction at which each element is integrated. 3 is the full "
                                        "rule; 2 is cheaper and softer."));
    auto* close = new QToolButton;
    close->setIcon(icon("close"));
    close->setAutoRaise(true);
    close->setAccessibleName(QString("Close pane %1").arg(pane + 1));
    close->setToolTip("Close this pane");

    auto* header = new QWidget(this);
    header->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* row = new QHBoxLayout(header);
    row->setContentsMargins(2, 0, 2, 0);
    row->setSpacing(3);
    row->addStretch();
    for (QWidget* widget : std::initializer_list<QWidget*>{element, quadrature, close})
        row->addWidget(widget);
    row->addStretch();

    const auto choose = [=, this] {
        std::vector<Formulation> panes = workbench_.view->panes;
        panes.at(pane) = {ElementType(element->currentIndex()), 2 + quadrature->currentIndex()};
        workbench_.view.set(&View::panes, panes);
    };
    connect(element, &QComboBox::activated, this, choose);
    connect(quadrature, &QComboBox::activated, this, choose);
    connect(close, &QToolButton::clicked, this, [pane, this] {
        std::vector<Formulation> panes = workbench_.view->panes;
        panes.erase(panes.begin() + pane);
        workbench_.view.set(&View::panes, panes);
    });
    const auto refresh = [=, this] {
        const std::vector<Formulation>& panes = workbench_.view->panes;
        header->setVisible(pane < countOf(panes));
        if (pane >= countOf(panes))
            return;
        element->setCurrentIndex(static_cast<int>(panes[pane].element));
        element->setToolTip(plainToolTip(explanationOf(panes[pane].element)));
        for (const int points : {2, 3})
            quadrature->setItemText(points - 2,
                                    QString(panes.size() > 2 ? "%1 points" : "%1 Gauss points").arg(points));
        quadrature->setCurrentIndex(panes[pane].quadrature - 2);
        close->setVisible(panes.size() > 1);
    };
    connect(&workbench_.view, &Observable::changed, this, refresh);
    refresh();
    return header;
}

} // namespace caspian::ui
