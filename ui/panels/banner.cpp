#include "ui/panels/banner.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace caspian::ui {

Banner::Banner() : label_(plainLabel()), button_(new QPushButton) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(14, 6, 8, 6);
    row->addWidget(label_, 1);
    row->addWidget(button_);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    connect(button_, &QPushButton::clicked, this, [this] { News(news_).apply(); });
    hide();
}

void Banner::announce(News news) {
    news_ = std::move(news);
    label_->setText(news_.text.left(600));
    button_->setText(news_.remedy);
    button_->setAccessibleName(news_.remedy);
    button_->setVisible(!news_.remedy.isEmpty());
    setVisible(!news_.text.isEmpty());
    update();
}

void Banner::paintEvent(QPaintEvent*) {
    const Theme theme = Theme::of(palette());
    const QColor colour = news_.tone == Tone::Failure ? theme.danger : theme.accent;
    QPainter painter(this);
    painter.fillRect(rect(), mixed(theme.background, colour, 0.13));
    painter.fillRect(0, 0, 4, height(), colour);
}

} // namespace caspian::ui
