#include "ui/sketch/region_picking.h"

#include "core/cad/curves.h"
#include "core/model/descriptions.h"
#include "core/spline/measure.h"
#include "ui/common/text.h"
#include "ui/viewport/overlay.h"
#include "ui/viewport/picking.h"

#include <QPainter>

#include <map>

namespace caspian::ui {
namespace {

/// A side in the plane of the sketch.
Nurbs traceOf(const Region& side, const Problem& problem) {
    Part inSection = side.part;
    inSection.extents[2] = problem.dimension() == 3 ? Extent::Start : Extent::Whole;
    return problem.patches[side.patch].shape.boundary(inSection);
}

bool runsAlong(const Region& side, const Problem& problem, const CurveProbe& curve) {
    const Nurbs shape = traceOf(side, problem);
    const Vec3 middle = shape.positionAt(Vec3::Constant(0.5));
    return side.part.extents[2] == Extent::Whole && curve.fractionAt(middle, 1e-5 * shape.bounds().diagonal().norm());
}

/// The middle of one of a side's own ends or edges, with the side's outward normal there.
struct Rim {
    Vec3 position;
    Vec3 normal;
};

std::vector<Rim> rimsOf(const Region& side, const Problem& problem) {
    const Nurbs& patch = problem.patches[side.patch].shape;
    const Nurbs shape = patch.boundary(side.part);
    const double handedness = handednessOf(patch);
    std::vector<Rim> rims;
    for (const Part& end : Part::all(shape.dimension(), 1)) {
        const Vec3 onSide = shape.liftParameter(end, shape.boundary(end).parameterAt(Vec3::Constant(0.5)));
        const NurbsPoint point = patch.evaluate(patch.liftParameter(side.part, onSide));
        rims.push_back({point.position, outwardNormal(point.tangents, patch.dimension(), side.part, handedness)});
    }
    return rims;
}

/// Only the name of something that was drawn or imported takes the article.
QString nameWithArticle(const std::vector<Region>& regions, const Preview& preview, const QString& article) {
    const Problem& problem = preview.problem;
    const auto exists = [&](const Region& region) { return region.patch < countOf(problem.patches); };
    if (!regions.empty() && std::all_of(regions.begin(), regions.end(), exists)) {
        const std::vector<Region> group = groupOf(regions.front(), preview);
        if (std::is_permutation(group.begin(), group.end(), regions.begin(), regions.end())) {
            const Region largest = std::ranges::max(group, {}, [&](const Region& region) {
                return problem.patches[region.patch].shape.bounds().diagonal().norm();
            });
            return (isKnownByNumber(problem.patches[largest.patch]) ? "" : article) + qs(describe(problem, largest));
        }
        if (regions.size() == 1 && problem.dimension() == 2 && curveAlong(regions.front(), problem) >= 0)
            return "part of the " + qs(describe(problem, regions.front()));
    }
    return describeRegions(regions, problem.dimension());
}

} // namespace

std::optional<Region> regionUnder(const Pointer& pointer, const Preview& preview) {
    const bool isSolid = preview.problem.dimension() == 3;
    for (const int extent : {0, 1}) {
        std::optional<Region> best;
        double nearest = extent == 0 ? 7 : isSolid ? 4 : 7;
        for (const PartSamples& part : preview.parts) {
            Vec3 at;
            if (part.extent != extent ||
                (extent == 1 && part.bounds.diagonal().norm() < pointer.projector.unitsPerPixel()))
                continue;
            const double distance = distanceToPolyline(pointer.projector, part.points, pointer.pixel, &at);
            if (distance < nearest - 1e-6 && !isHidden(preview, pointer.projector, at)) {
                nearest = distance;
                best = part.region;
            }
        }
        if (best)
            return best;
    }
    const auto face = nearestFace(preview, pointer.projector.rayAt(pointer.pixel));
    return face ? std::optional(face->face) : std::nullopt;
}

int curveAlong(const Region& side, const Problem& problem) {
    if (!side.part.isSide() || !problem.patches[side.patch].isSketched)
        return -1;
    for (int curve = 0; curve < countOf(problem.sketch.curves); ++curve)
        if (runsAlong(side, problem, CurveProbe(problem.sketch.curves[curve])))
            return curve;
    return -1;
}

std::vector<Region> regionsUnder(const Pointer& pointer, const Preview& preview) {
    const auto region = regionUnder(pointer, preview);
    if (!region)
        return {};
    return pointer.modifiers.testFlag(Qt::AltModifier) ? std::vector{*region} : groupOf(*region, preview);
}

QString nameOf(const std::vector<Region>& regions, const Preview& preview) {
    return nameWithArticle(regions, preview, {});
}

QString definiteNameOf(const std::vector<Region>& regions, const Preview& preview) {
    return nameWithArticle(regions, preview, "the ");
}

std::vector<Region> groupOf(const Region& region, const Preview& preview) {
    const Problem& problem = preview.problem;
    const Patch& patch = problem.patches[region.patch];
    const bool isEndOfSweep = patch.isSketched && region.part.isSide() && region.part.extents[2] != Extent::Whole;
    if (patch.body >= 0 && (region.part == Part() || isEndOfSweep)) {
        std::vector<Region> body;
        for (int other = 0; other < countOf(problem.patches); ++other)
            if (problem.patches[other].body == patch.body)
                body.push_back({other, region.part});
        return body;
    }
    const int curve = curveAlong(region, problem);
    if (curve < 0)
        return {region};
    const CurveProbe probe(problem.sketch.curves[curve]);
    std::vector<Region> regions;
    std::vector<Vec3> centres;
    for (const PartSamples& part : preview.parts) {
        if (!part.region.part.isSide() || !runsAlong(part.region, problem, probe))
            continue;
        // Of two bonded sides one is enough, and a load on both would act twice.
        const Box trace = traceOf(part.region, problem).bounds();
        const Vec3 middle = trace.center();
        const auto isTwin = [&](const Vec3& centre) {
            return (centre - middle).norm() < 1e-2 * trace.diagonal().norm();
        };
        if (std::none_of(centres.begin(), centres.end(), isTwin)) {
            regions.push_back(part.region);
            centres.push_back(middle);
        }
    }
    return regions;
}

std::vector<Region> smoothNeighbourhood(const Region& side, const Preview& preview) {
    std::vector<Region> found{side};
    if (!side.part.isSide())
        return found;
    std::vector<std::pair<Region, std::vector<Rim>>> free;
    for (const PartSamples& part : preview.parts)
        if (part.region.part.isSide() && !part.isBonded)
            free.emplace_back(part.region, rimsOf(part.region, preview.problem));
    const double tolerance = 1e-5 * preview.bounds.diagonal().norm();
    for (std::size_t next = 0; next < found.size(); ++next) {
        for (const Rim& rim : rimsOf(found[next], preview.problem)) {
            const auto continues = [&](const Rim& other) {
                return (other.position - rim.position).norm() < tolerance && other.normal.dot(rim.normal) > 0.999;
            };
            for (const auto& [region, rims] : free)
                if (std::any_of(rims.begin(), rims.end(), continues) && !contains(found, region))
                    found.push_back(region);
        }
    }
    return found;
}

std::vector<Region> toggled(std::vector<Region> regions, const std::vector<Region>& picked) {
    const bool hadAll =
        std::erase_if(regions, [&](const Region& region) { return contains(picked, region); }) == picked.size();
    if (!hadAll)
        regions.insert(regions.end(), picked.begin(), picked.end());
    return regions;
}

void paintRegions(QPainter& painter, const Projector& projector, const Preview& preview,
                  const std::vector<Region>& regions, const Theme& theme) {
    Lines lines{withAlpha(theme.accent, 0.55), 4};
    std::map<int, std::vector<Region>> byPatch; // A body may have thousands.
    for (const Region& region : regions)
        byPatch[region.patch].push_back(region);
    for (const PartSamples& part : preview.parts) {
        for (const Region& region : byPatch[part.region.patch]) {
            bool belongs = true;
            for (int d = 0; d < 3; ++d)
                belongs = belongs && (region.part.extents[d] == Extent::Whole ||
                                      region.part.extents[d] == part.region.part.extents[d]);
            if (belongs && part.extent == 1 && !(part.isBonded && region.part == Part() && regions.size() > 1))
                lines.add(part.points);
            if (part.region == region && part.extent == 0) {
                painter.setPen(Qt::NoPen);
                painter.setBrush(lines.colour);
                painter.drawEllipse(projector.toScreen(part.points.front()), 7, 7);
            }
        }
    }
    paintLines(painter, lines, projector);
}

} // namespace caspian::ui
