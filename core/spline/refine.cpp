#include "core/spline/refine.h"

#include <algorithm>

namespace caspian {
namespace {

constexpr double knotTolerance = 1e-10;

/// A shape with the given knots, whose control point at each index is the old one at `source(index)`.
template <class Source>
Nurbs rearranged(const Nurbs& shape, std::vector<KnotVector> directions, Source source) {
    Nurbs result{std::move(directions), {}, {}};
    forEachIndex(result.counts(), [&](const Index3& index) {
        const int from = flatIndex(source(index), shape.counts());
        result.points.push_back(shape.points[from]);
        result.weights.push_back(shape.weights[from]);
    });
    return result;
}

} // namespace

// The collocation matrix is banded and totally positive, so elimination needs no pivoting.
void interpolateAtGreville(const KnotVector& knots, Eigen::MatrixXd& values) {
    const int p = knots.degree;
    const int n = knots.functionCount();
    Eigen::MatrixXd band = Eigen::MatrixXd::Zero(n, 2 * p + 1);
    const auto entry = [&](int row, int column) -> double& { return band(row, column - row + p); };
    const std::vector<double> sites = knots.grevillePoints();
    for (int row = 0; row < n; ++row) {
        const SplineValues basis = knots.evaluate(sites[row]);
        for (int k = 0; k <= p; ++k)
            if (std::abs(basis.first + k - row) <= p)
                entry(row, basis.first + k) = basis.value[k];
    }
    for (int pivot = 0; pivot < n; ++pivot) {
        const int last = std::min(pivot + p, n - 1);
        for (int row = pivot + 1; row <= last; ++row) {
            const double factor = entry(row, pivot) / entry(pivot, pivot);
            for (int column = pivot; column <= last; ++column)
                entry(row, column) -= factor * entry(pivot, column);
            values.row(row) -= factor * values.row(pivot);
        }
    }
    for (int row = n - 1; row >= 0; --row) {
        for (int column = row + 1; column <= std::min(row + p, n - 1); ++column)
            values.row(row) -= entry(row, column) * values.row(column);
        values.row(row) /= entry(row, row);
    }
}

Nurbs inBasis(const Nurbs& shape, int direction, const KnotVector& target) {
    const KnotVector& source = shape.directions[direction];
    if (source == target)
        return shape;
    Nurbs result{shape.directions, {}, {}};
    result.directions[direction] = target;
    const Index3 sourceCounts = shape.counts();
    const Index3 targetCounts = result.counts();
    result.points.resize(product(targetCounts));
    result.weights.resize(result.points.size());

    std::vector<SplineValues> atSites;
    for (const double site : target.grevillePoints())
        atSites.push_back(source.evaluate(site));

    Index3 lines = sourceCounts;
    lines[direction] = 1;
    Eigen::MatrixXd values(target.functionCount(), 4);
    forEachIndex(lines, [&](Index3 index) {
        // Offsets from the line's first point and weight keep whatever is constant along the line exactly so.
        const Vec3 origin = shape.points[flatIndex(index, sourceCounts)];
        const double firstWeight = shape.weights[flatIndex(index, sourceCounts)];
        values.setZero();
        for (int row = 0; row < countOf(atSites); ++row) {
            for (int k = 0; k <= source.degree; ++k) {
                index[direction] = atSites[row].first + k;
                const int from = flatIndex(index, sourceCounts);
                const double share = atSites[row].value[k];
                values.block<1, 3>(row, 0) += share * shape.weights[from] * (shape.points[from] - origin).transpose();
                values(row, 3) += share * (shape.weights[from] - firstWeight);
            }
        }
        interpolateAtGreville(target, values);
        for (int row = 0; row < countOf(atSites); ++row) {
            index[direction] = row;
            const int to = flatIndex(index, targetCounts);
            result.weights[to] = firstWeight + values(row, 3);
            result.points[to] = origin + values.block<1, 3>(row, 0).transpose() / result.weights[to];
        }
        if (target.back() == source.back()) {
            const int to = flatIndex(index, targetCounts);
            index[direction] = sourceCounts[direction] - 1;
            result.points[to] = shape.points[flatIndex(index, sourceCounts)];
        }
    });
    return result;
}

Nurbs elevated(const Nurbs& shape, int direction, int degree) {
    const KnotVector& knots = shape.directions[direction];
    degree = std::max(degree, knots.degree);
    std::vector<Break> breaks = knots.breaks();
    for (Break& knot : breaks)
        knot.multiplicity += degree - knots.degree;
    return inBasis(shape, direction, KnotVector::fromBreaks(degree, breaks));
}

Nurbs withKnots(const Nurbs& shape, int direction, const std::vector<double>& knots) {
    const KnotVector& old = shape.directions[direction];
    const double tolerance = knotTolerance * old.length();
    std::vector<Break> breaks = old.breaks();
    for (const double knot : knots) {
        const auto same = std::find_if(breaks.begin(), breaks.end(),
                                       [&](const Break& known) { return std::abs(known.value - knot) <= tolerance; });
        const int multiplicity = same == breaks.end() ? 1 : same->multiplicity + 1;
        if (knot > old.front() && knot < old.back() && multiplicity <= old.degree)
            mergeBreak(breaks, {knot, multiplicity}, tolerance);
    }
    return inBasis(shape, direction, KnotVector::fromBreaks(old.degree, breaks));
}

Nurbs segment(const Nurbs& shape, int direction, double from, double to) {
    const KnotVector& old = shape.directions[direction];
    const double margin = 1e-8 * (to - from);
    std::vector<Break> breaks{{from, 1}};
    for (const Break& knot : old.breaks())
        if (knot.value > from + margin && knot.value < to - margin)
            breaks.push_back(knot);
    breaks.push_back({to, 1});
    return inBasis(shape, direction, KnotVector::fromBreaks(old.degree, breaks));
}

Nurbs reversed(const Nurbs& shape, int direction) {
    const KnotVector& old = shape.directions[direction];
    std::vector<KnotVector> directions = shape.directions;
    std::transform(old.knots.rbegin(), old.knots.rend(), directions[direction].knots.begin(),
                   [&](double knot) { return knot == old.front() ? old.back() : old.front() + (old.back() - knot); });
    return rearranged(shape, std::move(directions), [&](Index3 index) {
        index[direction] = old.functionCount() - 1 - index[direction];
        return index;
    });
}

Nurbs transposed(const Nurbs& shape, int first, int second) {
    std::vector<KnotVector> directions = shape.directions;
    std::swap(directions[first], directions[second]);
    return rearranged(shape, std::move(directions), [&](Index3 index) {
        std::swap(index[first], index[second]);
        return index;
    });
}

} // namespace caspian
