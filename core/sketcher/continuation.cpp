#include "core/sketcher/continuation.h"

#include "core/model/constraint_checks.h"
#include "core/sketcher/equations.h"

#include <map>
#include <set>

namespace caspian {
namespace {

Entity ownerOf(const Entity& entity) {
    return entity.isOfCurve() ? entity.curve() : entity;
}

bool areAllMet(const Sketch& sketch, const Goals& goals) {
    const double tolerance = toleranceOf(sketch);
    return std::all_of(goals.begin(), goals.end(), [&](const Constraint& goal) {
        return fitsItsKind(sketch, goal) && isMet(sketch, goal, tolerance);
    });
}

/// Whether a curve has shrunk to nothing or turned inside out.
bool hasCollapsed(const Curve& before, const Curve& after, double shortest) {
    const Vec3 chord = after.points.back() - after.points.front();
    if (before == after || after.kind == CurveKind::Spline || after.kind == CurveKind::EllipseArc)
        return false;
    if (!(chord.norm() > shortest))
        return true;
    if (after.kind == CurveKind::Line)
        return chord.dot(before.points[1] - before.points[0]) <= 0;
    return !carrierOf(after) || std::abs(turnOf(after) - turnOf(before)) > 3;
}

/// The shares of the way at which to stop. No length grows or shrinks by more than half from one to the next.
std::vector<double> stopsToward(const Sketch& start, const Goals& goals) {
    const double size = boundsOf(start.curves).diagonal().norm();
    double count = 1;
    double widestRatio = 1;
    for (const Constraint& goal : goals) {
        if (!goal.isDimension())
            continue;
        const double from = measuredValue(start, goal);
        const double to = goal.value.number().value_or(from);
        if (goal.kind == ConstraintKind::Angle || goal.isSigned() || from < 1e-6 * size)
            count = std::max(count, std::abs(to - from) / (goal.kind == ConstraintKind::Angle ? 20 : 0.25 * size));
        else if (std::abs(std::log(to / from)) > std::abs(std::log(widestRatio)))
            widestRatio = to / from;
    }
    const int steps =
        static_cast<int>(std::ceil(std::min(std::max(count, std::abs(std::log(widestRatio)) / 0.4), 40.0)));
    std::vector<double> stops;
    for (int step = 1; step < steps; ++step) {
        const double share = 1.0 * step / steps;
        stops.push_back(std::abs(widestRatio - 1) < 0.1 ? share
                                                        : (std::pow(widestRatio, share) - 1) / (widestRatio - 1));
    }
    stops.push_back(1);
    return stops;
}

struct Attempt {
    std::optional<Sketch> sketch = std::nullopt;
    std::optional<int> collapsedCurve = std::nullopt;
};

Attempt attemptToReach(const Sketch& start, const Goals& goals, const Job& job) {
    Sketch sketch = start;
    for (const double share : stopsToward(start, goals)) {
        job.throwIfStopped();
        Goals onTheWay = goals;
        for (Constraint& goal : onTheWay)
            if (goal.isDimension())
                goal.value = std::lerp(measuredValue(start, goal), goal.value.number().value_or(0), share);
        Sketch next = afterSolverRun(sketch, onTheWay);
        const double shortest = 50 * toleranceOf(next);
        for (int curve = 0; curve < countOf(next.curves); ++curve)
            if (hasCollapsed(sketch.curves[curve], next.curves[curve], shortest))
                return {.collapsedCurve = curve};
        if (!areAllMet(next, onTheWay))
            return {};
        sketch = std::move(next);
    }
    return {sketch};
}

double largestShift(const Sketch& before, const Sketch& after) {
    double largest = 0;
    for (std::size_t curve = 0; curve < before.curves.size(); ++curve)
        for (std::size_t i = 0; i < before.curves[curve].points.size(); ++i)
            largest = std::max(largest, (after.curves[curve].points[i] - before.curves[curve].points[i]).norm());
    return largest;
}

} // namespace

Goals goalsTiedTo(const Goals& goals, const Goals& seeds) {
    std::multimap<Entity, int> goalsByOwner;
    for (int i = 0; i < countOf(goals); ++i)
        for (const Entity& entity : goals[i].entities)
            if (entity.index >= 0)
                goalsByOwner.emplace(ownerOf(entity), i);
    std::set<int> found;
    for (Goals open = seeds; !open.empty();) {
        const Constraint goal = open.back();
        open.pop_back();
        for (const Entity& entity : goal.entities)
            while (const auto node = goalsByOwner.extract(ownerOf(entity)))
                if (found.insert(node.mapped()).second)
                    open.push_back(goals[node.mapped()]);
    }
    Goals tied;
    for (const int i : found)
        tied.push_back(goals[i]);
    return tied;
}

int trialsAllowedFor(const Goals& goals) {
    return std::max(10, 8000 / std::max(40, countOf(goals)));
}

std::optional<Sketch> reach(const Sketch& start, const Goals& goals, const Job& job) {
    return attemptToReach(start, goals, job).sketch;
}

std::optional<Sketch> reachKeepingLines(const Sketch& start, Goals& goals, const Job& job) {
    for (Goals tried = goals; tried.size() < goals.size() + 8;) {
        const Attempt attempt = attemptToReach(start, tried, job);
        if (attempt.sketch)
            goals = tried;
        if (!attempt.collapsedCurve || start.curves[*attempt.collapsedCurve].kind != CurveKind::Line)
            return attempt.sketch;
        const int line = *attempt.collapsedCurve;
        Constraint length{ConstraintKind::Distance, {{EntityKind::Start, line}, {EntityKind::End, line}}};
        length.value = measuredValue(start, length);
        if (contains(tried, length))
            break;
        tried.push_back(length);
    }
    return std::nullopt;
}

Sketch leastChanged(const Sketch& start, Goals goals, Sketch solution, const Job& job) {
    // A hold that throws something else far away does more harm than good.
    const double farthest = 5 * largestShift(start, solution);
    int trialsLeft = trialsAllowedFor(goals);
    for (const Goals& hold : holdsOf(start, goals)) {
        Goals more = goals;
        more.insert(more.end(), hold.begin(), hold.end());
        if (areAllMet(solution, hold)) {
            goals = std::move(more);
        } else if (trialsLeft-- > 0) {
            if (auto held = reach(start, more, job); held && largestShift(start, *held) <= farthest) {
                solution = std::move(*held);
                goals = std::move(more);
            }
        }
    }
    // One more run takes the last digits of error out.
    Sketch polished = afterSolverRun(solution, goals);
    return areAllMet(polished, goals) ? polished : solution;
}

} // namespace caspian
