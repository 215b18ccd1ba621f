#include "core/spline/measure.h"

#include "core/spline/quadrature.h"

#include <algorithm>
#include <cmath>

namespace caspian {
namespace {

template <class Integrand>
double integrate(const Nurbs& shape, int pointsPerSpan, int partsPerSpan, Integrand integrand) {
    const Lattice spans(shape, partsPerSpan);
    const std::vector<QuadraturePoint> rule = gaussRule(shape.dimension(), pointsPerSpan);
    double sum = 0;
    spans.forEachCell([&](const Vec3& start, const Vec3& size) {
        for (const QuadraturePoint& point : rule)
            sum += point.weight * size.head(shape.dimension()).prod() *
                   integrand(shape.evaluate(start + point.at.cwiseProduct(size)).tangents);
    });
    return sum;
}

/// The Gauss-Newton step toward `gap`, with directions that press against their end of the range held still.
Vec3 boundedStep(const Nurbs& shape, const Vec3& parameter, Mat3 tangents, const Vec3& gap) {
    Vec3 ranges = Vec3::Zero();
    for (int d = 0; d < shape.dimension(); ++d) {
        const KnotVector& knots = shape.directions[d];
        const double pull = tangents.col(d).dot(gap);
        const bool held = (parameter[d] <= knots.front() && pull < 0) || (parameter[d] >= knots.back() && pull > 0);
        ranges[d] = held ? 0 : knots.length();
    }
    tangents *= ranges.asDiagonal();
    Mat3 normal = tangents.transpose() * tangents;
    const double scale = normal.trace();
    if (!(scale > 0))
        return Vec3::Zero();
    normal /= scale;
    for (int d = 0; d < 3; ++d)
        normal(d, d) += normal(d, d) > 0 ? 1e-12 * normal(d, d) : 1;
    return ranges.cwiseProduct(normal.inverse() * (tangents.transpose() * gap / scale));
}

} // namespace

double jacobian(const Mat3& tangents, int dimension) {
    return dimension == 2 ? tangents.topLeftCorner<2, 2>().determinant() : tangents.determinant();
}

double jacobianAlong(const Mat3& tangents, const std::vector<int>& directions) {
    switch (directions.size()) {
    case 0:
        return 1;
    case 1:
        return tangents.col(directions[0]).norm();
    case 2:
        return tangents.col(directions[0]).cross(tangents.col(directions[1])).norm();
    default:
        return std::abs(tangents.determinant());
    }
}

Vec3 outwardNormal(const Mat3& tangents, int dimension, const Part& side, double handedness) {
    const int across = side.normalDirection();
    Mat3 frame = tangents;
    if (dimension == 2)
        frame.col(2) = Vec3::UnitZ();
    const Vec3 normal = frame.col((across + 1) % 3).cross(frame.col((across + 2) % 3));
    return normal.stableNormalized() * (side.extents[across] == Extent::End ? handedness : -handedness);
}

double measure(const Nurbs& shape) {
    const std::vector<int> directions = Part().freeDirections(shape.dimension());
    const int parts = countOf(shape.points) < 500 ? 2 : 1;
    return integrate(shape, 8, parts, [&](const Mat3& tangents) { return jacobianAlong(tangents, directions); });
}

double handednessOf(const Nurbs& patch) {
    const auto signedDensity = [&](const Mat3& tangents) { return jacobian(tangents, patch.dimension()); };
    return integrate(patch, 3, 1, signedDensity) < 0 ? -1 : 1;
}

Lattice::Lattice(const Nurbs& shape, int partsPerSpan) {
    for (int d = 0; d < shape.dimension(); ++d)
        lines[d] = shape.directions[d].samples(partsPerSpan);
}

Lattice Lattice::atLeast(const Nurbs& shape, int parts, int partsPerSpan) {
    Lattice lattice(shape, 1);
    for (int d = 0; d < shape.dimension(); ++d) {
        const int spans = countOf(lattice.lines[d]) - 1;
        lattice.lines[d] = shape.directions[d].samples(std::max(partsPerSpan, (parts + spans - 1) / spans));
    }
    return lattice;
}

std::vector<Vec3> foldedPoints(const Nurbs& patch) {
    const bool isPlane = patch.dimension() == 2;
    const Lattice lattice = Lattice::atLeast(patch, isPlane ? 40 : 12, isPlane ? 6 : 2);
    const double handedness = handednessOf(patch);
    std::vector<std::pair<double, Vec3>> samples;
    double mean = 0;
    forEachIndex(lattice.counts(), [&](const Index3& index) {
        const NurbsPoint point = patch.evaluate(lattice.at(index));
        const double det = handedness * jacobian(point.tangents, patch.dimension());
        mean += std::abs(det) / product(lattice.counts());
        if (det < 0)
            samples.emplace_back(det, point.position);
    });
    std::sort(samples.begin(), samples.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    std::vector<Vec3> folded;
    // The margin lets a singular corner pass whose points were rounded to six digits.
    for (const auto& [det, position] : samples)
        if (det < -1e-4 * mean)
            folded.push_back(position);
    return folded;
}

Projection projectFrom(const Nurbs& shape, const Vec3& target, const Vec3& start) {
    const Vec3 low = shape.parameterAt(Vec3::Zero());
    const Vec3 high = shape.parameterAt(Vec3::Ones());
    NurbsPoint point = shape.evaluate(start);
    Projection best{start, (target - point.position).norm()};
    for (int iteration = 0; iteration < 60; ++iteration) {
        Vec3 step = boundedStep(shape, best.parameter, point.tangents, target - point.position);
        bool improved = false;
        for (int halving = 0; halving < 12 && !improved && step.norm() > 1e-15 * (high - low).norm(); ++halving) {
            const Vec3 trial = (best.parameter + step).cwiseMax(low).cwiseMin(high);
            const NurbsPoint moved = shape.evaluate(trial);
            const double distance = (target - moved.position).norm();
            improved = distance < best.distance;
            if (improved) {
                best = {trial, distance};
                point = moved;
            }
            step /= 2;
        }
        if (!improved)
            break;
    }
    return best;
}

Projection project(const Nurbs& shape, const Vec3& target) {
    // Starts lie between lattice lines, clear of the singular points and kinks that sit on knots.
    Lattice starts = Lattice::atLeast(shape, shape.dimension() == 1 ? 12 : 5, shape.dimension() == 3 ? 1 : 2);
    for (int d = 0; d < shape.dimension(); ++d) {
        std::vector<double>& line = starts.lines[d];
        for (std::size_t i = 0; i + 1 < line.size(); ++i)
            line[i] = (line[i] + line[i + 1]) / 2;
        line.pop_back();
    }
    std::vector<Projection> seeds;
    forEachIndex(starts.counts(), [&](const Index3& index) {
        seeds.push_back({starts.at(index), (shape.evaluate(starts.at(index)).position - target).norm()});
    });
    const auto tried = std::min<std::ptrdiff_t>(countOf(seeds), 1 << shape.dimension());
    std::partial_sort(seeds.begin(), seeds.begin() + tried, seeds.end(),
                      [](const Projection& a, const Projection& b) { return a.distance < b.distance; });
    const double exact = 1e-13 * shape.bounds().diagonal().norm();
    Projection best = seeds.front();
    for (int i = 0; i < tried && best.distance > exact; ++i) {
        const Projection found = projectFrom(shape, target, seeds[i].parameter);
        if (found.distance < best.distance)
            best = found;
    }
    return best;
}

} // namespace caspian
