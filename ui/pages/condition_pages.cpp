#include "ui/pages/condition_pages.h"

#include "core/edit/conditions.h"
#include "ui/sketch/click_tools.h"
#include "ui/sketch/region_picking.h"

#include <QLocale>
#include <QRegularExpression>

namespace caspian::ui {

void addSite(const Page& page, const std::function<const Site&(const Problem&)>& siteOf) {
    page.form.note([=] {
        const std::vector<Region>& regions = siteOf(page.problem()).regions;
        return regions.empty() ? QString() : "On " + definiteNameOf(regions, *page.workbench.preview()) + ".";
    });
    page.form.alert([=] {
        const Site& site = siteOf(page.problem());
        return site.regions.empty() ? "The place where this acted is gone. Pick a new one, or delete this."
               : site.lostRegion    ? "Some of the places where this acted are gone. Check the rest, and pick again."
                                    : "";
    });
}

void addFactors(const Page& page, const Page::Read<Factors>& read, const Page::Write<Factors>& write) {
    // A comma before a space sets factors apart in every locale.
    const auto parse = [](const QString& text) -> std::optional<Factors> {
        static const QRegularExpression separator(QLocale().decimalPoint() == "," ? ",?\\s+|;" : "[,;\\s]");
        Factors factors;
        for (const QString& word : text.split(separator, Qt::SkipEmptyParts)) {
            const auto factor = readNumber(word);
            if (!factor || countOf(factors) == maxStages)
                return std::nullopt;
            factors.push_back(*factor);
        }
        return factors;
    };
    ValueField* field = page.text(
        {"Stages", "Its factor at the end of each stage. 1; 0 applies it and takes it away again, and 0; 1 waits for "
                   "the second stage."},
        [read](const Problem& problem) { return formatFactors(read(problem)); },
        [=](Problem& problem, const QString& text) { write.apply(problem, parse(text).value_or(Factors())); },
        [=](const QString& text) { return parse(text) ? "" : "Enter one factor for each stage, as in 1; 0."; });
    field->setPlaceholderText("1 (it stays on)");
    page.form.showWhen(field, [page] { return hasLoadSteps(page.problem()); });
    page.form.note([=] {
        return read(page.problem()).size() > 1 ? "The numbers are its factors at the end of stage 1, stage 2 and so on."
                                               : "";
    });
}

void addSiteButtons(const Page& page) {
    page.form.buttons({{{"Pick Again", "Add or remove places with clicks in the viewport"},
                        [page] { startRepicking(page.tools); },
                        "select"},
                       page.deleteButton()});
}

QString explanationOf(LoadKind kind) {
    return rowOf(std::array{"Force per area, in the directions of the axes.",
                            "Spread evenly over all the places together.",
                            "Normal to the side; a positive pressure pushes on the body.",
                            "The traction is this stress times the outward normal.", "Force per volume.",
                            "An acceleration, which acts on each material's density.",
                            "The fluid wets the boundary from here up to the first contact in each direction, and gets "
                            "further wherever it lifts the body off."},
                 kind);
}

void fillLoadPage(const Page& page) {
    const int i = page.index;
    if (i < 0) {
        page.form.heading("Loads");
        page.form.note("Click a side or patch of the model, with Ctrl for several, and choose a load here.");
        return;
    }
    const LoadKind kind = page.problem().loads[i].kind;
    page.form.expireOnChangeOf([=] { return qs(rowOf(loadKinds, page.problem().loads[i].kind).key); });
    page.form.heading(QString("Load %1: %2").arg(i).arg(qs(rowOf(loadKinds, kind).label)));
    addSite(page, [i](const Problem& problem) -> const Site& { return problem.loads[i].site; });
    for (int k = 0; k < valueCount(kind, page.problem().dimension()); ++k) {
        const QString name = isPressure(kind)                ? "Pressure"
                             : kind == LoadKind::StressField ? "σ" + qs(stressComponents[k].key)
                                                             : "Along " + qs(axisNames[k]);
        page.formula(
            {withUnit(name, loadUnit(kind, page.problem())), {}},
            [=](const Problem& problem) { return problem.loads[i].values[k]; },
            [=](Problem& problem, const auto& value) { problem.loads[i].values[k] = value.value_or(0); });
    }
    addFactors(
        page, [i](const Problem& problem) { return problem.loads[i].factors; },
        [i](Problem& problem, const Factors& factors) { problem.loads[i].factors = factors; });
    page.form.note(explanationOf(kind));
    page.form.note([=] {
        return !page.problem().isLarge() ? ""
               : isPressure(kind)        ? "It follows the side as that deforms."
                                         : "It keeps its direction and its total as the body deforms.";
    });
    addSiteButtons(page);
}

} // namespace caspian::ui
