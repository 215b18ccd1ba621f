#include "ui/panels/model_tree.h"

#include "core/edit/conditions.h"
#include "core/model/descriptions.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <QEvent>
#include <QScrollBar>

namespace caspian::ui {
namespace {

QString conditionText(int index, std::string_view kind, const Site& site) {
    return QString("%1: %2%3").arg(index).arg(qs(kind), site.lostRegion || site.regions.empty() ? ", side lost" : "");
}

} // namespace

ModelTree::ModelTree(Workbench& workbench) : workbench_(workbench) {
    setAccessibleName("Model tree");
    setHeaderHidden(true);
    setFrameShape(QFrame::NoFrame);
    setSelectionMode(ExtendedSelection);
    setIndentation(12);
    setUniformRowHeights(true);
    setMinimumWidth(14 * fontMetrics().horizontalAdvance('M') + 20);
    connect(this, &QTreeWidget::itemSelectionChanged, this, &ModelTree::takeSelection);
    connect(this, &QTreeWidget::itemClicked, this, &ModelTree::takeSelection);
    connect(&workbench, &Workbench::changed, this, &ModelTree::refresh, Qt::QueuedConnection);
    refresh();
}

std::vector<ModelTree::Entry> ModelTree::entries() const {
    const Problem& problem = workbench_.problem();
    std::vector<Entry> list{{{Topic::Model},
                             qs(rowOf(analyses, problem.analysis).label),
                             "file",
                             0,
                             "Title, kind of analysis, load steps and units"}};
    const auto addGroup = [&](Topic topic, const QString& text, const QString& icon, bool isMissing = false) {
        list.push_back({{topic}, isMissing ? text + ": none yet" : text, isMissing ? "missing" : icon});
    };
    addGroup(Topic::Patch, "Geometry", "quadrilateral", problem.patches.empty());
    if (!problem.sketch.curves.empty())
        list.push_back({{Topic::Curve}, "Sketch", "", 1});
    for (int i = 0; i < countOf(problem.sketch.curves); ++i)
        list.push_back({{Topic::Curve, i},
                        QString("%1  %2").arg(i).arg(qs(rowOf(curveKinds, problem.sketch.curves[i].kind).label)),
                        "",
                        2,
                        "The " + qs(describe(problem.sketch.curves[i]))});
    // Many patches would push the rest of the workflow out of sight, so they get a branch that starts folded.
    const bool areMany = problem.patches.size() > 3;
    if (areMany)
        list.push_back({{Topic::Patch, -2}, QString("%1 patches").arg(problem.patches.size()), "", 1});
    for (int i = 0; i < countOf(problem.patches); ++i)
        list.push_back({{Topic::Patch, i}, QString("Patch %1").arg(i), "", areMany ? 2 : 1});
    addGroup(Topic::Material, "Materials", "fill", problem.materials.empty());
    for (int i = 0; i < countOf(problem.materials); ++i)
        list.push_back({{Topic::Material, i},
                        qs(problem.materials[i].name).simplified(),
                        "",
                        1,
                        {},
                        Theme::of(palette()).material(i)});
    const auto addCondition = [&](Topic topic, int i, std::string_view kind, const Site& site) {
        list.push_back({{topic, i},
                        conditionText(i, kind, site),
                        site.lostRegion ? "warning" : "",
                        1,
                        site.regions.size() == 1 ? qs(describe(problem, site.regions.front()))
                                                 : describeRegions(site.regions, problem.dimension())});
    };
    addGroup(Topic::Support, "Supports", "support",
             problem.supports.empty() && problem.obstacles.empty() && problem.freeMotion == FreeMotion::Refuse);
    bool isDriven = !problem.loads.empty() || !problem.obstacles.empty();
    for (int i = 0; i < countOf(problem.supports); ++i) {
        const SupportKind kind = kindOf(problem.supports[i], problem.dimension());
        isDriven = isDriven || kind == SupportKind::Displacement || kind == SupportKind::Turned;
        addCondition(Topic::Support, i, rowOf(supportKinds, kind).label, problem.supports[i].site);
    }
    if (problem.freeMotion == FreeMotion::Hold)
        list.push_back({{Topic::Support, -2}, "Rigid motion held", "", 1});
    addGroup(Topic::Load, "Loads", "load", !isDriven);
    for (int i = 0; i < countOf(problem.loads); ++i)
        addCondition(Topic::Load, i, rowOf(loadKinds, problem.loads[i].kind).label, problem.loads[i].site);
    addGroup(Topic::Obstacle, "Obstacles", "obstacle");
    for (int i = 0; i < countOf(problem.obstacles); ++i)
        list.push_back({{Topic::Obstacle, i}, qs(problem.obstacles[i].name).simplified(), "", 1});
    addGroup(Topic::Mesh, "Mesh", "mesh");
    addGroup(Topic::Probe, "Probes", "probe");
    for (int i = 0; i < countOf(problem.probes); ++i)
        list.push_back({{Topic::Probe, i}, qs(problem.probes[i].name).simplified(), "", 1});
    addGroup(Topic::Parameter, "Parameters", "parameters");
    addGroup(Topic::Exact, "Exact solution", "spline");
    addGroup(Topic::Results, "Results", "results");

    if (const auto& failure = workbench_.results.failure()) {
        for (Entry& entry : list) {
            if (entry.subject == Selection{failure->culprit().topic, failure->culprit().index} &&
                entry.icon != "missing") {
                entry.icon = "warning";
                entry.tip = messageOf(*failure);
            }
        }
    }
    return list;
}

void ModelTree::refresh() {
    isRefreshing_ = true;
    if (std::vector<Entry> fresh = entries(); fresh != entries_) {
        std::vector<Selection> unfolded;
        for (std::size_t i = 0; i < items_.size(); ++i)
            if (items_[i]->isExpanded())
                unfolded.push_back(entries_[i].subject);
        const int scrolled = verticalScrollBar()->value();
        clear();
        items_.clear();
        entries_ = std::move(fresh);
        std::array<QTreeWidgetItem*, 4> parents{invisibleRootItem()};
        for (const Entry& entry : entries_) {
            QTreeWidgetItem* item = parents[entry.depth + 1] =
                new QTreeWidgetItem(parents[entry.depth], {entry.text}, countOf(items_));
            item->setIcon(0, entry.colour.isValid() && entry.icon.isEmpty()
                                 ? swatch(entry.colour)
                                 : icon(entry.icon.isEmpty() ? "blank" : entry.icon));
            item->setSizeHint(0, {0, fontMetrics().height() + 8});
            item->setToolTip(0, plainToolTip(entry.tip));
            item->setExpanded(entry.depth == 0 || contains(unfolded, entry.subject));
            items_.push_back(item);
        }
        verticalScrollBar()->setValue(scrolled);
    }
    const Selection& selection = *workbench_.selection;
    const bool arePatches = selection.topic == Topic::Patch && selection.arePatches() && !selection.isGroup;
    for (std::size_t i = 0; i < items_.size(); ++i) {
        const Selection& subject = entries_[i].subject;
        const bool isPicked = arePatches && contains(selection.regions, Region{subject.index});
        items_[i]->setSelected(subject.topic == selection.topic &&
                               (arePatches ? isPicked : subject.index == selection.index));
    }
    isRefreshing_ = false;
}

void ModelTree::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        QMetaObject::invokeMethod(this, &ModelTree::refresh, Qt::QueuedConnection);
    QTreeWidget::changeEvent(event);
}

void ModelTree::takeSelection() {
    if (isRefreshing_ || currentItem() == nullptr)
        return;
    Selection chosen = entries_.at(currentItem()->type()).subject;
    if (chosen.topic == Topic::Patch && chosen.index != -1) {
        for (const QTreeWidgetItem* item : items_) {
            const Selection& subject = entries_[item->type()].subject;
            if (subject.topic == Topic::Patch && subject.index >= 0 && (item->isSelected() || chosen.index < 0))
                chosen.regions.push_back({subject.index});
        }
        chosen.index = -1;
    }
    workbench_.select(chosen);
}

} // namespace caspian::ui
