#include "ui/window/help_commands.h"

#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/window/manual.h"

#include <QMenu>

namespace caspian::ui {

void addHelpCommands(QMenu& menu, QWidget& window) {
    menu.addAction(makeAction(&menu, {"&Manual", "lesson", QKeySequence::HelpContents, {}}, [&window] {
        auto* manual = window.findChild<Manual*>();
        if (manual == nullptr)
            manual = new Manual(window);
        manual->show();
        manual->raise();
        manual->activateWindow();
    }));
    menu.addAction(makeAction(&menu, {"&About Caspian", {}, {}, {}}, [&window] {
        ask(&window, QMessageBox::Information, "Caspian " CASPIAN_VERSION,
            "Isogeometric analysis of rubber-like solids. Free software under the GNU GPL, version 3.\n\n"
            "CS, CAS1, CAS2 and the three benchmarks are from H. Casquero and M. Golestanian, “Vanquishing volumetric "
            "locking in quadratic NURBS-based discretizations of nearly-incompressible linear elasticity: CAS "
            "elements”, doi:10.1007/s00466-023-02409-5.");
    }));
}

} // namespace caspian::ui
