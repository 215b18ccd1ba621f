#include "core/results/extremes.h"

#include "core/base/parallel.h"

#include <algorithm>

namespace caspian {
namespace {

void include(FieldExtremes& extremes, const Extreme& candidate) {
    if (candidate.value < extremes.lowest.value)
        extremes.lowest = candidate;
    if (candidate.value > extremes.highest.value)
        extremes.highest = candidate;
}

/// The value that would stand at a place near the start if the list were sorted. Most values take one comparison.
template <class Order>
double valueOfRank(const std::vector<double>& values, int rank, Order precedes) {
    std::vector<double> leading(values.begin(), values.begin() + rank + 1);
    const auto shorten = [&] {
        std::nth_element(leading.begin(), leading.begin() + rank, leading.end(), precedes);
        leading.resize(rank + 1);
        return leading.back();
    };
    double bound = shorten();
    for (const double value : std::span(values).subspan(rank + 1)) {
        if (!precedes(value, bound))
            continue;
        leading.push_back(value);
        if (countOf(leading) > 4 * rank)
            bound = shorten();
    }
    return shorten();
}

Range withoutPeaks(const FieldExtremes& found) {
    // A peak is an extreme that stands further outside the bulk than half the bulk's own width.
    const double reach = 0.5 * (found.bulk.high - found.bulk.low);
    if (reach == 0) // All that there is to see is in the peak, as where a material has just begun to yield.
        return {found.lowest.value, found.highest.value};
    return {found.bulk.low - found.lowest.value > reach ? found.bulk.low : found.lowest.value,
            found.highest.value - found.bulk.high > reach ? found.bulk.high : found.highest.value};
}

} // namespace

FieldExtremes findExtremes(Field field, const Surface& surface, const std::vector<State>& states,
                           const SingularZones* leftOut) {
    FieldExtremes extremes;
    std::vector<double> values;
    values.reserve(states.size());
    for (std::size_t i = 0; i < states.size(); ++i) {
        if (leftOut != nullptr && leftOut->contains(surface.locations[i]))
            continue;
        const double value = values.emplace_back(fieldValue(field, states[i]));
        if (value < extremes.lowest.value || value > extremes.highest.value)
            include(extremes, {value, surface.positions[i], surface.locations[i]});
    }
    if (values.empty()) // A coarse mesh can lie in singular zones with all its surface.
        return leftOut != nullptr ? findExtremes(field, surface, states) : extremes;
    const int tail = countOf(values) / 200;
    extremes.bulk = {valueOfRank(values, tail, std::less()), valueOfRank(values, tail, std::greater())};
    return extremes;
}

Extremes findExtremes(const Surface& surface, const std::vector<State>& states, const SingularZones* leftOut) {
    Extremes extremes;
    parallelFor(countOf(fields), [&](int f) { extremes[f] = findExtremes(fields[f].value, surface, states, leftOut); });
    return extremes;
}

double largestStrainOf(const Extremes& extremes) {
    return std::max(rowOf(extremes, Field::E1).highest.value, -rowOf(extremes, Field::E3).lowest.value);
}

bool hasSearchedInterior(const Mesh& mesh) {
    constexpr int mostElements = 40000;
    return mesh.dimension == 3 && mesh.elementCount() <= mostElements;
}

void searchInterior(const Solution& solution, Extremes& extremes, const Job& job) {
    if (!hasSearchedInterior(solution.mesh()))
        return;
    for (int patch = 0; patch < countOf(solution.mesh().patches); ++patch) {
        const Index3 counts = solution.mesh().patches[patch].elementCounts();
        std::vector<Extremes> layers(counts[2]);
        parallelFor(counts[2], [&](int layer) {
            forEachIndex({counts[0], counts[1], 1}, [&](Index3 element) {
                job.throwIfStopped();
                element[2] = layer;
                const ElementField field(solution, patch, element);
                forEachIndex({3, 3, 3}, [&](const Index3& i) {
                    const Location location{patch, element, toVec(i) / 2};
                    const PointState point = field.at(location.local);
                    const FieldValues values = fieldValuesOf(point.state);
                    for (int f = 0; f < countOf(fields); ++f)
                        include(layers[layer][f], {values[f], point.position, location});
                });
            });
        });
        for (const Extremes& layer : layers) {
            for (int f = 0; f < countOf(fields); ++f) {
                include(extremes[f], layer[f].lowest);
                include(extremes[f], layer[f].highest);
            }
        }
    }
}

Range legendRangeOver(const View& view, std::span<const Extremes> steps) {
    Extremes overall = steps.front();
    for (const Extremes& step : steps) {
        for (int f = 0; f < countOf(fields); ++f) {
            include(overall[f], step[f].lowest);
            include(overall[f], step[f].highest);
            overall[f].bulk = {std::min(overall[f].bulk.low, step[f].bulk.low),
                               std::max(overall[f].bulk.high, step[f].bulk.high)};
        }
    }
    return legendRange(view, overall);
}

Range legendRange(const View& view, const Extremes& extremes) {
    if (view.field == Field::YieldedZone) // The difference of two such zones can be −1.
        return {std::min(0.0, rowOf(extremes, view.field).lowest.value), 1};
    if (view.scale == Scale::Fixed && view.range.low < view.range.high)
        return view.range;
    const FieldExtremes& found = rowOf(extremes, view.field);
    Range range = view.scale == Scale::Extremes ? Range{found.lowest.value, found.highest.value} : withoutPeaks(found);
    if (view.scale == Scale::PositivePeak && found.highest.value > 0)
        range = {isSigned(view.field) ? -found.highest.value : 0, found.highest.value};

    // Round-off must not fill the legend: a uniform field gets a range around its value.
    double magnitude = 0;
    for (const auto& other : fields)
        if (other.quantity == rowOf(fields, view.field).quantity && other.sign != Sign::ZeroOrOne)
            magnitude = std::max({magnitude, std::abs(rowOf(extremes, other.value).bulk.low),
                                  std::abs(rowOf(extremes, other.value).bulk.high)});
    if (range.high - range.low > 1e-7 * magnitude)
        return range;
    const double middle = std::abs(range.high) > 1e-7 * magnitude ? range.high : 0;
    const double margin = middle != 0 ? 0.1 * std::abs(middle) : magnitude > 0 ? 0.1 * magnitude : 1;
    return {isSigned(view.field) || middle > 0 ? middle - margin : 0, middle + margin};
}

} // namespace caspian
