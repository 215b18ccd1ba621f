#pragma once

#include "core/model/problem.h"

#include <QUndoStack>

#include <functional>

namespace caspian::ui {

/// The open problem. Every change goes through `edit`, and can be undone.
class Document : public QObject {
    Q_OBJECT
public:
    using Change = std::function<void(Problem&)>;

    Document();

    const Problem& problem() const { return *problem_; }
    /// Empty for a problem that was never saved, and for an example.
    const QString& fileName() const { return fileName_; }
    QString displayName() const { return nameOf(*problem_, fileName_); }
    static QString nameOf(const Problem& problem, const QString& fileName);
    bool isModified() const { return !undoStack_.isClean(); }
    QUndoStack& undoStack() { return undoStack_; }

    void reset(Problem problem, const QString& fileName = {});
    /// Makes the next save ask for a name.
    void forgetFileName();
    void markSaved(const QString& fileName);

    /// Applies a change as one undo step. If it throws, or changes nothing, the document stays as it was.
    void edit(const QString& name, const Change& change);

    /// All edits between these two calls, as in one drag, make a single undo step.
    void beginGesture() { gesture_ = ++gestureCount_; }
    void endGesture() { gesture_ = noGesture; }
    bool isInGesture() const { return gesture_ != noGesture; }

signals:
    void changed();
    /// Another problem was opened; `changed` follows.
    void replaced();
    void saveStateChanged();

private:
    class Step;
    static constexpr int noGesture = -1;

    std::shared_ptr<const Problem> problem_ = std::make_shared<const Problem>();
    QString fileName_;
    QUndoStack undoStack_;
    int gesture_ = noGesture;
    int gestureCount_ = 0;
};

} // namespace caspian::ui
