#include "core/analysis/parameter_study.h"

#include "core/analysis/accuracy_check.h"
#include "core/model/places.h"

namespace caspian {
namespace {

/// What the search for singular points may add to each value.
constexpr double singularSearchSeconds = 2;

/// A model that has lost part of a support, a load or a contact would solve, but would no longer be the one that is
/// studied.
void requireSameConditions(const Problem& before, const Problem& after) {
    const auto require = [](const Site& was, const Site& is, const Place& place) {
        if (is.lostRegion && !was.lostRegion)
            throw badInputAt(place, "A side that it acts on no longer exists. Choose a value that keeps that side.");
    };
    for (int i = 0; i < countOf(before.supports); ++i)
        require(before.supports[i].site, after.supports.at(i).site, placeOfSupport(i));
    for (int i = 0; i < countOf(before.loads); ++i)
        require(before.loads[i].site, after.loads.at(i).site, placeOfLoad(before, i));
    for (int i = 0; i < countOf(before.obstacles); ++i)
        require(before.obstacles[i].against.value_or(Site()), after.obstacles.at(i).against.value_or(Site()),
                placeOfObstacle(before, i));
}

} // namespace

Range suggestedRange(const Problem& problem, const Parameter& parameter) {
    const auto isItsRatio = [&](const Material& material) { return material.poissonsRatio.text() == parameter.name; };
    if (std::any_of(problem.materials.begin(), problem.materials.end(), isItsRatio))
        return parameter.value > 0.45 ? Range{0.459, 0.499} : Range{0.05, 0.45};
    if (parameter.value == 0)
        return {0, 1};
    const double middle = roundedTo(parameter.value, 3);
    return {middle - std::abs(middle) / 2, middle + std::abs(middle) / 2};
}

std::vector<double> evenValues(const Range& range, int count) {
    std::vector<double> values;
    for (int i = 0; i < count; ++i) {
        const double value = std::lerp(range.low, range.high, count > 1 ? i / (count - 1.0) : 0);
        // As they would be typed: 0.3 and not 0.30000000000000004.
        values.push_back(std::abs(value) < 1e-12 * std::abs(range.high - range.low) && i > 0 ? 0
                                                                                             : roundedTo(value, 12));
    }
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return values;
}

StudiedValue ParameterStudy::solveAt(const Parameter& value, const Job& job) const {
    std::vector<StudyCase> atValue = cases;
    for (StudyCase& settings : atValue)
        settings.parameter = value;
    StudiedValue found;
    Problem built = problem;
    try {
        found.notices = setParameter(built, value, job.part(0, 0.1));
        requireSameConditions(problem, built);
    } catch (const Error& error) {
        for (const StudyCase& settings : atValue)
            found.failures.push_back({settings, error});
        return found;
    }
    found.problem = std::make_shared<const Problem>(built);
    const auto singularPoints = singularPointsOf(built, singularSearchSeconds, job.part(0.1, 0.5));
    const Job solving = job.part(0.5, 1);
    for (int i = 0; i < countOf(atValue); ++i) {
        const Job part = solving.part(1.0 * i / countOf(atValue), (i + 1.0) / countOf(atValue));
        try {
            Problem varied = built;
            atValue[i].applyTo(varied);
            const Solution solution = solve(varied, part, options);
            StudyPoint point = studyPointOf(atValue[i], solution, summarize(solution, job.quiet()));
            point.peaks = findPeaks(solution, singularPoints, job.quiet());
            if (onSolved)
                onSolved(solution, point);
            found.points.push_back(std::move(point));
        } catch (const Error& error) {
            found.failures.push_back({atValue[i], error});
        }
    }
    return found;
}

} // namespace caspian
