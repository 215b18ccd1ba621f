#include "ui/lessons/lesson.h"

#include "core/analysis/readings.h"
#include "core/io/files.h"
#include "core/io/view_json.h"
#include "ui/common/text.h"
#include "ui/document/problem_files.h"

#include <QDir>
#include <QRegularExpression>

namespace caspian::ui {
namespace {

/// A file beside the lesson, or else an example.
LoadedProblem problemOf(const JsonNode& node, const QDir& folder) {
    const QString name = qs(node.text());
    for (const QString& fileName : {folder.filePath(name), ":/examples/" + name})
        if (QFileInfo(fileName).isFile())
            return loadProblem(fileName);
    throw node.error("There is no such problem file beside the lesson, and no such example. Check its name.");
}

/// A text, or a list of texts and equations.
std::vector<Paragraph> readParagraphs(const JsonNode& node) {
    std::vector<Paragraph> paragraphs;
    for (const JsonNode& item : node.json().is_array() ? node.items() : std::vector{node}) {
        if (item.json().is_object()) {
            item.expectKeys({"equation"});
            paragraphs.push_back({Paragraph::Kind::Equation, qs(item["equation"].text())});
        } else {
            paragraphs.push_back({Paragraph::Kind::Text, qs(item.text())});
        }
    }
    return paragraphs;
}

LessonStep readStep(const JsonNode& node, const QDir& folder) {
    LessonStep step;
    step.heading = qs(node["heading"].text());
    step.text = readParagraphs(node["text"]);
    step.invitation = node.find("try") ? qs(node["try"].text()) : QString();
    if (node.find("question") || node.find("answer")) {
        step.question = qs(node["question"].text());
        step.answer = qs(node["answer"].text());
    }
    const LoadedProblem loaded = problemOf(node["problem"], folder);
    step.warnings = loaded.warnings;
    Problem& problem = step.problem = loaded.problem;
    StudyCase changes{problem.formulation};
    if (const auto ratio = node.find("nu"))
        changes.poissonsRatio = ratio->number();
    if (const auto parts = node.find("subdivisions"))
        changes.subdivisions = parts->integer(1, maxSubdivisions);
    changes.applyTo(problem);
    if (const auto view = node.find("view"))
        problem.view = readView(*view, problem.dimension());
    step.settings = readWindowSettings(
        node, problem,
        {"heading", "text", "try", "question", "answer", "problem", "nu", "subdivisions", "view", "patch"});
    problem.windowSettings = formatWindowSettings(step.settings, problem);
    if (const auto patch = node.find("patch"))
        step.patch = patch->integer(0, countOf(problem.patches) - 1);
    return step;
}

std::optional<QString> figureOf(const Comparison& comparison, const PaneResult& pane, const QString& name,
                                Field field) {
    const auto percent = [](const std::optional<double>& error) {
        return error ? std::optional(formatPercent(*error)) : std::nullopt;
    };
    const Problem& problem = comparison.model->problem;
    if (name == "nu")
        return formatNumber(std::ranges::max(poissonsRatiosInUse(problem)), 7);
    if (name == "subdivisions")
        return QString::number(problem.subdivisions[0]);
    if (name == "unknowns")
        return formatCount(comparison.model->dofs.freeCount());
    if (name == "max" || name == "min")
        return formatNumber(
            (name == "max" ? rowOf(pane.extremes, field).highest : rowOf(pane.extremes, field).lowest).value, 3);
    if (pane.modes)
        return name == "frequency" ? std::optional(formatNumber(pane.modes->frequencies.front())) : std::nullopt;
    if (name == "oscillation")
        return formatOscillation(pane.summary.oscillation);
    if (name == "stress_l2" || name == "displacement_l2")
        return percent(name == "stress_l2" ? pane.summary.errors.stress : pane.summary.errors.displacement);
    for (int i = 0; i < countOf(problem.probes); ++i)
        if (const auto probed = valueOf(fields, name.section('.', -1).toStdString());
            probed && qs(problem.probes[i].name) == name.section('.', 0, -2))
            return formatNumber(fieldValue(*probed, pane.summary.probes[i]));
    for (const Reading& reading : readingsOf(problem))
        if (reading.kind != Reading::Kind::Peak && qs(reading.key(problem)) == name)
            return formatNumber(reading.valueAt(studyPointOf({pane.formulation}, *pane.solution, pane.summary)),
                                reading.kind == Reading::Kind::ContactExtent ? 2 : 4);
    return std::nullopt;
}

} // namespace

Lesson loadLesson(const QString& fileName) {
    const std::string text = decodeText(readBytes(fileName)).text;
    try {
        const Json json = parseJson(text);
        std::vector<std::string> warnings;
        const JsonNode root(json, warnings);
        root.expectKeys({"format", "title", "steps"});
        const int format = root["format"].integer(1, 1000000);
        if (format > 2)
            throw badInput("The lesson's format is newer than this version reads. Update Caspian to open it.");
        Lesson lesson{qs(root["title"].text()), {}, format == 1 ? Lesson::Figures::Live : Lesson::Figures::Kept};
        for (const JsonNode& step : root["steps"].items())
            lesson.steps.push_back(readStep(step, QFileInfo(fileName).dir()));
        if (!warnings.empty() || lesson.steps.empty())
            throw badInput(warnings.empty() ? "steps: The list is empty. Add a step." : warnings.front());
        return lesson;
    } catch (const Error& error) {
        throw badInput(QFileInfo(fileName).fileName().toStdString() + ": " + error.what());
    }
}

QStringList builtInLessons() {
    QStringList fileNames;
    for (const QFileInfo& entry : QDir(":/lessons").entryInfoList({"[0-9]*.json"}, QDir::Files, QDir::Name))
        fileNames << entry.filePath();
    return fileNames;
}

QString withFigures(const QString& text, const Comparison* comparison, Field field) {
    static const QRegularExpression figure(R"(\{(\d)\.([^{}]+)\})");
    QString filled;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : figure.globalMatch(text)) {
        const int pane = match.captured(1).toInt() - 1;
        const bool isSolved =
            comparison != nullptr && pane >= 0 && pane < countOf(comparison->panes) && comparison->panes[pane].solution;
        filled += text.mid(done, match.capturedStart() - done) +
                  (isSolved ? figureOf(*comparison, comparison->panes[pane], match.captured(2), field) : std::nullopt)
                      .value_or("…");
        done = match.capturedEnd();
    }
    return filled + text.mid(done);
}

} // namespace caspian::ui
