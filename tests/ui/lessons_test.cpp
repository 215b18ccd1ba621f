#include "core/io/files.h"
#include "tests/support/plots.h"
#include "ui/lessons/equation.h"

#include <QtWidgets>

using namespace caspian;
using namespace caspian::test;

namespace {

/// All the words of the step, but for its equations.
QString lessonText(User& user) {
    QStringList texts;
    for (const QLabel* label : user.find("Lesson text")->parentWidget()->findChildren<QLabel*>())
        if (label->textFormat() == Qt::PlainText && !label->accessibleName().isEmpty())
            texts << label->text();
    return texts.join('\n');
}

} // namespace

class LessonsTest : public QObject {
    Q_OBJECT
private slots:
    void everyLessonIsSteppedThrough() {
        User user;
        QCOMPARE(ui::builtInLessons().size(), 10);
        int number = 0;
        for (const QString& fileName : ui::builtInLessons()) {
            const ui::Lesson lesson = ui::loadLesson(fileName);
            user.menu({"Learn", "Lessons", QString("%1  %2").arg(++number).arg(lesson.title)});
            for (int step = 0; step < countOf(lesson.steps); ++step) {
                waitForPlots(user);
                QVERIFY(user.workbench().results.isCurrent());
                QVERIFY2(!lessonText(user).contains(QChar(0x2026)) && !lessonText(user).contains('{'),
                         qPrintable(lessonText(user)));
                user.click("Show the Answer");
                QVERIFY(user.find("Answer")->isVisible());
                QTest::qWait(60);
                keepPicture(user, QString("lesson-%1-%2").arg(number).arg(step + 1));
                user.click(step + 1 < countOf(lesson.steps) ? "Next" : "Finish");
            }
            QVERIFY(user.find("Model tree")->isVisible());
            QCOMPARE(user.window.focusWidget(), &user.viewport());
        }
    }

    /// The expected figures are those of the reference table's separate implementation, and the paper's 8.075.
    void thePapersFiguresAreComputed() {
        User user;
        const ui::Lesson paper = ui::loadLesson(ui::paperFigures);
        QCOMPARE(paper.steps.size(), 6);
        const auto show = [&](int step) {
            user.menu({"Learn", "Reproduce the Paper", paper.steps[step].heading});
            waitForPlots(user);
            QVERIFY2(!lessonText(user).contains(QChar(0x2026)), qPrintable(lessonText(user)));
            keepPicture(user, QString("paper-%1").arg(step + 1));
        };
        const auto studied = [&](ElementType element, int parts) {
            for (const StudyPoint& point : user.window.analysis().study->points())
                if (point.settings.formulation == Formulation{element, 3} && point.settings.subdivisions == parts)
                    return point.summary;
            throw std::runtime_error("The study lacks this point.");
        };
        show(0);
        VERIFY_NEAR(studied(ElementType::Cs, 8).probes[0].displacement.y(), 6.549273591, 1e-5);
        VERIFY_NEAR(studied(ElementType::Cas1, 128).probes[0].displacement.y(), 8.049563032, 1e-5);
        VERIFY_NEAR(studied(ElementType::Cas2, 256).probes[0].displacement.y(), 8.075, 0.02);
        show(1);
        VERIFY_NEAR(user.pane(2).summary.probes[0].displacement.y(), 7.531239373, 1e-5);
        const Range scale = user.viewport().stage().legend.value().scale.range;
        QCOMPARE(scale.high, rowOf(user.pane(1).extremes, Field::Hydrostatic).highest.value);
        QCOMPARE(scale.low, -scale.high);
        show(2);
        VERIFY_NEAR(studied(ElementType::Cs, 128).errors.stress.value(), 1.241651561, 1e-4);
        VERIFY_NEAR(studied(ElementType::Cas1, 128).errors.stress.value(), 0.003587351911, 1e-6);
        show(3);
        VERIFY_CONTAINS(lessonText(user), "CAS1 30 and CAS2 31.4");
        show(4);
        VERIFY_CONTAINS(lessonText(user), "0.01106 under CS, −0.01092 under CAS1 and −0.0109 under CAS2");
        show(5);
        QVERIFY(user.pane(0).summary.oscillation > 1 && user.pane(1).summary.oscillation < 0.1);
    }

    void aLessonAsksBeforeReplacingAModelThatWasSaved() {
        const QTemporaryDir folder;
        User user;
        user.menu({"Learn", "Lessons", "2  " + ui::loadLesson(ui::builtInLessons()[1]).title});
        user.settle();
        user.onFileDialog(folder.filePath("mine"));
        user.menu({"File", "Save"});
        user.type("Subdivisions", "5");
        user.onMessage("Cancel");
        user.click("Next");
        VERIFY_CONTAINS(user.lastMessage, "mine.caspian");
        QCOMPARE(user.problem().subdivisions[0], 5);
    }

    void anImportEndsALesson() {
        User user;
        user.menu({"Learn", "Lessons", "2  " + ui::loadLesson(ui::builtInLessons()[1]).title});
        user.settle();
        const QWidget* next = user.find("Next");
        user.onDialog([&](QDialog&) {
            User::waitFor([&] { return user.find("Import")->isEnabled(); });
            user.click("Import");
        });
        user.window.files().open(CASPIAN_SOURCE_DIR "/tests/data/ring.xml");
        QCOMPARE(user.problem().title, "ring");
        QVERIFY(!next->isVisible());
    }

    void theManualHasItsPagesAndTheirLinksLeadSomewhere() {
        User user;
        user.menu({"Help", "Manual"});
        auto* contents = qobject_cast<QListWidget*>(user.find("Contents"));
        const auto* page = qobject_cast<QTextBrowser*>(user.find("Page"));
        QCOMPARE(contents->count(),
                 QDir(CASPIAN_SOURCE_DIR "/docs").entryList({"*.md"}).size() - 1); // Not the architecture.
        for (int row = 0; row < contents->count(); ++row) {
            QTest::mouseClick(contents->viewport(), Qt::LeftButton, {},
                              contents->visualItemRect(contents->item(row)).center());
            QVERIFY(page->toPlainText().startsWith(contents->item(row)->text() + "\n"));
            const QString html = page->toHtml();
            for (const auto& link : QRegularExpression("(?:href|src)=\"([^\"#]+)").globalMatch(html))
                QVERIFY2(QFile::exists(":/manual/" + link.captured(1)), qPrintable(link.captured(1)));
        }
    }

    void aTeachersLessonOpensInPresentationMode() {
        const QTemporaryDir folder;
        writeFile(
            folder.filePath("mine.json").toStdString(),
            R"({"format": 1, "title": "<b>", "steps": [{"heading": "h", "text": "<i>{2.A.uy}", "problem": "cook.json"}]})");
        User user;
        user.onFileDialog(folder.filePath("mine.json"));
        user.menu({"Learn", "Lessons", "Open a Lesson File"});
        user.settle();
        QCOMPARE(lessonText(user), "<i>7.513");
        const double size = QApplication::font().pointSizeF();
        user.menu({"View", "Presentation"});
        QVERIFY(user.window.isFullScreen() && QApplication::font().pointSizeF() > 1.3 * size);
        user.menu({"View", "Presentation"});
        VERIFY_NEAR(QApplication::font().pointSizeF(), size, 1e-6);
    }

    void theTextStaysTrueWhileTheLearnerDrags() {
        User user;
        user.menu({"Learn", "Lessons", "2  " + ui::loadLesson(ui::builtInLessons()[1]).title});
        user.settle();
        const QStringList before = lessonText(user).split('\n');
        const QString scale = user.viewport().stage().legend.value().footnote;
        user.dragSlider("Poisson's ratio slider", 1);
        user.type("Young's modulus", "2000");
        user.press(Qt::Key_Return);
        user.settle();
        const QStringList after = lessonText(user).split('\n');
        for (int i = 0; i < countOf(before); ++i)
            QCOMPARE(after.at(i) != before[i], before[i].startsWith("Try it"));
        VERIFY_CONTAINS(lessonText(user), "0.49999");
        QCOMPARE(user.viewport().stage().legend.value().footnote, scale);
        user.click("Reset Step");
        user.settle();
        QCOMPARE(lessonText(user).split('\n'), before);
    }

    void anEquationIsSetAndHoldsNoOtherMarkup() {
        const QString html = ui::equationHtml(R"(σ_{xx} = \frac{E^2}{div u} <b>)", Qt::black);
        for (const char* part : {"<i>σ</i><sub><i>xx</i></sub>", "<i>E</i><sup>2</sup></td>", ">div&nbsp;<i>u</i></td>",
                                 "&lt;<i>b</i>&gt;"})
            VERIFY_CONTAINS(html, part);
        VERIFY_CONTAINS(ui::equationHtml(QString(100000, '{') + "x_", Qt::black), "<i>x</i>");
    }

    /// These files came with the first release, and must never be changed.
    void lessonsOfFormat1OpenWhole() {
        const QDir folder(CASPIAN_SOURCE_DIR "/tests/data/format-1-lessons");
        QCOMPARE(folder.entryList({"*.json"}).size(), 7);
        for (const QFileInfo& file : folder.entryInfoList({"*.json"})) {
            const Json steps = parseJson(readFile(file.filePath().toStdString()))["steps"];
            const ui::Lesson lesson = ui::loadLesson(file.filePath());
            QCOMPARE(lesson.figures, ui::Lesson::Figures::Live);
            QCOMPARE(lesson.steps.size(), steps.size());
            for (std::size_t i = 0; i < steps.size(); ++i) {
                const ui::WindowSettings& settings = lesson.steps[i].settings;
                QCOMPARE(lesson.steps[i].text.at(0).text.toStdString(), steps[i]["text"].get<std::string>());
                QCOMPARE(settings.plots.line.has_value(), steps[i].contains("line"));
                QCOMPARE(settings.plots.study.has_value(), steps[i].contains("study"));
                QCOMPARE(settings.display != ui::Display(),
                         steps[i].contains("switch_on") || steps[i].contains("less"));
            }
        }
    }
};

WINDOW_TEST_MAIN(LessonsTest)
#include "lessons_test.moc"
