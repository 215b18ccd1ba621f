#include "core/cad/sketch_faces.h"

#include "core/cad/curve_geometry.h"
#include "core/cad/curves.h"
#include "core/cad/splitter.h"

#include <fmt/core.h>

namespace caspian {
namespace {

using namespace cad;

constexpr const char* failure =
    "The sketch's curves could not be joined. Look for curves that overlap or nearly touch.";

class SketchRegions {
public:
    explicit SketchRegions(const Sketch& sketch) : sketch_(sketch), scale_(scaleFor(sketch.curves)) {
        std::vector<CurveHandle> all;
        std::vector<CurveHandle> borders;
        for (const Curve& curve : sketch.curves) {
            const CurveHandle geometry = geometryOf(curve, scale_);
            if (geometry.IsNull())
                throw badInput(
                    fmt::format("The points of this {} define no curve: some coincide or lie in line. Move them apart.",
                                lowercase(rowOf(curveKinds, curve.kind).label)),
                    {Topic::Curve, -1, curve.points.back()});
            all.push_back(geometry);
            if (!curve.isDivider)
                borders.push_back(geometry);
        }
        constexpr double tolerance = 2e-5;
        outline_ = arrange(all, tolerance);
        borders_ = borders.size() == all.size() ? outline_ : arrange(borders, tolerance);
    }

    int islandCount() const { return borders_.islandCount; }
    int regionAt(const Vec3& point) const { return outline_.regionAt(scale_.toWork(point)); }

    bool isMaterial(int region) const {
        const int undivided = borders_.regionAt(outline_.regions[region].insidePoint);
        const auto flips = std::count_if(sketch_.flips.begin(), sketch_.flips.end(),
                                         [&](const Vec3& flip) { return regionAt(flip) == region; });
        return ((undivided < 0 ? 0 : borders_.regions[undivided].depth) + flips) % 2 == 0;
    }

    std::vector<Nurbs> patches(SplitMethod method, const Job& job) const {
        std::vector<int> material;
        for (int region = 0; region < countOf(outline_.regions); ++region)
            if (isMaterial(region))
                material.push_back(region);
        return splitIntoPatches(outline_, material, method, scale_, job);
    }

private:
    const Sketch& sketch_;
    WorkingScale scale_;
    Outline outline_;
    /// The outline without dividing lines.
    Outline borders_;
};

} // namespace

std::vector<Nurbs> patchesOf(const Sketch& sketch, const Job& job) {
    return guarded(failure, [&] { return SketchRegions(sketch).patches(SplitMethod::KeepSimpleOutlines, job); });
}

std::vector<Nurbs> fallbackPatchesOf(const Sketch& sketch) {
    return guarded(failure, [&] { return SketchRegions(sketch).patches(SplitMethod::Triangulate, {}); });
}

bool wouldDivide(const Sketch& sketch, const Curve& curve) {
    return guarded(failure, [&] {
        const SketchRegions before(sketch);
        const int region = before.regionAt(CurveProbe(curve).at(0.5));
        if (before.islandCount() < 2 || region < 0 || !before.isMaterial(region))
            return false;
        // A lone bridge encloses nothing and is dropped, so the curve is tried with a twin that bulges beside it.
        const CurveProbe path(curve);
        const Vec3 bulge = path.at(0.5) + 1e-3 * Vec3::UnitZ().cross(path.at(1) - path.at(0));
        Sketch bridged = sketch;
        bridged.curves.insert(bridged.curves.end(),
                              {curve, {CurveKind::Line, {path.at(0), bulge}}, {CurveKind::Line, {bulge, path.at(1)}}});
        return curve.kind != CurveKind::Circle && path.at(0) != path.at(1) &&
               SketchRegions(bridged).islandCount() < before.islandCount();
    });
}

void flipRegion(Sketch& sketch, const Vec3& point) {
    const Sketch before = sketch;
    guarded(failure, [&] {
        const SketchRegions regions(before);
        const int region = regions.regionAt(point);
        if (region < 0)
            throw badInput("No outline encloses this point. Click inside a closed outline.", {Topic::Curve, -1, point});
        if (std::erase_if(sketch.flips, [&](const Vec3& flip) { return regions.regionAt(flip) == region; }) % 2 == 0)
            sketch.flips.push_back(point);
    });
}

} // namespace caspian
