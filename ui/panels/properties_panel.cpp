#include "ui/panels/properties_panel.h"

namespace caspian::ui {

PropertiesPanel::PropertiesPanel(Workbench& workbench, QWidget& home, PageFiller fill)
    : workbench_(workbench), home_(home), fill_(std::move(fill)) {
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(21 * fontMetrics().horizontalAdvance('M') + 20);
    connect(&workbench.document, &Document::replaced, this, [this] { subject_.reset(); });
    connect(&workbench, &Workbench::changed, this, &PropertiesPanel::refresh);
    connect(&workbench, &Workbench::previewChanged, this, &PropertiesPanel::refresh); // Names come from the preview.
    refresh();
}

void PropertiesPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange && form_ != nullptr)
        form_->refresh();
    QScrollArea::changeEvent(event);
}

void PropertiesPanel::refresh() {
    const Subject subject{*workbench_.selection, workbench_.problem().analysis, workbench_.problem().units};
    if (subject == subject_ && !form_->isExpired()) {
        form_->refresh();
        return;
    }
    subject_ = subject;
    if (form_ != nullptr) {
        const bool hadFocus = isAncestorOf(window()->focusWidget());
        form_->retire();
        if (hadFocus)
            home_.setFocus();
        takeWidget()->setParent(this);
    }
    form_ = new Form;
    fill_(*form_);
    connect(form_, &Form::valueWanted, this, [this] {
        if (auto* first = form_->findChild<ValueField*>())
            first->setFocus(Qt::TabFocusReason);
    });
    setWidget(form_);
}

} // namespace caspian::ui
