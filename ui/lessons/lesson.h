#pragma once

#include "ui/document/window_settings.h"

namespace caspian::ui {

struct Paragraph {
    enum class Kind { Text, Equation };

    Kind kind;
    QString text;
};

/// A few paragraphs, and the state of the window that they speak of. Texts may have figures in braces, such as
/// {2.A.uy}, that are filled in from the solve.
struct LessonStep {
    QString heading;
    std::vector<Paragraph> text;
    QString invitation;
    QString question;
    QString answer;
    /// With the step's plots and display settings.
    Problem problem;
    /// What the reader had to say about the problem's file.
    std::vector<std::string> warnings;
    /// A patch to show with its control points, in place of the results.
    std::optional<int> patch;
    /// The problem's window settings, parsed.
    WindowSettings settings;
};

struct Lesson {
    /// Whether the figures in a step's text stay those of its start, or follow the learner as those of its invitation
    /// do.
    enum class Figures { Kept, Live };

    QString title;
    std::vector<LessonStep> steps;
    Figures figures = Figures::Kept;
};

/// Reads a lesson from the disk or the resources. Throws an Error that names the key.
Lesson loadLesson(const QString& fileName);

/// The lessons that come with the program.
QStringList builtInLessons();
/// A lesson whose steps are the figures of the paper.
inline constexpr const char* paperFigures = ":/lessons/paper.json";

/// The text with its figures filled in; "…" stands for one that the comparison does not have.
QString withFigures(const QString& text, const Comparison* comparison, Field field);

} // namespace caspian::ui
