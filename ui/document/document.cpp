#include "ui/document/document.h"

#include "ui/common/text.h"

#include <QCursor>
#include <QFileInfo>
#include <QGuiApplication>
#include <QScopeGuard>

namespace caspian::ui {
namespace {

/// A published figure belongs to one model: it follows the parameters, and goes when anything else changes.
void dropOutdatedReferences(const Problem& before, Problem& after) {
    Problem withOldParameters = after;
    withOldParameters.parameters = before.parameters;
    if (samePhysics(before, withOldParameters))
        return;
    for (Probe& probe : after.probes)
        if (probe.reference && !probe.reference->validFor.empty())
            probe.reference.reset();
}

} // namespace

/// Stores the inputs before and after; everything else is derived from them.
class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& name, Problem after)
        : QUndoCommand(name), document_(document), before_(document.problem_),
          after_(std::make_shared<const Problem>(std::move(after))), gesture_(document.gesture_) {}

    void undo() override { show(before_); }
    void redo() override { show(after_); }
    int id() const override { return gesture_; }

    bool mergeWith(const QUndoCommand* later) override {
        after_ = static_cast<const Step*>(later)->after_;
        setObsolete(*after_ == *before_);
        return true;
    }

private:
    void show(const std::shared_ptr<const Problem>& problem) {
        const auto keptAlive = std::exchange(document_.problem_, problem);
        emit document_.changed();
    }

    Document& document_;
    std::shared_ptr<const Problem> before_;
    std::shared_ptr<const Problem> after_;
    int gesture_;
};

Document::Document() {
    connect(&undoStack_, &QUndoStack::cleanChanged, this, &Document::saveStateChanged);
}

QString Document::nameOf(const Problem& problem, const QString& fileName) {
    if (!fileName.isEmpty())
        return QFileInfo(fileName).fileName();
    return problem.title.empty() ? "Untitled" : qs(problem.title).simplified();
}

void Document::reset(Problem problem, const QString& fileName) {
    undoStack_.clear();
    endGesture();
    problem_ = std::make_shared<const Problem>(std::move(problem));
    fileName_ = fileName;
    emit replaced();
    emit changed();
    emit saveStateChanged();
}

void Document::forgetFileName() {
    fileName_.clear();
    emit saveStateChanged();
}

void Document::markSaved(const QString& fileName) {
    fileName_ = fileName;
    undoStack_.setClean();
    emit saveStateChanged();
}

void Document::edit(const QString& name, const Change& change) {
    // Dividing a sketch with many holes takes seconds.
    const bool mayBeSlow = problem_->sketch.curves.size() > 6 && !isInGesture();
    if (mayBeSlow)
        QGuiApplication::setOverrideCursor(Qt::WaitCursor);
    const auto restoreCursor =
        qScopeGuard([mayBeSlow] { mayBeSlow ? QGuiApplication::restoreOverrideCursor() : void(); });
    Problem after = *problem_;
    change(after);
    if (after == *problem_)
        return;
    dropOutdatedReferences(*problem_, after);
    undoStack_.push(new Step(*this, name, std::move(after)));
}

} // namespace caspian::ui
