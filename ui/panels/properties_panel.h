#pragma once

#include "ui/common/form.h"
#include "ui/document/workbench.h"

#include <QScrollArea>

namespace caspian::ui {

/// Shows the form that belongs to the selection, and keeps it in step with the document.
class PropertiesPanel : public QScrollArea {
    Q_OBJECT
public:
    using PageFiller = std::function<void(Form&)>;

    /// The keyboard goes to `home` when the form that has it is replaced.
    PropertiesPanel(Workbench& workbench, QWidget& home, PageFiller fill);

protected:
    void changeEvent(QEvent* event) override;

private:
    /// What a form was built for.
    struct Subject {
        Selection selection;
        Analysis analysis;
        Units units;

        bool operator==(const Subject&) const = default;
    };

    void refresh();

    Workbench& workbench_;
    QWidget& home_;
    PageFiller fill_;
    Form* form_ = nullptr;
    std::optional<Subject> subject_;
};

} // namespace caspian::ui
