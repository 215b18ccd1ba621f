#include "core/layout/track.h"

#include <algorithm>
#include <cmath>

namespace caspian::layout {
namespace {

constexpr int tableSize = 512;

/// The fractional index at which a rising table reaches a value.
double indexOf(const std::vector<double>& table, double value) {
    const auto after = std::upper_bound(table.begin() + 1, table.end() - 1, value);
    const double step = *after - *(after - 1);
    return static_cast<double>(after - 1 - table.begin()) + (step > 0 ? (value - *(after - 1)) / step : 0);
}

} // namespace

Track::Track(const std::function<Sample(double)>& curve, double first, double last, bool isClosed)
    : isClosed_(isClosed) {
    const auto parameterAt = [&](double index) { return first + (last - first) * index / tableSize; };
    std::vector<double> lengths{0};
    Vec2 previous = curve(first).position;
    for (int i = 1; i <= tableSize; ++i) {
        const Vec2 next = curve(parameterAt(i)).position;
        lengths.push_back(lengths.back() + (next - previous).norm());
        previous = next;
    }
    length_ = lengths.back();
    for (int i = 0; i <= tableSize; ++i) {
        parameters_.push_back(i == tableSize ? last : parameterAt(indexOf(lengths, length_ * i / tableSize)));
        Sample sample = curve(parameters_.back());
        if (sample.tangent.norm() * (last - first) < 1e-9 * length_) // A doubled control point stops the curve.
            sample.tangent = curve(parameters_.back() + (last - first) * (i == 0 ? 1e-5 : -1e-5)).tangent;
        const Vec2 tangent = sample.tangent.normalized();
        turnings_.push_back(i == 0 ? 0
                                   : turnings_.back() + std::abs(std::atan2(cross(tangents_.back(), tangent),
                                                                            tangents_.back().dot(tangent))));
        positions_.push_back(sample.position);
        tangents_.push_back(tangent);
    }
}

template <class Value>
Value Track::lookUp(const std::vector<Value>& table, double place, const Value& perLap) const {
    const double laps = isClosed_ ? std::floor(place) : 0;
    // A degenerate trial layout asks for places that are not numbers; fmin and fmax keep those in the table.
    const double index = std::fmin(std::fmax(place - laps, 0.0), 1.0) * tableSize;
    const int below = std::min(static_cast<int>(index), tableSize - 1);
    const double share = index - below;
    return (1 - share) * table[below] + share * table[below + 1] + laps * perLap;
}

Vec2 Track::position(double place) const {
    return lookUp<Vec2>(positions_, place, Vec2::Zero());
}

Vec2 Track::tangent(double place) const {
    return lookUp<Vec2>(tangents_, place, Vec2::Zero()).normalized();
}

double Track::parameter(double place) const {
    return lookUp(parameters_, place, parameters_.back() - parameters_.front());
}

double Track::turning(double place) const {
    return lookUp(turnings_, place, turnings_.back());
}

double Track::placeOfTurning(double turning) const {
    const double laps = isClosed_ ? std::floor(turning / turnings_.back()) : 0;
    return laps + indexOf(turnings_, turning - laps * turnings_.back()) / tableSize;
}

} // namespace caspian::layout
