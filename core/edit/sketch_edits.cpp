#include "core/edit/sketch_edits.h"

#include "core/cad/sketch_faces.h"
#include "core/edit/descent.h"
#include "core/edit/patch_edits.h"
#include "core/edit/section.h"
#include "core/edit/sweeps.h"
#include "core/sketcher/inference.h"
#include "core/sketcher/pieces.h"
#include "core/sketcher/trimming.h"

#include <fmt/core.h>

namespace caspian {
namespace {

bool hasSameShape(const Nurbs& a, const Nurbs& b, double tolerance) {
    bool isSame = true;
    forEachIndex({4, 4, 1}, [&](const Index3& i) {
        isSame = isSame && (a.positionAt(toVec(i) / 3) - b.positionAt(toVec(i) / 3)).norm() <= tolerance;
    });
    return isSame;
}

/// A patch that has come out as it was keeps the knots that were inserted into it.
void keepKnots(const Problem& before, Patch& patch) {
    const double tolerance = 1e-3 * coincidenceTolerance(before.patches);
    for (const Patch& old : before.patches)
        if (old.isSketched && (old.shape.points.front() - patch.shape.points.front()).norm() <= tolerance &&
            hasSameShape(old.shape, patch.shape, tolerance))
            patch.shape = old.shape;
}

void requireCurveCount(int count) {
    if (count > maxCurves)
        throw badInput(fmt::format("A sketch holds at most {} curves. Simplify it.", maxCurves));
}

/// Divides another sketch into the patches of a plane problem.
std::vector<Notice> rebuild(Problem& problem, Sketch sketch, SketchChange change, const Job& job,
                            const std::optional<Vec3>& blendedCorner = std::nullopt) {
    requireCurveCount(countOf(sketch.curves));
    Problem after = problem;
    after.sketch = std::move(sketch);
    std::erase_if(after.patches, [](const Patch& patch) { return patch.isSketched; });
    for (const Nurbs& shape : patchesOf(after.sketch, job)) {
        after.patches.push_back({shape, after.materials.empty() ? "" : after.materials.front().name, true});
        keepKnots(problem, after.patches.back());
    }
    if (countOf(after.patches) > maxPatches)
        throw badInput(fmt::format("The sketch would need more than {} patches. Simplify it.", maxPatches));
    carryConditions(problem, after, change, blendedCorner, job);
    std::vector<Notice> notices = inheritMaterials(problem, after, change, job);
    for (int i = 0; i < countOf(after.loads); ++i)
        if (const Site& old = problem.loads[i].site; old.regions.empty() && !old.formerPatches.empty())
            after.loads[i].site.lostRegion = false;
    for (Site* site : sitesOf(after))
        site->lostRegion = site->lostRegion || site->regions.empty();
    problem = std::move(after);
    return notices;
}

int dimensionCountOf(const Sketch& sketch) {
    return static_cast<int>(std::count_if(sketch.constraints.begin(), sketch.constraints.end(),
                                          [](const Constraint& constraint) { return constraint.isDimension(); }));
}

/// Runs a change that cuts curves, and tells of the dimensions that went with the pieces.
std::vector<Notice> cutCurves(Problem& problem, const Vec3& place, const std::function<void(Sketch&)>& cut,
                              const Job& job) {
    return editSection(problem, [&](Problem& plane) {
        Sketch sketch = plane.sketch;
        cut(sketch);
        keepFlips(plane.sketch, sketch, job);
        const int lost = dimensionCountOf(plane.sketch) - dimensionCountOf(sketch);
        std::vector<Notice> notices = rebuild(plane, std::move(sketch), SketchChange::CurveDeleted, job);
        if (lost > 0)
            notices.push_back({lost == 1
                                   ? "A dimension of the part that is gone was deleted with it."
                                   : fmt::format("{} dimensions of the part that is gone were deleted with it.", lost),
                               place});
        return notices;
    });
}

} // namespace

std::vector<Notice> addCurves(Problem& problem, std::vector<Curve> curves, const Job& job) {
    requireCurveCount(countOf(problem.sketch.curves) + countOf(curves));
    return editSection(problem, [&](Problem& plane) {
        if (plane.dimension() == 3)
            setAnalysis(plane, Analysis::PlaneStrain);
        Sketch sketch = plane.sketch;
        if (curves.size() == 1 && !curves.front().isDivider && curves.front().obstacle.empty())
            curves.front().isDivider = wouldDivide(sketch, curves.front(), job);
        sketch.curves.insert(sketch.curves.end(), curves.begin(), curves.end());
        keepFlips(plane.sketch, sketch, job);
        refillFormerRegions(plane.sketch, sketch, job);
        return rebuild(plane, std::move(sketch), SketchChange::CurvesAdded, job);
    });
}

std::vector<Notice> drawCurves(Problem& problem, std::vector<Curve> curves, const Job& job) {
    const int first = countOf(problem.sketch.curves);
    std::vector<Notice> notices = addCurves(problem, std::move(curves), job);
    inferConstraints(problem.sketch, first);
    return notices;
}

std::vector<Notice> deleteCurve(Problem& problem, int curve, const Job& job) {
    const auto erase = [curve](Sketch& sketch) { replaceByPieces(sketch, {{curve, {}}}); };
    return cutCurves(problem, problem.sketch.curves[curve].points.front(), erase, job);
}

std::vector<Notice> trimCurve(Problem& problem, int curve, const Vec3& near, const Job& job) {
    const bool isSpline = problem.sketch.curves[curve].kind == CurveKind::Spline;
    const int count = countOf(problem.sketch.curves);
    std::vector<Notice> notices = cutCurves(
        problem, near, [&](Sketch& sketch) { trimStretch(sketch, curve, near); }, job);
    if (isSpline && countOf(problem.sketch.curves) >= count)
        notices.push_back({"What is left of the spline now runs through more of its points. Its shape between them may "
                           "differ slightly.",
                           near});
    return notices;
}

std::vector<Notice> blendCorner(Problem& problem, const Corner& corner, BlendKind kind, double size, const Job& job) {
    return editSection(problem, [&](Problem& plane) {
        Sketch sketch = plane.sketch;
        addBlend(sketch, corner, kind, size);
        followFlips(plane.sketch, sketch, job);
        return rebuild(plane, std::move(sketch), SketchChange::CurvesAdded, job, corner.at);
    });
}

std::vector<Notice> changeSketch(Problem& problem, Sketch sketch, const Job& job) {
    return editSection(problem, [&](Problem& plane) {
        if (sketch.flips != plane.sketch.flips)
            return rebuild(plane, std::move(sketch), SketchChange::CurvesMoved, job);
        if (sketch.curves == plane.sketch.curves) {
            plane.sketch = std::move(sketch);
            return std::vector<Notice>();
        }
        followFlips(plane.sketch, sketch, job);
        return rebuild(plane, std::move(sketch), SketchChange::CurvesMoved, job);
    });
}

} // namespace caspian
