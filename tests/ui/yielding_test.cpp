#include "tests/support/user.h"
#include "ui/viewport/captions.h"

#include <QtWidgets>

using namespace caspian;
using namespace caspian::test;

namespace {

QString captionOf(User& user, int pane) {
    user.settle();
    return ui::captionText(user.viewport().stage().panes.at(pane));
}

void clickCell(QTableWidget& table, int row, int column) {
    table.setFocus();
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, table.visualItemRect(table.item(row, column)).center());
}

void typeInCell(QTableWidget& table, int row, int column, const QString& text) {
    clickCell(table, row, column);
    QTest::keyClick(&table, Qt::Key_F2);
    auto* editor = table.findChildren<QLineEdit*>().back();
    QTest::keyClicks(editor, text);
    QTest::keyClick(editor, Qt::Key_Return);
    QTest::qWait(20);
}

} // namespace

class YieldingTest : public QObject {
    Q_OBJECT
private slots:
    void plasticCookIsOneClickAway() {
        User user;
        user.click("Cook's membrane, plastic");
        VERIFY_CONTAINS(captionOf(user, 2), "left the range of small strains");
        VERIFY_NEAR(user.pane(2).solution->reactions[1].y(), 1.843, 0.004); // CalculiX on 16 × 16.
        QVERIFY(user.pane(0).summary.oscillation > 5 * user.pane(1).summary.oscillation);
        user.choose("Field", "Yielded zone");
        user.settle();
        QCOMPARE(user.viewport().stage().legend.value().scale.sign, Sign::ZeroOrOne);
        user.click("Large deformation");
        user.settle();
        VERIFY_CONTAINS(user.window.workspace().banner().text(), "only at small strain");
    }

    void aTubeKeepsItsSetAndThenCollapses() {
        User user;
        user.click("Autofrettage of a thick tube");
        VERIFY_CONTAINS(captionOf(user, 2), "permanent set");
        user.selectInTree("Parameters");
        user.type("Value 1 (MPa)", "250");
        user.click("Solve");
        user.settle();
        VERIFY_CONTAINS(user.window.workspace().banner().text(), "the limit load is about 192");
        VERIFY_CONTAINS(user.viewport().stage().panes[2].caution, "collapses");
    }

    void aTableIsTypedPastedOrTakenFromATest() {
        User user;
        user.click("Cook's membrane");
        user.selectInTree("rubber");
        user.choose("Model", "Elastic–plastic");
        user.settle();
        QCOMPARE(user.workbench().view->panes.at(1).element, ElementType::CasV);
        user.type("Yield", "20");
        auto& table = *static_cast<QTableWidget*>(user.find("Hardening table"));
        const auto plasticity = [&] { return user.problem().materials[0].plasticity.value(); };
        typeInCell(table, 1, 0, "0.1");
        typeInCell(table, 1, 1, "30");
        typeInCell(table, 2, 1, "no number");
        QVERIFY((plasticity() == Plasticity{20, {{0.1, 30}}}));
        QCOMPARE(static_cast<ui::PlotWidget*>(user.find("Hardening curve"))->plot().series.at(0).points.at(1),
                 QPointF(0.1, 30));
        typeInCell(table, 2, 0, "0.02");
        QVERIFY((plasticity() == Plasticity{20, {{0.02, 30}, {0.1, 30}}}));
        clickCell(table, 2, 0);
        QTest::keyClick(&table, Qt::Key_Delete);
        clickCell(table, 1, 0);
        QTest::keyClick(&table, Qt::Key_Delete);
        QVERIFY(plasticity() == Plasticity{20});
        QApplication::clipboard()->setText("25\t0\n35\t0.2\n");
        user.click("Paste Table");
        QVERIFY((plasticity() == Plasticity{25, {{0.2, 35}}}));

        QApplication::clipboard()->setText("Strain (%),Stress (MPa)\n0,0\n0.05,100\n0.1,200\n5,280\n10,300\n15,290\n");
        user.onDialog([&](QDialog&) {
            user.click("Paste");
            VERIFY_CONTAINS(static_cast<QLabel*>(user.find("Findings"))->text(), "the specimen necks");
            user.click("Take the elastic slope as Young's modulus");
            user.click("Use This Table");
        });
        user.click("From Tensile Test…");
        const Elasticity read = elasticityOf(user.problem(), 0);
        VERIFY_NEAR(read.youngsModulus, 200000, 600);
        VERIFY_NEAR(read.hardening.points.back().stress, 330, 1e-9);
        VERIFY_NEAR(read.hardening.points.back().plasticStrain, std::log(1.1) - 330 / 2e5, 1e-5);
    }
};

WINDOW_TEST_MAIN(YieldingTest)
#include "yielding_test.moc"
