#include "ui/viewport/result_stage.h"

#include "ui/common/text.h"

namespace caspian::ui {
namespace {

constexpr int maxCaptionProbes = 3;

QString quantity(double value, Field field, const Problem& problem, const FieldExtremes& extremes) {
    const double noise = 1e-10 * std::max(std::abs(extremes.lowest.value), std::abs(extremes.highest.value));
    const QString unit = qs(unitOf(field, problem.units));
    return (formatNumber(std::abs(value) < noise ? 0 : value) + " " + unit).trimmed();
}

QString probeText(const PaneResult& pane, int index, Field shown) {
    const Problem& problem = pane.solution->model->problem;
    const Probe& probe = problem.probes[index];
    const Field field = probe.reference ? probe.reference->field : shown;
    const double value = fieldValue(field, pane.summary.probes[index]);
    QString text = quantity(value, field, problem, rowOf(pane.extremes, field));
    if (field != shown)
        text = shortLabelOf(field) + " = " + text;
    if (probe.reference && problem.holds(*probe.reference)) {
        const double reference = probe.reference->value;
        const double excess = (std::abs(value) - std::abs(reference)) / std::abs(reference);
        text += reference == 0 || value * reference < 0
                    ? ", reference " + formatNumber(reference, 6)
                    : QString(", %1 % %2 the reference %3")
                          .arg(formatNumber(100 * std::abs(excess), 2), excess < 0 ? "short of" : "over",
                               formatNumber(reference, 6));
    }
    return text + (isStress(field) && isInCasCorner(*pane.solution, pane.solution->model->probes[index]) ? " *" : "");
}

std::vector<CaptionLine> captionOf(const PaneResult& pane, Field field, const Subject& subject) {
    const Solution& solution = *pane.solution;
    const Problem& problem = solution.model->problem;
    if (pane.modes) {
        const int mode = std::min(subject.index, countOf(pane.modes->frequencies) - 1);
        return {{QString("Mode %1").arg(mode + 1), "frequency " + formatNumber(pane.modes->frequencies[mode], 5) +
                                                       (problem.units == Units::None ? "" : " Hz")}};
    }
    const FieldExtremes& extremes = rowOf(pane.extremes, field);
    const double noise = 1e-9 * problem.bounds().diagonal().norm();
    const auto place = [&](const Extreme& extreme) {
        return quantity(extreme.value, field, problem, extremes) + " at " +
               formatVector(extreme.position, problem.dimension(), noise, 3) +
               (isStress(field) && isInCasCorner(solution, extreme.location) ? " *" : "");
    };
    std::vector<CaptionLine> caption{{"Max", place(extremes.highest)}, {"Min", place(extremes.lowest)}};
    for (int i = 0; i < std::min(countOf(problem.probes), subject.isDifference() ? 0 : maxCaptionProbes); ++i)
        caption.push_back({qs(problem.probes[i].name).simplified(), probeText(pane, i, field)});
    QStringList errors;
    if (pane.summary.errors.displacement)
        errors << "displacement " + formatPercent(*pane.summary.errors.displacement);
    if (pane.summary.errors.stress)
        errors << "stress " + formatPercent(*pane.summary.errors.stress);
    if (!errors.isEmpty())
        caption.push_back({"L² error", errors.join(", ")});
    caption.push_back({"Oscillation", formatNumber(pane.summary.oscillation, 2)});
    caption.push_back({"Solve", formatCount(solution.model->dofs.freeCount()) + " unknowns in " +
                                    formatSeconds(solution.seconds.total())});
    if (std::any_of(caption.begin(), caption.end(), [](const CaptionLine& line) { return line.value.endsWith('*'); }))
        caption.push_back({"*", "corner element: CAS is least accurate here"});
    return caption;
}

Lines linesOf(const std::vector<Segment>& segments, const std::vector<Vec3>& points, Lines style) {
    for (const Segment& segment : segments)
        style.add(points[segment[0]], points[segment[1]]);
    return style;
}

/// Knot lines fade as the mesh grows fine, so that they never hide the contours.
double knotLineOpacity(const Mesh& mesh) {
    const double aSide = std::pow(mesh.elementCount(), 1.0 / mesh.dimension);
    return aSide > 100 ? 0 : std::min(0.4, 5 / aSide);
}

void addMarkers(Picture& picture, const PaneResult& pane, Field field, double scale) {
    const auto moved = [&](const Location& location) {
        const PointState point = stateAt(*pane.solution, location);
        return Vec3(point.position + scale * point.state.displacement);
    };
    const DiscreteModel& model = *pane.solution->model;
    for (int i = 0; i < countOf(model.probes); ++i)
        picture.markers.push_back({Marker::Kind::Probe, moved(model.probes[i]), qs(model.problem.probes[i].name)});
    picture.markers.push_back({Marker::Kind::Highest, moved(rowOf(pane.extremes, field).highest.location), "max"});
    picture.markers.push_back({Marker::Kind::Lowest, moved(rowOf(pane.extremes, field).lowest.location), "min"});
}

Picture pictureOf(const Comparison& comparison, const PaneResult& pane, const Stage& stage, Field field,
                  const Display& display) {
    Picture picture;
    picture.formulation = pane.formulation;
    if (pane.failure) {
        picture.notice = pane.failure->what();
        return picture;
    }
    if (comparison.subject.kind == Subject::Kind::LessExact && !hasExactValue(comparison.model->problem, field)) {
        picture.notice = "The exact solution does not give this field. Choose another, or complete it.";
        return picture;
    }
    const Surface& surface = comparison.surface;
    const Mesh& mesh = comparison.model->mesh;
    const double scale =
        display.isDeformed && !comparison.subject.isDifference() ? deformationScale(comparison, display) : 0;
    Fill fill{surface.positions, surface.triangles};
    for (std::size_t i = 0; i < fill.points.size(); ++i) {
        fill.points[i] += scale * pane.states[i].displacement;
        fill.values.push_back(static_cast<float>(stage.legend->scale.fractionOf(fieldValue(field, pane.states[i]))));
    }
    const QColor ink(0x1c2128);
    if (scale != 0)
        picture.lines.push_back(linesOf(surface.outlines, surface.positions, {withAlpha(stage.theme.faintText, 0.5)}));
    if (display.showsKnotLines && knotLineOpacity(mesh) > 0)
        picture.lines.push_back(linesOf(surface.knotLines, fill.points, {withAlpha(ink, knotLineOpacity(mesh))}));
    picture.lines.push_back(linesOf(surface.outlines, fill.points, {stage.theme.isDark ? QColor(0x8b939e) : ink, 1}));
    picture.fills.push_back(std::move(fill));
    for (const MeshPatch& patch : mesh.patches) {
        if (!display.showsControlNet)
            break;
        Nurbs net = patch.shape;
        for (std::size_t i = 0; i < net.points.size(); ++i)
            net.points[i] += scale * pane.solution->displacements[patch.nodes[i]];
        addControlNet(picture, net, stage.theme);
    }
    if (display.showsMarkers && !pane.modes)
        addMarkers(picture, pane, field, scale);
    picture.caption = captionOf(pane, field, comparison.subject);
    return picture;
}

} // namespace

void addControlNet(Picture& picture, const Nurbs& shape, const Theme& theme) {
    Lines lines{withAlpha(theme.accent, 0.8)};
    for (const Part& part : Part::all(shape.dimension(), shape.dimension() - 2)) {
        const Nurbs face = shape.boundary(part);
        const Index3 counts = face.counts();
        forEachIndex({counts[0] - 1, counts[1], 1}, [&](const Index3& i) {
            lines.add(face.points[flatIndex(i, counts)], face.points[flatIndex(i, counts) + 1]);
        });
        forEachIndex({counts[1] - 1, counts[0], 1}, [&](const Index3& i) {
            lines.add(face.points[i[1] + counts[0] * i[0]], face.points[i[1] + counts[0] * (i[0] + 1)]);
        });
    }
    picture.lines.push_back(std::move(lines));
    if (shape.dimension() == 2 && shape.points.size() <= 1200)
        for (const Vec3& point : shape.points)
            picture.markers.push_back({Marker::Kind::ControlPoint, point});
}

QString titleOf(const Comparison& comparison, Field field) {
    const QString label = qs(rowOf(fields, field).label);
    if (comparison.showsMode())
        return label + " of the mode";
    const Subject& subject = comparison.subject;
    const QString baseline = subject.kind == Subject::Kind::LessPane
                                 ? qs(rowOf(elementTypes, comparison.panes[subject.index].formulation.element).label)
                                 : "exact";
    return withUnit(subject.isDifference() ? label + ", less " + baseline : label,
                    unitOf(field, comparison.model->problem.units));
}

double deformationScale(const Comparison& comparison, const Display& display) {
    if (display.deformationScale)
        return *display.deformationScale;
    const double largest = rowOf(comparison.leadingPane().extremes, Field::Displacement).highest.value;
    const double wanted = 0.14 * comparison.model->problem.bounds().diagonal().norm() / largest;
    if (!std::isfinite(wanted))
        return 1;
    const double decade = std::pow(10, std::floor(std::log10(wanted)));
    return decade * (wanted < 2 * decade ? 1 : wanted < 5 * decade ? 2 : 5);
}

Stage resultStage(const Comparison& comparison, const View& view, const Display& display, const Theme& theme,
                  const std::shared_ptr<const Preview>& preview) {
    const Problem& problem = comparison.model->problem;
    Stage stage;
    stage.theme = theme;
    stage.dimension = problem.dimension();
    stage.preview = preview;
    stage.bounds = preview->bounds;
    stage.showsSymbols = display.showsSymbols && !comparison.cut && !comparison.showsMode();

    const Range range = legendRange(view, comparison.leadingPane().extremes);
    Legend legend{titleOf(comparison, view.field), {range, isSigned(view.field), display.isBanded}};
    for (const PaneResult& pane : comparison.panes) {
        const FieldExtremes& extremes = rowOf(pane.extremes, view.field);
        legend.hasValuesBelow = legend.hasValuesBelow || legend.scale.fractionOf(extremes.lowest.value) < -0.003;
        legend.hasValuesAbove = legend.hasValuesAbove || legend.scale.fractionOf(extremes.highest.value) > 1.003;
    }
    if (display.isDeformed && comparison.subject == Subject())
        legend.footnote = "Deformation ×\u00a0" + formatNumber(deformationScale(comparison, display));
    stage.legend = legend;
    for (const PaneResult& pane : comparison.panes) {
        stage.panes.push_back(pictureOf(comparison, pane, stage, view.field, display));
        for (const Fill& fill : stage.panes.back().fills)
            for (const Vec3& point : fill.points)
                stage.bounds.extend(point);
    }
    return stage;
}

} // namespace caspian::ui
