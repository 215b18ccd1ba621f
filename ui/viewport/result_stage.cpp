#include "ui/viewport/result_stage.h"

#include "ui/common/text.h"
#include "ui/viewport/moved_symbols.h"
#include "ui/viewport/obstacle_lines.h"
#include "ui/viewport/pane_figures.h"

namespace caspian::ui {
namespace {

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

/// Where points of the mesh are drawn.
struct Placement {
    const Solution& solution;
    double scale;
    std::optional<CutPlane> cut;

    /// Nothing if the point is cut away.
    std::optional<Vec3> operator()(const Location& location) const {
        const PointState point = stateAt(solution, location);
        if (cut && cut->excess(point.position) > solution.mesh().topology.tolerance)
            return std::nullopt;
        return point.position + scale * point.state.displacement;
    }
};

/// A line along each singular edge, and a ring around each singular point that is on none.
void addSingularMarks(Picture& picture, const PaneResult& pane, std::span<const SingularPoint> points,
                      const Placement& place, const Theme& theme) {
    constexpr int segments = 24;
    const Mesh& mesh = pane.solution->mesh();
    Lines edges{theme.danger, 3};
    std::vector<Vec3> corners;
    for (const SingularPoint& point : points) {
        const auto at = [&](int i) {
            return place(mesh.locate(point.patch, point.parameters.min() + point.parameters.sizes() * i / segments));
        };
        const bool isCorner = point.parameters.sizes().isZero(0);
        if (const auto corner = isCorner ? at(0) : std::nullopt)
            corners.push_back(*corner);
        for (int i = 0; i < segments && !isCorner; ++i)
            if (const auto from = at(i), to = at(i + 1); from && to)
                edges.add(*from, *to);
    }
    for (const Vec3& corner : corners)
        if (std::none_of(edges.ends.begin(), edges.ends.end(),
                         [&](const Vec3& end) { return (end - corner).norm() <= 10 * mesh.topology.tolerance; }))
            picture.markers.push_back({Marker::Kind::Singular, corner});
    if (!edges.ends.empty())
        picture.lines.push_back(std::move(edges));
}

void addMarkers(Picture& picture, const PaneResult& pane, Field field, const Placement& place) {
    const auto add = [&](Marker::Kind kind, const Location& location, const QString& label) {
        if (const auto at = place(location))
            picture.markers.push_back({kind, *at, label});
    };
    const DiscreteModel& model = *pane.solution->model;
    for (int i = 0; i < countOf(model.probes); ++i)
        add(Marker::Kind::Probe, model.probes[i], qs(model.problem.probes[i].name));
    if (field == Field::YieldedZone)
        return;
    add(Marker::Kind::Highest, rowOf(pane.extremes, field).highest.location, "max");
    if (field != Field::PlasticStrain)
        add(Marker::Kind::Lowest, rowOf(pane.extremes, field).lowest.location, "min");
}

bool isAtItsHalt(const PaneResult& pane) {
    return pane.history && pane.history->halt && pane.solution->time == pane.history->steps.back()->time;
}

bool isAtItsLimitLoad(const PaneResult& pane) {
    return isAtItsHalt(pane) && pane.history->mechanism;
}

void addHaltMarker(Picture& picture, const PaneResult& pane, const Placement& place) {
    const DiscreteModel& model = *pane.solution->model;
    const auto position = isAtItsHalt(pane) ? pane.history->halt.value().culprit().at : std::nullopt;
    const auto location = position ? locatePoint(model.problem, model.mesh, *position) : std::nullopt;
    if (const auto at = location ? place(*location) : position)
        picture.markers.push_back(
            {Marker::Kind::Culprit, *at, pane.history->mechanism ? "moves most" : "stopped here"});
}

/// The outline of the body as it would go on to move at its limit load.
void addMechanism(Picture& picture, const PaneResult& pane, const Surface& surface, std::vector<Vec3> points,
                  const Theme& theme) {
    if (!isAtItsLimitLoad(pane))
        return;
    const double size = 0.08 * pane.solution->mesh().bounds().diagonal().norm();
    const std::vector<State> motion = sample(*pane.history->mechanism, surface);
    for (std::size_t i = 0; i < points.size(); ++i)
        points[i] += size * motion[i].displacement;
    picture.lines.push_back(linesOf(surface.outlines, points, {theme.danger, 1.6}));
}

/// Why a pane's load step cannot be taken at face value.
QString cautionOf(const PaneResult& pane) {
    QStringList cautions;
    if (isAtItsHalt(pane))
        cautions << "Stopped at " + qs(describeTime(pane.solution->model->problem, pane.solution->time));
    else if (pane.summary.hasInvertedCorner)
        cautions << "An element is inside out";
    if (isAtItsLimitLoad(pane))
        cautions << "It collapses toward the red outline";
    if (pane.summary.passesThroughItself)
        cautions << "The body passes through itself";
    if (pane.solution->leaks)
        cautions << "The seal leaks";
    if (!pane.solution->isStable)
        cautions << "This equilibrium is unstable";
    return cautions.isEmpty() ? "" : "⚠ " + cautions.join("\n⚠ ");
}

/// Of the leading pane in all load steps, which keeps the scale of its strokes still.
double peakContactPressureOf(const Comparison& comparison) {
    double peak = 0;
    if (const auto& history = comparison.leadingPane().history)
        for (const auto& step : history->steps)
            for (const ContactResult& contact : step->contacts)
                peak = std::max(peak, contact.maxPressure);
    return peak;
}

void addContact(Picture& picture, Box& bounds, const Comparison& comparison, const Solution& solution,
                const Display& display, const Theme& theme) {
    const double scale = shownScale(comparison, display);
    if (display.showsSymbols && scale == 1 && !solution.contacts.empty()) {
        picture.lines.insert(picture.lines.begin(),
                             contactPressureLines(solution, peakContactPressureOf(comparison), theme));
        if (!picture.lines.front().ends.empty())
            picture.caption.push_back({{}, "The blue strokes that stand on the body show the contact pressure."});
    }
    addMovedObstacles(picture, bounds, solution, scale, theme);
}

/// What the legend says under its bar.
QString footnoteOf(const Comparison& comparison, Field field, const Display& display) {
    const Problem& problem = comparison.model->problem;
    QStringList lines;
    const auto isBehind = [&](const PaneResult& pane) {
        return pane.solution && pane.solution->time < comparison.time();
    };
    if (comparison.lastStep() > 0)
        lines << "At " +
                     qs(describeTime(problem, comparison.time()))
                         .replace(" %", "\u00a0%")
                         .replace("stage ", "stage\u00a0") +
                     (std::ranges::any_of(comparison.panes, isBehind) ? ", unless stopped." : ".");
    if (problem.isLarge() && rowOf(fields, field).quantity == Quantity::Stress)
        lines << "Cauchy stress.";
    if (problem.isLarge() && rowOf(fields, field).quantity == Quantity::Strain)
        lines << "Logarithmic strain.";
    if (const double scale = deformationScale(comparison, display);
        display.isDeformed && comparison.subject == Subject())
        lines << (problem.isNonlinear() && scale == 1 ? "True scale." : "Deformation ×\u00a0" + formatNumber(scale));
    return lines.join('\n');
}

Picture pictureOf(const Comparison& comparison, const PaneResult& pane, const Stage& stage, Field field,
                  const Display& display, const AccuracyMarks& accuracy) {
    Picture picture;
    picture.formulation = pane.formulation;
    if (pane.failure)
        picture.notice = messageOf(*pane.failure);
    if (!pane.solution)
        return picture;
    if (comparison.subject.kind == Subject::Kind::DifferenceFromExact &&
        !hasExactValue(comparison.model->problem, field)) {
        picture.notice = "The exact solution does not give this field. Choose another, or complete it.";
        return picture;
    }
    const Surface& surface = comparison.surface;
    const Mesh& mesh = comparison.model->mesh;
    const double scale = shownScale(comparison, display);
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
    addMechanism(picture, pane, surface, fill.points, stage.theme);
    picture.fills.push_back(std::move(fill));
    for (const MeshPatch& patch : mesh.patches) {
        if (!display.showsControlNet)
            break;
        Nurbs net = patch.shape;
        for (std::size_t i = 0; i < net.points.size(); ++i)
            net.points[i] += scale * pane.solution->displacements[patch.nodes[i]];
        addControlNet(picture, net, stage.theme);
    }
    if (pane.history && stage.showsSymbols)
        picture.movedSymbols = movedSymbolsOf(*stage.preview, *pane.solution, scale);
    const Placement placement{*pane.solution, scale, comparison.cut};
    if (display.showsMarkers && followsFromStress(field))
        addSingularMarks(picture, pane, accuracy.singularPoints, placement, stage.theme);
    addHaltMarker(picture, pane, placement);
    picture.caution = cautionOf(pane);
    if (display.showsMarkers && !pane.modes && !comparison.isUnloaded())
        addMarkers(picture, pane, field, placement);
    picture.caption = captionOf(pane, field, comparison.subject, accuracy);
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

double shownScale(const Comparison& comparison, const Display& display) {
    return display.isDeformed && !comparison.subject.isDifference() ? deformationScale(comparison, display) : 0;
}

Vec3 drawnAt(const Comparison& comparison, const Display& display, const Location& location) {
    const PointState point = stateAt(*comparison.leadingPane().solution, location);
    return point.position + (comparison.showsMode() ? 0 : shownScale(comparison, display)) * point.state.displacement;
}

QString titleOf(const Comparison& comparison, Field field) {
    const QString label = qs(rowOf(fields, field).label);
    if (comparison.showsMode())
        return label + " of the mode";
    const Subject& subject = comparison.subject;
    const QString baseline = subject.kind == Subject::Kind::DifferenceFromPane
                                 ? labelOf(comparison.panes[subject.index].formulation.element)
                                 : "exact";
    if (subject.kind == Subject::Kind::DifferenceFromFine)
        return withUnit(label + ", estimated error", unitOf(field, comparison.model->problem.units));
    return withUnit(subject.isDifference() ? label + ", difference from " + baseline : label,
                    unitOf(field, comparison.model->problem.units));
}

double deformationScale(const Comparison& comparison, const Display& display) {
    if (display.deformationScale)
        return *display.deformationScale;
    if (comparison.model->problem.isLarge() || !comparison.model->problem.obstacles.empty())
        return 1;
    double largest = rowOf(comparison.leadingPane().extremes, Field::Displacement).highest.value;
    for (const Extremes& step : comparison.extremesByStep)
        largest = std::max(largest, rowOf(step, Field::Displacement).highest.value);
    for (const PaneResult& pane : comparison.panes) // Near a limit load, one may have gone much further.
        if (pane.history && pane.history->halt)
            largest = std::max(largest, pane.history->steps.back()->largestDisplacement());
    const double wanted = 0.14 * comparison.model->problem.bounds().diagonal().norm() / largest;
    if (!std::isfinite(wanted))
        return 1;
    const double decade = std::pow(10, std::floor(std::log10(wanted)));
    return decade * (wanted < 2 * decade ? 1 : wanted < 5 * decade ? 2 : 5);
}

Stage resultStage(const Comparison& comparison, const View& view, const Display& display, const Theme& theme,
                  const std::shared_ptr<const Preview>& preview, const AccuracyMarks& accuracy) {
    const Problem& problem = comparison.model->problem;
    Stage stage;
    stage.theme = theme;
    stage.dimension = problem.dimension();
    stage.preview = preview;
    stage.bounds = preview->bounds;
    stage.showsSymbols = display.showsSymbols && !comparison.cut && !comparison.showsMode();

    const Range range = comparison.legendRange(view, accuracy.singularPoints);
    const Sign sign = view.field == Field::YieldedZone && comparison.subject.isDifference()
                          ? Sign::Either
                          : rowOf(fields, view.field).sign;
    Legend legend{titleOf(comparison, view.field), {range, sign, display.isBanded}};
    for (const PaneResult& pane : comparison.panes) {
        const FieldExtremes& extremes = rowOf(pane.extremes, view.field);
        legend.hasValuesBelow = legend.hasValuesBelow || legend.scale.fractionOf(extremes.lowest.value) < -0.003;
        legend.hasValuesAbove = legend.hasValuesAbove || legend.scale.fractionOf(extremes.highest.value) > 1.003;
    }
    legend.footnote = footnoteOf(comparison, view.field, display);
    if (const Box& swept = comparison.sweptBounds, &rest = preview->bounds; !swept.isEmpty() && !rest.isEmpty()) {
        const double scale = shownScale(comparison, display);
        stage.bounds.extend(rest.min() + scale * (swept.min() - rest.min()).cwiseMin(0));
        stage.bounds.extend(rest.max() + scale * (swept.max() - rest.max()).cwiseMax(0));
    }
    stage.legend = legend;
    for (const PaneResult& pane : comparison.panes) {
        stage.panes.push_back(pictureOf(comparison, pane, stage, view.field, display, accuracy));
        if (pane.solution)
            addContact(stage.panes.back(), stage.bounds, comparison, *pane.solution, display, theme);
        if (pane.solution && isAtItsLimitLoad(pane))
            for (const Lines& lines : stage.panes.back().lines)
                for (const Vec3& point : lines.ends)
                    stage.bounds.extend(point);
        for (const Fill& fill : stage.panes.back().fills)
            for (const Vec3& point : fill.points)
                stage.bounds.extend(point);
    }
    return stage;
}

} // namespace caspian::ui
