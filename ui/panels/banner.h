#pragma once

#include <QFrame>

#include <functional>

class QLabel;
class QPushButton;

namespace caspian::ui {

/// A line of news above the panes, with a button for the remedy. Hidden while there is none.
class Banner : public QFrame {
    Q_OBJECT
public:
    enum class Tone { Notice, Failure };

    struct News {
        Tone tone = Tone::Notice;
        QString text = {};
        QString remedy = {};
        std::function<void()> apply = {};
    };

    Banner();

    void announce(News news);
    const QString& text() const { return news_.text; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    News news_;
    QLabel* label_;
    QPushButton* button_;
};

} // namespace caspian::ui
