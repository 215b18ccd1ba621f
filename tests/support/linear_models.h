#pragma once

#include "core/edit/sweeps.h"
#include "core/element/element_types.h"
#include "tests/support/models.h"

namespace caspian::test {

inline std::vector<Formula> formulas(std::initializer_list<const char*> texts) {
    std::vector<Formula> result;
    for (const char* text : texts)
        result.push_back(Formula::parse(text));
    return result;
}

inline Problem transformed(Problem problem, const Eigen::Affine3d& motion) {
    for (Patch& patch : problem.patches)
        for (Vec3& point : patch.shape.points)
            point = motion * point;
    for (Probe& probe : problem.probes)
        probe.at = motion * probe.at;
    problem.sweep.reset();
    return problem;
}

/// Four patches between the radii 1 and 2, with E = 3 and ν = 0.4999. As a solid it is 1.5 long.
inline Problem bareRing(int dimension = 2) {
    Problem problem = problemNamed("faults/ring-spins", ElementType::Mixed, 6);
    problem.supports.clear();
    problem.loads.clear();
    problem.probes.clear();
    if (dimension == 3)
        extrude(problem, 1.5);
    return problem;
}

inline Load traction(const Region& region, std::vector<Formula> values) {
    return {{{region}}, LoadKind::Traction, std::move(values)};
}

/// Every element with the direct solver, and those that can be iterated with the other too.
inline void forEachSolution(const Problem& problem, const std::function<void(const Solution&)>& check) {
    const auto model = discretize(problem);
    for (const auto& element : elementTypes)
        for (const Solver solver : {Solver::Direct, Solver::Iterative})
            if (solver == Solver::Direct || element.iterable.allows(problem))
                check(solve(model, {element.value, 3}, {}, {solver}));
}

} // namespace caspian::test
