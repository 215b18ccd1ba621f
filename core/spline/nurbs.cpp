#include "core/spline/nurbs.h"

#include <fmt/core.h>

#include <bit>
#include <cmath>

namespace caspian {

Nurbs Nurbs::multilinear(std::vector<Vec3> corners) {
    const std::size_t count = corners.size();
    return {std::vector<KnotVector>(std::countr_zero(count)), std::move(corners), std::vector(count, 1.0)};
}

Index3 Nurbs::counts() const {
    Index3 result{1, 1, 1};
    for (int d = 0; d < dimension(); ++d)
        result[d] = directions[d].functionCount();
    return result;
}

Vec3 Nurbs::parameterAt(const Vec3& fractions) const {
    Vec3 parameter = Vec3::Zero();
    for (int d = 0; d < dimension(); ++d)
        parameter[d] = directions[d].at(fractions[d]);
    return parameter;
}

Box Nurbs::bounds() const {
    Box box;
    for (const Vec3& point : points)
        box.extend(point);
    return box;
}

NurbsPoint Nurbs::evaluate(const Vec3& parameter) const {
    std::array<SplineValues, 3> basis;
    Index3 active{1, 1, 1};
    for (int d = 0; d < 3; ++d) {
        if (d < dimension()) {
            basis[d] = directions[d].evaluate(parameter[d]);
            active[d] = directions[d].degree + 1;
        } else {
            basis[d].first = 0;
            basis[d].value[0] = 1;
            basis[d].slope[0] = 0;
        }
    }
    const Index3 size = counts();
    const int first = flatIndex({basis[0].first, basis[1].first, basis[2].first}, size);
    // Working from a nearby point keeps the digits of a shape far from the origin.
    const Vec3& origin = points[first];
    Eigen::Matrix4d sums = Eigen::Matrix4d::Zero(); // Homogeneous: three derivatives, then the value.
    forEachIndex(active, [&](const Index3& i) {
        const int index = first + flatIndex(i, size);
        const double u = basis[0].value[i[0]];
        const double v = basis[1].value[i[1]];
        const double w = basis[2].value[i[2]];
        const Eigen::RowVector4d factors(basis[0].slope[i[0]] * v * w, u * basis[1].slope[i[1]] * w,
                                         u * v * basis[2].slope[i[2]], u * v * w);
        const Vec3 offset = points[index] - origin;
        sums.noalias() += weights[index] * Eigen::Vector4d(offset.x(), offset.y(), offset.z(), 1) * factors;
    });
    const Vec3 offset = sums.block<3, 1>(0, 3) / sums(3, 3);
    return {origin + offset, (sums.block<3, 3>(0, 0) - offset * sums.block<1, 3>(3, 0)) / sums(3, 3)};
}

std::vector<int> Nurbs::indicesOn(const Part& part) const {
    const Index3 size = counts();
    std::vector<int> indices;
    forEachIndexOn(part, size, [&](const Index3& i) { indices.push_back(flatIndex(i, size)); });
    return indices;
}

Nurbs Nurbs::boundary(const Part& part) const {
    Nurbs result;
    for (const int d : part.freeDirections(dimension()))
        result.directions.push_back(directions[d]);
    for (const int index : indicesOn(part)) {
        result.points.push_back(points[index]);
        result.weights.push_back(weights[index]);
    }
    return result;
}

Vec3 Nurbs::liftParameter(const Part& part, const Vec3& onPart) const {
    Vec3 parameter = Vec3::Zero();
    for (int d = 0, next = 0; d < dimension(); ++d) {
        const Extent extent = part.extents[d];
        parameter[d] = extent == Extent::Whole ? onPart[next++] : directions[d].at(extent == Extent::End ? 1 : 0);
    }
    return parameter;
}

std::optional<std::string> Nurbs::defect() const {
    double needed = 1;
    for (int d = 0; d < dimension(); ++d) {
        if (const auto defect = directions[d].defect())
            return fmt::format("in the knots along {}, {}", directionNames[d], *defect);
        needed *= directions[d].functionCount();
    }
    if (countOf(points) != needed)
        return fmt::format("the knots and degrees call for {} points, but there are {}. Mend the points or the knots.",
                           needed, points.size());
    if (weights.size() != points.size())
        return fmt::format("there are {} weights for {} points. Give one weight per point.", weights.size(),
                           points.size());
    for (int i = 0; i < countOf(points); ++i) {
        if (!(weights[i] > 0) || !std::isfinite(weights[i]))
            return fmt::format("weight {} is {}. Weights must be greater than 0.", i, weights[i]);
        if (!points[i].allFinite() || points[i].cwiseAbs().maxCoeff() > 1e30)
            return fmt::format("point {} is too far out. Keep coordinates below 1e30.", i);
    }
    return std::nullopt;
}

} // namespace caspian
