#include "tests/support/user.h"

#include "ui/viewport/open_gl.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QMenuBar>
#include <QMessageBox>
#include <QProgressDialog>
#include <QScrollArea>
#include <QSlider>
#include <QTemporaryDir>
#include <QTreeWidget>

namespace caspian::test {
namespace {

[[noreturn]] void giveUp(const QString& reason) {
    qWarning("%s", qPrintable(reason));
    throw std::runtime_error(reason.toStdString());
}

QString withoutMarks(QString text) {
    return text.remove('&').remove(QChar(0x2026)).trimmed();
}

/// QTest's own move only warps the cursor, and carries no buttons.
void moveMouse(QWidget* widget, const QPoint& to, Qt::MouseButtons buttons) {
    QMouseEvent event(QEvent::MouseMove, to, widget->mapToGlobal(to), Qt::NoButton, buttons, {});
    QApplication::sendEvent(widget, &event);
    QApplication::processEvents();
}

void dragMouse(QWidget* widget, const QPoint& from, const QPoint& to) {
    QTest::mousePress(widget, Qt::LeftButton, {}, from);
    for (int step = 1; step <= 8; ++step)
        moveMouse(widget, from + (to - from) * step / 8, Qt::LeftButton);
    QTest::mouseRelease(widget, Qt::LeftButton, {}, to);
}

} // namespace

User::User() {
    window.resize(1366, 740);
    window.show();
    if (!QTest::qWaitForWindowExposed(&window))
        giveUp("The window was not exposed.");
    QApplication::setActiveWindow(&window);
    QObject::connect(&dialogTimer_, &QTimer::timeout, &window, [this] { answerDialog(); });
    dialogTimer_.start(20);
}

User::~User() {
    if (!answers_.empty())
        QTest::qFail("An expected dialog never opened.", __FILE__, __LINE__);
}

void User::answerDialog() {
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (dialog == nullptr || dialog->property("isAnswered").toBool() ||
        qobject_cast<QProgressDialog*>(dialog) != nullptr)
        return;
    dialog->setProperty("isAnswered", true);
    // A dialog may be shown again.
    QObject::connect(dialog, &QDialog::finished, dialog, [dialog] { dialog->setProperty("isAnswered", false); });
    if (answers_.empty() && onOtherDialogs)
        answers_.push_back(onOtherDialogs);
    if (answers_.empty()) {
        const auto* box = qobject_cast<QMessageBox*>(dialog);
        QTest::qFail(qPrintable("An unexpected dialog opened: " + (box ? box->text() : dialog->windowTitle())),
                     __FILE__, __LINE__);
        dialog->reject();
        return;
    }
    // From a timer of its own, so that an answer which opens another dialog does not hold this one up.
    QTimer::singleShot(0, dialog, [dialog, answer = answers_.front()] { answer(*dialog); });
    answers_.erase(answers_.begin());
}

void User::onDialog(std::function<void(QDialog&)> answer) {
    answers_.push_back(std::move(answer));
}

void User::onFileDialog(const QString& fileName) {
    onDialog([fileName](QDialog& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        // Typing would drop the selection of a suggested file that exists.
        dialog.findChild<QAbstractItemView*>("listView")->clearSelection();
        name->setText(fileName);
        QTest::keyClick(name, Qt::Key_Return);
    });
}

void User::onMessage(const QString& button) {
    onDialog([this, button](QDialog& dialog) {
        lastMessage = static_cast<QMessageBox&>(dialog).text();
        click(button);
    });
}

QWidget* User::find(const QString& name) {
    QApplication::processEvents();
    QWidget* top = QApplication::activeModalWidget() != nullptr ? QApplication::activeModalWidget() : &window;
    for (QWidget* widget : top->findChildren<QWidget*>()) {
        const auto* button = qobject_cast<QAbstractButton*>(widget);
        if (!widget->isVisible() ||
            (widget->accessibleName() != name && (button == nullptr || withoutMarks(button->text()) != name)))
            continue;
        for (QWidget* parent = widget; parent != nullptr; parent = parent->parentWidget())
            if (auto* area = qobject_cast<QScrollArea*>(parent))
                area->ensureWidgetVisible(widget);
        return widget;
    }
    giveUp("No visible control is named " + name);
}

void User::click(const QString& name) {
    QWidget* widget = find(name);
    if (!widget->isEnabled())
        giveUp(name + " is disabled.");
    const bool isBox = qobject_cast<QCheckBox*>(widget) != nullptr;
    QTest::mouseClick(widget, Qt::LeftButton, {}, isBox ? QPoint(8, widget->height() / 2) : widget->rect().center());
}

void User::type(const QString& name, const QString& text) {
    QWidget* field = find(name);
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(field, Qt::Key_Backspace);
    QTest::keyClicks(field, text);
    if (QApplication::activeModalWidget() == nullptr)
        QTest::keyClick(field, Qt::Key_Return);
}

void User::choose(const QString& name, const QString& option) {
    auto* box = qobject_cast<QComboBox*>(find(name));
    const int row = box->findText(option);
    if (row < 0)
        giveUp(name + " does not offer " + option);
    QTest::keyClick(box, Qt::Key_Space);
    QTest::keyClick(box->view(), Qt::Key_Home);
    for (int i = 0; i < row; ++i)
        QTest::keyClick(box->view(), Qt::Key_Down);
    QTest::keyClick(box->view(), Qt::Key_Return);
    QApplication::setActiveWindow(QApplication::activeModalWidget() != nullptr ? QApplication::activeModalWidget()
                                                                               : &window);
}

void User::dragSlider(const QString& name, double toFraction) {
    auto* slider = qobject_cast<QSlider*>(find(name));
    const auto pixelAt = [&](double fraction) {
        return QPoint(7 + static_cast<int>(fraction * (slider->width() - 15)), slider->height() / 2);
    };
    dragMouse(slider, pixelAt(1.0 * (slider->value() - slider->minimum()) / (slider->maximum() - slider->minimum())),
              pixelAt(toFraction));
}

void User::menu(const QStringList& path) {
    const auto entry = [](const QWidget* holder, const QString& text) {
        for (QAction* action : holder->actions())
            if (withoutMarks(action->text()) == text && action->isEnabled())
                return action;
        giveUp("No enabled menu entry is named " + text);
    };
    const auto clickThrough = [&] {
        QAction* action = entry(window.menuBar(), path.front());
        QTest::mouseClick(window.menuBar(), Qt::LeftButton, {}, window.menuBar()->actionGeometry(action).center());
        for (const QString& text : path.mid(1)) {
            QMenu* open = action->menu();
            waitFor([&] { return open->isVisible() || QApplication::activePopupWidget() == nullptr; });
            if (!open->isVisible())
                return false;
            action = entry(open, text);
            QTest::mouseClick(open, Qt::LeftButton, {}, open->actionGeometry(action).center());
        }
        return true;
    };
    // Qt closes menus when the focus leaves, which the X server can report late for a dialog that has just closed.
    for (int attempt = 1; !clickThrough(); ++attempt)
        if (attempt == 3)
            giveUp("This menu does not stay open: " + path.join(", "));
    QApplication::setActiveWindow(&window);
}

void User::selectInTree(const QString& text) {
    auto* tree = qobject_cast<QTreeWidget*>(find("Model tree"));
    const auto items = tree->findItems(text, Qt::MatchStartsWith | Qt::MatchRecursive);
    if (items.isEmpty())
        giveUp("The tree has no " + text);
    tree->scrollToItem(items.front());
    QTest::mouseClick(tree->viewport(), Qt::LeftButton, {}, tree->visualItemRect(items.front()).center());
}

void User::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QApplication::setActiveWindow(&window);
    viewport().setFocus();
    QTest::keyClick(&viewport(), key, modifiers);
}

void User::typeInViewport(const QString& text) {
    QApplication::setActiveWindow(&window);
    viewport().setFocus();
    QTest::keyClicks(&viewport(), text);
    QTest::keyClick(&viewport(), Qt::Key_Return);
    settle();
}

QPoint User::pixelOf(const Vec3& point, int pane) {
    settle();
    const QPoint pixel = viewport().projector(pane).toScreen(point).toPoint();
    if (!viewport().rect().contains(pixel))
        giveUp("The point is out of view: " + QString::fromStdString(formatPoint(point, 3)));
    return pixel;
}

void User::hoverAt(const Vec3& point, int pane) {
    moveMouse(&viewport(), pixelOf(point, pane), {});
}

void User::clickAt(const Vec3& point, Qt::KeyboardModifiers modifiers) {
    hoverAt(point);
    QTest::mouseClick(&viewport(), Qt::LeftButton, modifiers, pixelOf(point));
    settle();
}

void User::doubleClickAt(const Vec3& point) {
    clickAt(point);
    QTest::mouseDClick(&viewport(), Qt::LeftButton, {}, pixelOf(point));
    QTest::mouseRelease(&viewport(), Qt::LeftButton, {}, pixelOf(point));
    settle();
}

void User::drag(const Vec3& from, const Vec3& to) {
    hoverAt(from);
    dragMouse(&viewport(), pixelOf(from), pixelOf(to));
    settle();
}

void User::waitFor(const std::function<bool()>& condition) {
    // Within Qt Test's own limit, which the sanitizers' presets raise.
    const int patience = qEnvironmentVariable("QTEST_FUNCTION_TIMEOUT", "300000").toInt() / 3 * 2;
    // Unlike QTest::qWaitFor, this never sleeps while events are due, which would count as the window's hold-up.
    QTimer pulse;
    pulse.start(2);
    for (const QDeadlineTimer deadline(patience); !condition();) {
        if (deadline.hasExpired())
            giveUp("Waited in vain.");
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
}

void User::settle() {
    waitFor([this] { return workbench().isIdle() && window.workspace().isIdle(); });
    QTest::qWait(5);
}

int runWindowTest(const std::function<std::unique_ptr<QObject>()>& make, int argc, char** argv) {
    const QTemporaryDir home;
    qputenv("XDG_CONFIG_HOME", home.filePath("config").toUtf8());
    qputenv("XDG_DATA_HOME", home.filePath("data").toUtf8());
    qputenv("QT_QPA_PLATFORM", "xcb");
    qputenv("QT_ENABLE_HIGHDPI_SCALING", "0");
    ui::requestOpenGl();
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    QLocale::setDefault(QLocale::English);
    ui::setUpApplication();
    return QTest::qExec(make().get(), argc, argv);
}

} // namespace caspian::test
