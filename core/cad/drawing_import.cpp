#include "core/cad/drawing_import.h"

#include "core/base/counted.h"
#include "core/cad/facets.h"
#include "core/cad/gaps.h"
#include "core/cad/islands.h"
#include "core/cad/overlay.h"
#include "core/cad/sketch_faces.h"
#include "core/cad/source_match.h"
#include "core/cad/splitter.h"
#include "core/cad/strays.h"
#include "core/cad/traced_sketch.h"

#include <fmt/core.h>

namespace caspian {
namespace {

using namespace cad;

constexpr int mostFigures = 10000;
/// Every edit of a sketch divides it anew, which takes too long with more curves.
constexpr int mostSketchedCurves = 300;

enum class DrawingOffer { Sketch, LargestPart, ExactPatches };

std::string quotedNames(const std::vector<std::string>& names) {
    constexpr int mostNamed = 6;
    const std::string listed =
        "\"" + joined({names.begin(), names.begin() + std::min(countOf(names), mostNamed)}, "\", \"") + "\"";
    return countOf(names) > mostNamed ? fmt::format("{} and {} more", listed, countOf(names) - mostNamed) : listed;
}

std::vector<bool> chosenLayers(const std::vector<Layer>& layers, const ImportChoices& choices) {
    std::vector<bool> isChosen;
    std::vector<std::string> names;
    for (const Layer& layer : layers) {
        isChosen.push_back(layer.isUsual && !choices.layers);
        names.push_back(layer.name);
    }
    for (const std::string& wanted : choices.layers.value_or(std::vector<std::string>())) {
        const auto found = std::find_if(names.begin(), names.end(),
                                        [&](const std::string& name) { return lowercase(name) == lowercase(wanted); });
        if (found == names.end())
            throw badInput(
                fmt::format("The drawing has no curves on a layer \"{}\". {}", wanted, suggestion(wanted, names)));
        isChosen[found - names.begin()] = true;
    }
    if (!contains(isChosen, true))
        throw badInput("No layer is chosen. Choose those that hold the part's outline and its holes.");
    return isChosen;
}

/// Takes a drawing to patches step by step, and notes whatever it leaves out or changes.
class DrawingImport {
public:
    DrawingImport(const TechnicalDrawing& drawing, const ImportChoices& choices, const Job& job)
        : choices_(choices), job_(job), flat_(flatFiguresOf(chosenFigures(drawing), job)) {
        warnings_.insert(warnings_.end(), flat_.warnings.begin(), flat_.warnings.end());
    }

    ImportedGeometry build(DrawingOffer offer) {
        job_.report("Finding the outlines", 0);
        findOutlines();
        keepParts(offer);
        noteGaps();
        if (offer != DrawingOffer::ExactPatches && countOf(outline_.edges) > mostSketchedCurves)
            roundFacets();
        noteBranches();
        std::optional<ImportedGeometry> sketched = offer == DrawingOffer::ExactPatches ? std::nullopt : asSketch();
        ImportedGeometry geometry = sketched ? std::move(*sketched) : asExactPatches();
        requireMatch(geometry.patches, materialArea(), {}, job_);
        geometry.warnings = warnings_;
        return geometry;
    }

private:
    std::string placeOf(const Vec3& point) const { return formatPoint(flat_.scale.toModel(point), 2); }
    double lengthOf(double working) const { return working / flat_.scale.factor; }

    std::vector<Figure> chosenFigures(const TechnicalDrawing& drawing) {
        const std::vector<bool> isChosen = chosenLayers(drawing.layers, choices_);
        std::vector<std::string> others;
        for (int i = 0; i < countOf(drawing.layers); ++i)
            if (!isChosen[i] && !choices_.layers)
                others.push_back(drawing.layers[i].name);
        if (!others.empty())
            warnings_.push_back(
                "Layers that are hidden, dashed or named like annotation were left out: " + quotedNames(others) + ".");
        // Whoever chooses a layer that has only dashed curves means those.
        const std::vector<bool> hasSolidLines = drawing.layersWithSolidLines();
        std::vector<Figure> figures;
        int dashed = 0;
        for (const Stroke& stroke : drawing.strokes) {
            if (!isChosen[stroke.layer])
                continue;
            if (stroke.linetype == Linetype::Dashed && hasSolidLines[stroke.layer])
                ++dashed;
            else
                figures.push_back(stroke.figure);
        }
        if (dashed > 0)
            warnings_.push_back(counted(dashed, "dashed curve was", "dashed curves were") + " left out.");
        requireFew(figures);
        return figures;
    }

    static void requireFew(const std::vector<Figure>& figures) {
        if (countOf(figures) > mostFigures)
            throw badInput(
                fmt::format("The layers hold {} curves, and at most {} can be taken. Choose fewer layers, or "
                            "export arcs and splines as such.",
                            figures.size(), mostFigures));
    }

    Error openOutlineError(const Gap& gap) const {
        return badInput(
            fmt::format("An outline is open between {} and {}, a gap of {:.3g}. Close it in the CAD system, "
                        "allow a wider gap, or leave its layer out.",
                        placeOf(gap.from), placeOf(gap.to), lengthOf(gap.width())));
    }

    void findOutlines() {
        requireFew(flat_.figures);
        if (const int count = removeCentreLines(flat_.figures); count > 0)
            warnings_.push_back(counted(count, "centre line was", "centre lines were") + " left out.");
        Box bounds;
        for (const Figure& figure : flat_.figures)
            bounds.extend(boundsOf(figure));
        const double size = flat_.figures.empty() ? 0 : bounds.diagonal().norm();
        const GapReport gaps =
            closeGaps(flat_.figures, choices_.gap ? *choices_.gap * flat_.scale.factor : size / 1000, job_);
        closedGaps_ = gaps.closed;
        // The letters of an exploded text are small, and may be nearly closed.
        for (const OpenOutline& open : gaps.open)
            if (open.isNearlyClosed && open.bounds.diagonal().norm() > size / 50)
                throw openOutlineError(open.gap);

        const TrimmedCurves trimmed = withoutStrays(flat_.figures, job_);
        outline_ = arrange(trimmed.curves, figureTolerance, ArcJoints::Remove, job_);
        islands_ = islandsOf(outline_);
        // The holes of an outline that is wide open must not pass for parts.
        for (const OpenOutline& open : gaps.open) {
            const auto isInside = [&](const Island& island) {
                return open.bounds.contains(island.bounds) &&
                       island.bounds.diagonal().norm() < 0.9 * open.bounds.diagonal().norm();
            };
            if (islands_.empty() || std::any_of(islands_.begin(), islands_.end(), isInside))
                throw openOutlineError(open.gap);
        }
        if (islands_.empty())
            throw badInput("The curves enclose no area. Close the outline in the CAD system, or choose other layers.");
        if (!trimmed.strays.empty())
            warnings_.push_back(fmt::format("{} no area and {} left out or trimmed, as near {}.",
                                            counted(countOf(trimmed.strays), "curve encloses", "curves enclose"),
                                            trimmed.strays.size() == 1 ? "was" : "were",
                                            placeOf(trimmed.strays.front())));
    }

    Box boundsOfParts() const {
        Box bounds;
        for (const Island& island : islands_)
            bounds.extend(island.bounds);
        return bounds;
    }

    /// Not those in the annotation around the parts.
    void noteGaps() {
        const Box bounds = boundsOfParts();
        std::vector<Gap> gaps = closedGaps_;
        std::erase_if(gaps,
                      [&](const Gap& gap) { return bounds.exteriorDistance(gap.to) > bounds.diagonal().norm() / 50; });
        if (gaps.empty())
            return;
        const Gap& widest = *std::max_element(gaps.begin(), gaps.end(),
                                              [](const Gap& a, const Gap& b) { return a.width() < b.width(); });
        warnings_.push_back(
            fmt::format("{} {:.2g} wide, at {}.",
                        counted(countOf(gaps), "gap was closed. It was", "gaps were closed. The widest was"),
                        lengthOf(widest.width()), placeOf(widest.to)));
    }

    void keepParts(DrawingOffer offer) {
        if (const auto content =
                choices_.frame == SheetFrame::Keep ? std::nullopt : withoutFrame(islands_, lengthOf(1))) {
            const Vec3 sizes = islands_.front().bounds.sizes();
            warnings_.push_back(
                fmt::format("The rectangle of {:.4g} × {:.4g} was taken for the sheet's frame and left out. "
                            "Keep the frame if it is the part's outline.",
                            lengthOf(sizes.x()), lengthOf(sizes.y())));
            islands_ = *content;
        }
        if (offer == DrawingOffer::LargestPart)
            islands_.resize(1);
        if (islands_.size() > 1)
            warnings_.push_back(
                fmt::format("The drawing holds {} separate parts or views, and all were taken.", islands_.size()));
        std::vector<CurveHandle> curves;
        for (const Island& island : islands_)
            for (const int index : island.allEdges())
                curves.push_back(outline_.edges[index].asCurve());
        if (curves.size() < outline_.edges.size())
            outline_ = arrange(curves, figureTolerance, ArcJoints::Remove, job_);
    }

    void roundFacets() {
        const RoundedOutline rounded = withFacetsRounded(outline_, job_);
        if (rounded.facetCount == 0)
            return;
        Outline outline = arrange(rounded.curves, figureTolerance, ArcJoints::Keep, job_);
        // Across a narrow bridge, an arc may reach the next outline where its facets did not.
        if (outline.regions.size() != outline_.regions.size() || outline.islandCount != outline_.islandCount)
            return;
        outline_ = std::move(outline);
        warnings_.push_back(fmt::format(
            "{} short lines were replaced by arcs that enclose the same area and stay within {:.2g} of them.",
            rounded.facetCount, lengthOf(rounded.deviation)));
    }

    void noteBranches() {
        const std::vector<int> regionsAt = regionCountsAtNodes(outline_);
        const auto branch = std::find_if(regionsAt.begin(), regionsAt.end(), [](int count) { return count > 1; });
        if (branch == regionsAt.end())
            return;
        const layout::Vec2& point = outline_.skeleton.nodes[branch - regionsAt.begin()].position;
        warnings_.push_back(fmt::format("Outlines cross or branch at {}, so the drawing does not say which regions are "
                                        "holes. Check them, or choose fewer layers.",
                                        placeOf({point.x(), point.y(), 0})));
    }

    double materialArea() const {
        double area = 0;
        for (const int region : outline_.materialRegions())
            area += outline_.regions[region].area;
        return lengthOf(lengthOf(area));
    }

    bool hasTheArea(const Sketch& sketch) const {
        double area = 0;
        for (const SketchRegion& region : mapOf(sketch, {}, job_).regions)
            area += region.isMaterial ? region.area : 0;
        return std::abs(area / materialArea() - 1) <= coarseningTolerance;
    }

    std::optional<ImportedGeometry> asSketch() {
        const Box bounds = boundsOfParts();
        // A thin part needs its splines closer than a thick one to keep its area.
        for (const double fraction : {coarseningTolerance, coarseningTolerance / 4, coarseningTolerance / 16}) {
            const double tolerance = fraction * bounds.diagonal().norm();
            const auto curves = countOf(outline_.edges) <= mostSketchedCurves
                                    ? tracedCurves(outline_, flat_.scale, tolerance, job_)
                                    : std::nullopt;
            if (!curves)
                break;
            Sketch sketch;
            sketch.curves = *curves;
            const auto splines = std::count_if(curves->begin(), curves->end(),
                                               [](const Curve& curve) { return curve.kind == CurveKind::Spline; });
            if (splines > 0 && !hasTheArea(sketch))
                continue;
            if (splines > 0)
                warnings_.push_back(fmt::format("{} redrawn through points for the sketch, to within {:.2g}.",
                                                counted(static_cast<int>(splines), "spline was", "splines were"),
                                                lengthOf(tolerance)));
            return ImportedGeometry{.patches = patchesOf(sketch, job_), .curves = *curves};
        }
        warnings_.emplace_back("The outlines are too intricate for a sketch, and arrive as plain patches.");
        return std::nullopt;
    }

    ImportedGeometry asExactPatches() const {
        const std::vector<int> material = outline_.materialRegions();
        ImportedGeometry geometry{
            .patches = splitIntoPatches(outline_, material, SplitMethod::KeepSimpleOutlines, flat_.scale, job_)};
        for (const Nurbs& patch : geometry.patches) {
            const int region = outline_.regionAt(flat_.scale.toWork(patch.positionAt(Vec3::Constant(0.5))));
            geometry.bodies.push_back(
                static_cast<int>(std::find(material.begin(), material.end(), region) - material.begin()));
        }
        return geometry;
    }

    const ImportChoices& choices_;
    const Job& job_;
    std::vector<std::string> warnings_;
    FlatFigures flat_;
    std::vector<Gap> closedGaps_;
    Outline outline_;
    std::vector<Island> islands_;
};

} // namespace

ImportSource drawingSource(TechnicalDrawing drawing) {
    const auto shared = std::make_shared<const TechnicalDrawing>(std::move(drawing));
    const auto offer = [&](DrawingOffer kind, const char* key, const char* label) {
        const auto build = [shared, kind](const ImportChoices& choices, const Job& job) {
            return guarded("The drawing's curves could not be joined. Look for curves that nearly touch or cross "
                           "themselves, or choose fewer layers.",
                           [&] { return DrawingImport(*shared, choices, job).build(kind); });
        };
        return ImportOffer{label, build, std::nullopt, key};
    };
    ImportSource source;
    source.unit = shared->unit;
    source.layers = shared->layers;
    source.warnings = shared->warnings;
    source.offers = {offer(DrawingOffer::Sketch, "all", "All outlines, as a sketch"),
                     offer(DrawingOffer::LargestPart, "largest", "The largest part, as a sketch"),
                     offer(DrawingOffer::ExactPatches, "exact", "All outlines, as exact patches")};
    return source;
}

} // namespace caspian
