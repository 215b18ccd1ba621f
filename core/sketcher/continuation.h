#pragma once

#include "core/base/job.h"
#include "core/sketcher/holds.h"

namespace caspian {

/// The goals that are tied to the curves or points of `seeds`, directly or through other goals.
Goals goalsTiedTo(const Goals& goals, const Goals& seeds);

/// How many trial solutions a search among these goals may take: fewer where each is dear.
int trialsAllowedFor(const Goals& goals);

/// The sketch moved until it meets the goals. It goes there in steps, so that no curve flips over to a mirrored
/// solution. Nothing if the goals conflict, or a curve would shrink to a point on the way.
std::optional<Sketch> reach(const Sketch& start, const Goals& goals, const Job& job);

/// The same, but a line that would vanish keeps its length instead, if the goals allow that. They gain such lengths.
std::optional<Sketch> reachKeepingLines(const Sketch& start, Goals& goals, const Job& job);

/// A solution of the goals that leaves as much as possible where it was in `start`, given any `solution` of them.
/// The solver alone would spread a change over every point that is free to move.
Sketch leastChanged(const Sketch& start, Goals goals, Sketch solution, const Job& job);

} // namespace caspian
