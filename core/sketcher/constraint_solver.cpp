#include "core/sketcher/constraint_solver.h"

#include "core/model/constraint_checks.h"
#include "core/model/descriptions.h"
#include "core/sketcher/continuation.h"

#include <fmt/core.h>

namespace caspian {
namespace {

/// The constraints, with each dimension at the value that it has now.
Goals presentGoals(const Sketch& sketch) {
    Goals goals = sketch.constraints;
    for (Constraint& goal : goals)
        if (goal.isDimension())
            goal.value = measuredValue(sketch, goal);
    return goals;
}

Goals withTiedGoals(const Goals& goals, const Goals& added) {
    Goals all = goalsTiedTo(goals, added);
    all.insert(all.end(), added.begin(), added.end());
    return all;
}

/// The numbers of the sketch's constraints, any one of which would have to go for `wanted` to be reached. Dimensions
/// are the likeliest cause, and joints the least likely, so only the first sort that has any is listed.
std::vector<int> obstaclesTo(const Sketch& sketch, const Goals& goals, const Goals& wanted, const Job& job) {
    const Goals tied = goalsTiedTo(goals, wanted);
    const auto sortOf = [](const Constraint& goal) {
        return goal.isDimension() ? 0 : goal.kind == ConstraintKind::Coincident ? 2 : 1;
    };
    std::vector<int> obstacles;
    int trialsLeft = trialsAllowedFor(tied);
    for (int sort = 0; sort < 3 && obstacles.empty(); ++sort) {
        for (int i = countOf(goals) - 1; i >= 0; --i) {
            if (sortOf(goals[i]) != sort || !contains(tied, goals[i]) || contains(wanted, goals[i]) ||
                trialsLeft-- <= 0)
                continue;
            Goals others = tied;
            std::erase_if(others, [&](const Constraint& goal) { return goal == goals[i] || contains(wanted, goal); });
            others.insert(others.end(), wanted.begin(), wanted.end());
            if (reachKeepingLines(sketch, others, job))
                obstacles.push_back(i);
        }
    }
    return obstacles;
}

std::string namesOf(const Sketch& sketch, const std::vector<int>& constraints) {
    constexpr int most = 3;
    std::vector<std::string> names;
    for (int i = 0; i < std::min(most, countOf(constraints)); ++i)
        names.push_back("the " + describe(sketch, sketch.constraints[constraints[i]]));
    if (countOf(constraints) > most)
        names.push_back(fmt::format("{} more", countOf(constraints) - most));
    return joined(names, ", and ");
}

Error conflictOf(const Sketch& sketch, const Goals& goals, const Goals& unmet, const Job& job) {
    const int index = static_cast<int>(std::find(goals.begin(), goals.end(), unmet.back()) - goals.begin());
    std::string subject = placeOfConstraint(sketch, index).label;
    if (unmet.back().isDimension() && !sketch.constraints[index].value.number())
        subject += fmt::format(", now {:.6g},", unmet.back().value.number().value_or(0));
    std::vector<int> obstacles = obstaclesTo(sketch, goals, unmet, job);
    if (obstacles.empty() && unmet.size() > 1)
        obstacles = obstaclesTo(sketch, goals, {unmet.back()}, job);
    if (obstacles.empty())
        return badInput(subject + " cannot be met: a curve would vanish or turn inside out. Choose a value nearer to "
                                  "the present one, or delete the constraints that hold its neighbours.",
                        {Topic::Constraint, index});
    return badInput(
        fmt::format("{} conflicts with {}. Change or delete one of them.", subject, namesOf(sketch, obstacles)),
        {Topic::Constraint, obstacles.front()});
}

/// A dimension at a value a little above and a little below its present one.
std::array<Constraint, 2> nudged(const Sketch& sketch, const Constraint& dimension) {
    const double value = measuredValue(sketch, dimension);
    const double step =
        dimension.kind == ConstraintKind::Angle ? 0.5 : std::max(1e-2 * std::abs(value), 100 * toleranceOf(sketch));
    std::array nearby{dimension, dimension};
    nearby[0].value = value + step;
    nearby[1].value = value - step;
    return nearby;
}

Sketch withEndsFollowing(Sketch sketch, int curve, int point, const Vec3& to) {
    const Curve moved = sketch.curves[curve];
    const Vec3 from = moved.points[point];
    const auto isCentred = [](const Curve& other) {
        return other.kind == CurveKind::Circle || other.kind == CurveKind::EllipseArc;
    };
    if (isCentred(moved) && point == 0) {
        for (Vec3& other : sketch.curves[curve].points)
            other += to - from;
        return sketch;
    }
    const double tolerance = 1e-9 * (moved.points[0] - moved.points[1]).norm();
    for (Curve& other : sketch.curves)
        for (std::size_t i = isCentred(other) ? 1 : 0; i < other.points.size(); ++i)
            if ((other.points[i] - from).norm() <= tolerance && (other.kind != CurveKind::Circle || other == moved))
                other.points[i] = to;
    return sketch;
}

/// What dragging a point asks for, and what to settle for if that is impossible. Empty for a point that no constraint
/// can refer to.
std::vector<Goals> wishesOfDrag(const Sketch& sketch, int index, int point, Vec3 to) {
    Curve curve = sketch.curves[index];
    Entity entity{point == 0 ? EntityKind::Start : EntityKind::End, index};
    if (curve.kind == CurveKind::Circle && point == 1)
        return {
            {{ConstraintKind::Radius, {entity.curve()}, std::max((to - curve.points[0]).norm(), toleranceOf(sketch))}}};
    if (point == 0 && (curve.kind == CurveKind::Circle || curve.kind == CurveKind::EllipseArc)) {
        entity.kind = EntityKind::Centre;
    } else if (curve.kind == CurveKind::Arc && point == 1) {
        entity.kind = EntityKind::Middle;
        curve.points[1] = to;
        to = pointOf(curve, EntityKind::Middle).value_or(to);
    } else if (curve.kind == CurveKind::EllipseArc || (point > 0 && point + 1 < countOf(curve.points))) {
        return {};
    }
    const Vec3 step = (to - positionOf(sketch, entity)).cwiseAbs();
    if (!step.allFinite())
        return {};
    const int main = step.x() >= step.y() ? 0 : 1;
    const Constraint along = pinned(entity, main, to[main]);
    const Constraint across = pinned(entity, 1 - main, to[1 - main]);
    return {{along, across}, {along}, {across}};
}

std::optional<Sketch> meeting(const Sketch& sketch, Goals goals, const Job& job) {
    const auto solution = reachKeepingLines(sketch, goals, job);
    return solution ? std::optional(leastChanged(sketch, goals, *solution, job)) : std::nullopt;
}

Goals unmetAmong(const Sketch& sketch, Goals goals) {
    const double tolerance = toleranceOf(sketch);
    std::erase_if(goals, [&](const Constraint& goal) { return isMet(sketch, goal, tolerance); });
    return goals;
}

} // namespace

Sketch solvedSketch(const Sketch& sketch, const std::vector<Parameter>& parameters, const Job& job) {
    const Goals goals = evaluatedConstraints(sketch, parameters);
    const Goals unmet = unmetAmong(sketch, goals);
    if (unmet.empty())
        return sketch;
    if (const auto solution = meeting(sketch, goalsTiedTo(goals, unmet), job))
        return *solution;
    throw conflictOf(sketch, goals, unmet, job);
}

bool isFree(const Sketch& sketch, const Constraint& dimension, const Job& job) {
    const std::array nearby = nudged(sketch, dimension);
    return std::any_of(nearby.begin(), nearby.end(), [&](const Constraint& goal) {
        return reach(sketch, withTiedGoals(presentGoals(sketch), {goal}), job).has_value();
    });
}

void requireFree(const Sketch& sketch, const Constraint& dimension, const Job& job) {
    if (isFree(sketch, dimension, job))
        return;
    const std::vector<int> obstacles = obstaclesTo(sketch, presentGoals(sketch), {nudged(sketch, dimension)[0]}, job);
    throw badInput(fmt::format("This {} already follows from {}. Change or delete that instead.",
                               lowercase(labelOf(dimension)),
                               obstacles.empty() ? "the other constraints" : namesOf(sketch, obstacles)),
                   {Topic::Constraint, obstacles.empty() ? -1 : obstacles.front()});
}

Sketch withPointMoved(const Sketch& sketch, int curve, int point, const Vec3& to, const Job& job) {
    if (sketch.constraints.empty())
        return withEndsFollowing(sketch, curve, point, to);
    const Goals goals = presentGoals(sketch);
    const std::vector<Goals> wishes = wishesOfDrag(sketch, curve, point, to);
    for (const Goals& wish : wishes) {
        const Goals all = withTiedGoals(goals, wish);
        if (const auto solution = reach(sketch, all, job))
            return leastChanged(sketch, all, *solution, job);
    }
    if (!wishes.empty())
        return sketch;
    Sketch moved = withEndsFollowing(sketch, curve, point, to);
    if (!std::all_of(goals.begin(), goals.end(), [&](const Constraint& goal) { return fitsItsKind(moved, goal); }))
        return sketch;
    const Goals unmet = unmetAmong(moved, goals);
    return unmet.empty() ? moved : meeting(moved, goalsTiedTo(goals, unmet), job).value_or(sketch);
}

} // namespace caspian
