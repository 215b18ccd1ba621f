#include "core/cad/figures.h"

#include "core/base/counted.h"
#include "core/cad/shape_samples.h"
#include "core/spline/measure.h"
#include "core/spline/plane_frame.h"
#include "core/spline/refine.h"

#include <GC_MakeSegment.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <fmt/core.h>

#include <map>

namespace caspian::cad {
namespace {

/// A shorter figure would vanish among the tolerances of its own ends.
constexpr double shortestFigure = 4 * figureTolerance;

Box boxAround(const std::vector<Vec3>& points) {
    Box box;
    for (const Vec3& point : points)
        box.extend(point);
    return box;
}

bool isStraight(const std::vector<Vec3>& points) {
    const Vec3 chord = points.back() - points.front();
    return chord.norm() > boxAround(points).diagonal().norm() / 2 &&
           std::all_of(points.begin(), points.end(), [&](const Vec3& point) {
               return (point - points.front()).cross(chord).norm() <= 1e-5 * chord.norm();
           });
}

/// The same arc, counter-clockwise from its longer axis, or from x if it is a circle's.
Conic onPrincipalAxes(Conic conic) {
    if (conic.first.cross(conic.second).z() < 0)
        conic = {conic.centre, conic.first, -conic.second, -conic.to, -conic.from};
    const double skew = 2 * conic.first.dot(conic.second);
    const double excess = conic.first.squaredNorm() - conic.second.squaredNorm();
    const bool isCircle = std::hypot(skew, excess) <= 1e-9 * conic.first.squaredNorm();
    const double shift = isCircle ? -std::atan2(conic.first.y(), conic.first.x()) : std::atan2(skew, excess) / 2;
    Conic principal{conic.centre, conic.at(shift) - conic.centre, conic.at(shift + wholeTurn / 4) - conic.centre,
                    conic.from - shift, conic.to - shift};
    if (isCircle) {
        principal.first = conic.first.norm() * Vec3::UnitX();
        principal.second = conic.first.norm() * Vec3::UnitY();
    }
    if ((wholeTurn - (conic.to - conic.from)) * principal.first.norm() < figureTolerance) {
        principal.from = 0;
        principal.to = wholeTurn;
    }
    return principal;
}

/// A line or an arc, if the spline is one.
std::optional<Figure> plainFormOf(const Nurbs& spline) {
    const std::vector<Vec3> points = pointsAlong(spline);
    if (isStraight(points))
        return Nurbs::multilinear({points.front(), points.back()});
    const auto circle = circleOf(points);
    if (!circle)
        return std::nullopt;
    const Vec3 arm = points.front() - circle->centre;
    const Vec3 across = circle->axis.cross(arm);
    const Vec3 end = points.back() - circle->centre;
    const double sweep = std::atan2(end.dot(across), end.dot(arm));
    return onPrincipalAxes({circle->centre, arm, across, 0, sweep > 1e-9 ? sweep : sweep + wholeTurn});
}

/// Whether one piece of a spline leaves in the direction in which another arrives.
bool carriesOn(const Nurbs& before, const Nurbs& after) {
    const Vec3 arriving = before.points.back() - before.points[before.points.size() - 2];
    const Vec3 leaving = after.points[1] - after.points[0];
    return std::min(arriving.norm(), leaving.norm()) > figureTolerance &&
           arriving.normalized().dot(leaving.normalized()) > 1 - 1e-6;
}

/// The piece between two knots that each stand as often as the degree.
Nurbs betweenJoints(const Nurbs& spline, double from, double to) {
    const KnotVector& basis = spline.directions[0];
    const auto first = std::upper_bound(basis.knots.begin(), basis.knots.end(), from);
    const auto last = std::lower_bound(basis.knots.begin(), basis.knots.end(), to);
    KnotVector own{basis.degree, std::vector<double>(basis.degree + 1, from)};
    own.knots.insert(own.knots.end(), first, last);
    own.knots.insert(own.knots.end(), basis.degree + 1, to);
    const auto start = first - basis.knots.begin() - basis.degree - 1;
    const auto end = last - basis.knots.begin();
    return {{own},
            {spline.points.begin() + start, spline.points.begin() + end},
            {spline.weights.begin() + start, spline.weights.begin() + end}};
}

/// A kink must become the corner of a patch, so the spline is divided there, and wherever a line or an arc begins.
std::vector<Figure> smoothPartsOf(const Nurbs& spline) {
    const KnotVector& basis = spline.directions[0];
    std::vector<Figure> parts;
    std::optional<Nurbs> previous;
    double from = basis.front();
    double runStart = from;
    for (const Break& knot : basis.breaks()) {
        if (knot.value == from || knot.multiplicity < basis.degree)
            continue;
        const Nurbs piece = betweenJoints(spline, from, knot.value);
        const std::optional<Figure> plain = plainFormOf(piece);
        if (!plain && previous && carriesOn(*previous, piece)) {
            parts.back() = betweenJoints(spline, runStart, knot.value);
        } else {
            parts.push_back(plain.value_or(piece));
            runStart = from;
        }
        previous = plain ? std::nullopt : std::optional(piece);
        from = knot.value;
    }
    // A closed curve passes for smooth at its seam, so one with a corner there is cut in two.
    for (int i = countOf(parts) - 1; i >= 0; --i) {
        const auto* part = std::get_if<Nurbs>(&parts[i]);
        if (part == nullptr ||
            (part->points.front() - part->points.back()).norm() > part->bounds().diagonal().norm() / 50 ||
            carriesOn(*part, *part))
            continue;
        const Nurbs loop = *part;
        const std::vector<double> places = loop.directions[0].samples(2);
        const double middle = places[places.size() / 2];
        parts[i] = segment(loop, 0, places.front(), middle);
        parts.emplace_back(segment(loop, 0, middle, places.back()));
    }
    return parts;
}

/// Nothing for a conic that is seen edge on.
std::vector<Figure> plainFiguresOf(const Figure& figure) {
    if (const auto* spline = std::get_if<Nurbs>(&figure))
        return isLine(figure) ? std::vector{figure} : smoothPartsOf(*spline);
    const Conic conic = onPrincipalAxes(std::get<Conic>(figure));
    if (conic.second.norm() < figureTolerance)
        return {};
    if (isStraight(pointsAlong(conic)))
        return {Nurbs::multilinear({conic.at(conic.from), conic.at(conic.to)})};
    return {conic};
}

void removeDuplicates(std::vector<Figure>& figures) {
    constexpr double widestOffset = 10 * figureTolerance;
    // By the x of their middles, which a duplicate has too, whichever way it runs.
    std::multimap<double, std::array<Vec3, 5>> known;
    std::vector<Figure> distinct;
    for (Figure& figure : figures) {
        std::array<Vec3, 5> points;
        for (int i = 0; i < countOf(points); ++i)
            points[i] = pointOn(figure, i / 4.0);
        const double tolerance = std::min(widestOffset, (points[2] - points[0]).norm() / 4);
        const auto isNear = [&](const Vec3& a, const Vec3& b) { return (a - b).norm() <= tolerance; };
        const auto isSame = [&](const auto& other) {
            return std::equal(points.begin(), points.end(), other.second.begin(), isNear) ||
                   std::equal(points.rbegin(), points.rend(), other.second.begin(), isNear);
        };
        if (std::any_of(known.lower_bound(points[2].x() - tolerance), known.upper_bound(points[2].x() + tolerance),
                        isSame))
            continue;
        known.emplace(points[2].x(), points);
        distinct.push_back(std::move(figure));
    }
    figures = std::move(distinct);
}

} // namespace

FlatFigures flatFiguresOf(std::vector<Figure> figures, const Job& job) {
    std::vector<Vec3> points;
    for (const Figure& figure : figures)
        for (const Vec3& point : pointsAlong(figure))
            points.push_back(point);
    const Box extent = boxAround(points);
    const bool isLevel = extent.sizes().z() <= flatness * extent.diagonal().norm();
    const std::optional<Eigen::Isometry3d> plane = isLevel ? Eigen::Isometry3d::Identity() : planeThrough(points);
    const Eigen::Affine3d intoPlane =
        Eigen::Scaling(1.0, 1.0, 0.0) * Eigen::Affine3d(plane.value_or(Eigen::Isometry3d::Identity()).inverse());
    for (Vec3& point : points)
        point = intoPlane * point;
    FlatFigures flat{WorkingScale(boxAround(points))};
    if (const auto note =
            plane ? noteOnPlane(*plane) : "The curves do not lie in one plane. They are taken as seen along z.")
        flat.warnings.push_back(*note);

    const Eigen::Affine3d toWork =
        Eigen::Scaling(flat.scale.factor) * Eigen::Translation3d(-flat.scale.origin) * intoPlane;
    int specks = 0;
    const auto isSpeck = [&](const Figure& figure) {
        const double size = boundsOf(figure).diagonal().norm();
        specks += size > 1e-7 && size < shortestFigure ? 1 : 0;
        return size < shortestFigure;
    };
    for (Figure& figure : figures) {
        job.throwIfStopped();
        figure = mapped(figure, toWork);
        for (const Figure& plain : isSpeck(figure) ? std::vector<Figure>() : plainFiguresOf(figure))
            if (!isSpeck(plain))
                flat.figures.push_back(plain);
    }
    if (specks > 0)
        flat.warnings.push_back(
            fmt::format("{} shorter than {:.2g}, which is too small for a drawing of this size, and left out.",
                        counted(specks, "curve was", "curves were"), shortestFigure / flat.scale.factor));
    removeDuplicates(flat.figures);
    return flat;
}

bool isLine(const Figure& figure) {
    const auto* spline = std::get_if<Nurbs>(&figure);
    return spline != nullptr && spline->points.size() == 2;
}

bool isCircular(const Figure& figure) {
    const auto* conic = std::get_if<Conic>(&figure);
    return conic != nullptr && conic->second.norm() >= (1 - 1e-9) * conic->first.norm();
}

Box boundsOf(const Figure& figure) {
    if (const auto* spline = std::get_if<Nurbs>(&figure))
        return spline->bounds();
    const auto& conic = std::get<Conic>(figure);
    Box box(conic.at(conic.from));
    box.extend(conic.at(conic.to));
    for (int axis = 0; axis < 2; ++axis) {
        const double extreme = std::atan2(conic.second[axis], conic.first[axis]);
        const double next = extreme + wholeTurn / 2 * std::ceil((conic.from - extreme) / (wholeTurn / 2));
        for (const double angle : {next, next + wholeTurn / 2})
            box.extend(conic.at(std::min(angle, conic.to)));
    }
    return box;
}

Vec3 nearestOn(const Figure& figure, const Vec3& point) {
    if (const auto* spline = std::get_if<Nurbs>(&figure)) {
        if (!isLine(figure))
            return spline->evaluate(project(*spline, point).parameter).position;
        const Vec3 along = spline->points[1] - spline->points[0];
        return spline->points[0] +
               std::clamp((point - spline->points[0]).dot(along) / along.squaredNorm(), 0.0, 1.0) * along;
    }
    const auto& conic = std::get<Conic>(figure);
    const Vec3 arm = point - conic.centre;
    const double angle = std::atan2(arm.dot(conic.second) / conic.second.squaredNorm(),
                                    arm.dot(conic.first) / conic.first.squaredNorm());
    const double middle = (conic.from + conic.to) / 2;
    return conic.at(std::clamp(middle + std::remainder(angle - middle, wholeTurn), conic.from, conic.to));
}

CurveHandle curveOf(const Figure& figure) {
    if (const auto* spline = std::get_if<Nurbs>(&figure)) {
        if (isLine(figure))
            return GC_MakeSegment(toPoint(spline->points[0]), toPoint(spline->points[1])).Value();
        Nurbs unit = *spline;
        for (double& knot : unit.directions[0].knots)
            knot = (knot - spline->directions[0].front()) / spline->directions[0].length();
        return new Geom_TrimmedCurve(toCurve(unit), 0, 1);
    }
    const Conic conic = onPrincipalAxes(std::get<Conic>(figure));
    const gp_Ax2 axes(toPoint(conic.centre), gp::DZ(), toDirection(conic.first));
    if (isCircular(conic))
        return new Geom_TrimmedCurve(new Geom_Circle(axes, conic.first.norm()), conic.from, conic.to);
    return new Geom_TrimmedCurve(new Geom_Ellipse(axes, conic.first.norm(), conic.second.norm()), conic.from, conic.to);
}

} // namespace caspian::cad
