#include "core/spline/knot_vector.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace caspian {

KnotVector KnotVector::fromBreaks(int degree, const std::vector<Break>& breaks) {
    KnotVector result{degree, {}};
    for (std::size_t i = 0; i < breaks.size(); ++i) {
        const bool isEnd = i == 0 || i + 1 == breaks.size();
        result.knots.insert(result.knots.end(), isEnd ? degree + 1 : breaks[i].multiplicity, breaks[i].value);
    }
    return result;
}

std::vector<Break> KnotVector::breaks() const {
    std::vector<Break> result;
    for (const double knot : knots) {
        if (result.empty() || result.back().value != knot)
            result.push_back({knot, 0});
        ++result.back().multiplicity;
    }
    return result;
}

std::vector<double> KnotVector::grevillePoints() const {
    std::vector<double> points(functionCount());
    for (int i = 0; i < functionCount(); ++i) {
        // Summed as offsets, so that a point on a repeated knot is that knot exactly.
        double offsets = 0;
        for (int k = 2; k <= degree; ++k)
            offsets += knots[i + k] - knots[i + 1];
        points[i] = knots[i + 1] + offsets / degree;
    }
    return points;
}

int KnotVector::functionNearest(double t) const {
    const std::vector<double> sites = grevillePoints();
    const auto nearer = [&](double a, double b) { return std::abs(a - t) < std::abs(b - t); };
    return static_cast<int>(std::min_element(sites.begin(), sites.end(), nearer) - sites.begin());
}

std::vector<double> KnotVector::samples(int parts) const {
    std::vector<double> result;
    for (std::size_t i = 0; i + 1 < knots.size(); ++i)
        for (int part = 0; part < parts && knots[i] < knots[i + 1]; ++part)
            result.push_back(knots[i] + (knots[i + 1] - knots[i]) * part / parts);
    result.push_back(back());
    return result;
}

int KnotVector::spanAt(double t) const {
    const auto after = std::upper_bound(knots.begin() + degree + 1, knots.begin() + functionCount(), t);
    return static_cast<int>(after - knots.begin()) - 1;
}

// Cox–de Boor: each function of degree p − 1 feeds the two of degree p that overlap it.
SplineValues KnotVector::evaluate(double t, int span) const {
    SplineValues result; // Only the first degree + 1 entries are set; this is the innermost loop of all geometry.
    result.first = span - degree;
    result.value[0] = 1;
    for (int p = 1; p <= degree; ++p) {
        double rising = 0;
        double risingSlope = 0;
        for (int i = 0; i < p; ++i) {
            const double left = knots[span + 1 + i - p];
            const double right = knots[span + 1 + i];
            const double share = result.value[i] / (right - left);
            result.value[i] = rising + (right - t) * share;
            result.slope[i] = risingSlope - p * share;
            rising = (t - left) * share;
            risingSlope = p * share;
        }
        result.value[p] = rising;
        result.slope[p] = risingSlope;
    }
    return result;
}

std::optional<std::string> KnotVector::defect() const {
    if (degree < 1 || degree > maxDegree)
        return fmt::format("the degree is {}. Use a degree from 1 to {}.", degree, maxDegree);
    if (functionCount() <= degree)
        return fmt::format("degree {} needs at least {} knots, but there are {}. Give the full open knot vector.",
                           degree, 2 * degree + 2, knots.size());
    if (const auto drop = std::is_sorted_until(knots.begin(), knots.end()); drop != knots.end())
        return fmt::format("the knot {} follows the larger {}. List the knots in rising order.", *drop, *(drop - 1));
    const std::vector<Break> all = breaks();
    if (!std::isfinite(length()) || all.front().multiplicity != degree + 1 || all.back().multiplicity != degree + 1)
        return fmt::format("the knot vector is not open. Repeat its first and its last knot exactly {} times.",
                           degree + 1);
    for (std::size_t i = 1; i < all.size(); ++i) {
        if (i + 1 < all.size() && all[i].multiplicity > degree)
            return fmt::format("the inner knot {} stands {} times, which tears the patch. Give it at most {} times.",
                               all[i].value, all[i].multiplicity, degree);
        if (all[i].value - all[i - 1].value < 1e-12 * length())
            return fmt::format("the knots {} and {} differ only by round-off. Make them equal.", all[i - 1].value,
                               all[i].value);
    }
    return std::nullopt;
}

bool mergeBreak(std::vector<Break>& breaks, const Break& added, double tolerance) {
    const auto next = std::lower_bound(breaks.begin(), breaks.end(), added.value - tolerance,
                                       [](const Break& known, double value) { return known.value < value; });
    if (next == breaks.end() || next->value > added.value + tolerance) {
        breaks.insert(next, added);
        return true;
    }
    if (next->multiplicity >= added.multiplicity)
        return false;
    next->multiplicity = added.multiplicity;
    return true;
}

} // namespace caspian
