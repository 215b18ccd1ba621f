#pragma once

#include "tests/support/models.h"
#include "ui/window/main_window.h"

#include <QDialog>

class QSlider;

namespace caspian::test {

/// Works a window as a person does: it finds controls by their accessible names, and sends only mouse and key events.
/// Whatever it cannot find, or waits for in vain, throws.
class User {
public:
    User();
    ~User();
    User(const User&) = delete;
    User& operator=(const User&) = delete;

    ui::MainWindow window;

    ui::Workbench& workbench() { return window.workbench(); }
    const Problem& problem() { return workbench().problem(); }
    ui::Viewport& viewport() { return window.workspace().viewport(); }
    const PaneResult& pane(int index) { return workbench().results.comparison()->panes.at(index); }

    /// The visible control of that name in the topmost dialog, or else in the window.
    QWidget* find(const QString& name);
    void click(const QString& name);
    void type(const QString& name, const QString& text);
    void choose(const QString& name, const QString& option);
    void dragSlider(const QString& name, double toFraction);
    /// Opens the menus one after the other, and clicks the last entry.
    void menu(const QStringList& path);
    void selectInTree(const QString& text);
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    void typeInViewport(const QString& text);

    QPoint pixelOf(const Vec3& point, int pane = 0);
    void hoverAt(const Vec3& point, int pane = 0);
    void clickAt(const Vec3& point, Qt::KeyboardModifiers modifiers = {});
    void doubleClickAt(const Vec3& point);
    void drag(const Vec3& from, const Vec3& to);

    /// Queues what to do with the next dialog that opens.
    void onDialog(std::function<void(QDialog&)> answer);
    void onFileDialog(const QString& fileName);
    /// Presses a button of the next message box, and keeps its text.
    void onMessage(const QString& button);
    QString lastMessage;
    /// What to do with dialogs for which no answer is queued. Without it, they fail the test.
    std::function<void(QDialog&)> onOtherDialogs;

    /// Waits until nothing is being solved or drawn.
    void settle();
    static void waitFor(const std::function<bool()>& condition);

private:
    void answerDialog();

    std::vector<std::function<void(QDialog&)>> answers_;
    QTimer dialogTimer_;
};

/// Runs a test class in an application whose settings and data lie in a temporary folder.
int runWindowTest(const std::function<std::unique_ptr<QObject>()>& make, int argc, char** argv);

} // namespace caspian::test

#define WINDOW_TEST_MAIN(Test)                                                                                         \
    int main(int argc, char** argv) {                                                                                  \
        return caspian::test::runWindowTest([] { return std::make_unique<Test>(); }, argc, argv);                      \
    }
