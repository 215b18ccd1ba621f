#include "core/spline/plane_frame.h"

#include "core/base/text.h"

#include <Eigen/Eigenvalues>

namespace caspian {

Eigen::Isometry3d planeFrame(const Vec3& point, Vec3 normal) {
    int steepest = 0;
    if (normal.normalized().cwiseAbs().maxCoeff(&steepest) > 1 - 1e-12)
        normal = Vec3::Unit(steepest);
    normal = normal.normalized() * (normal[steepest] < 0 ? -1 : 1) * (steepest == 1 ? -1 : 1);
    const Vec3 first = Vec3::Unit(steepest == 0 ? 1 : 0);
    const Vec3 x = (first - first.dot(normal) * normal).normalized();
    Eigen::Isometry3d frame = Eigen::Isometry3d::Identity();
    frame.linear() << x, normal.cross(x), normal;
    frame.translation() = normal * normal.dot(point);
    return frame;
}

std::optional<Eigen::Isometry3d> planeThrough(const std::vector<Vec3>& points) {
    Box box;
    Vec3 mean = Vec3::Zero();
    for (const Vec3& point : points) {
        box.extend(point);
        mean += (point - points.front()) / countOf(points);
    }
    if (box.isEmpty() || !(box.diagonal().norm() > 0))
        return std::nullopt;
    mean += points.front();
    const double size = box.diagonal().norm();
    Mat3 scatter = Mat3::Zero();
    for (const Vec3& point : points)
        scatter += (point - mean) / size * ((point - mean) / size).transpose();
    Eigen::SelfAdjointEigenSolver<Mat3> solver;
    solver.compute(scatter);
    const Vec3 normal = solver.eigenvectors().col(0);
    const auto isOff = [&](const Vec3& point) { return std::abs(normal.dot(point - mean)) > flatness * size; };
    if (solver.eigenvalues()[1] < 1e-14 * solver.eigenvalues()[2] || std::any_of(points.begin(), points.end(), isOff))
        return std::nullopt;
    return planeFrame(mean, normal);
}

std::optional<std::string> noteOnPlane(const Eigen::Isometry3d& frame) {
    if (frame.linear().isIdentity())
        return std::nullopt;
    return "The shape was turned into the xy plane: its x runs along the file's " +
           formatPoint(frame.linear().col(0), 3, 3) + ", and its y along " + formatPoint(frame.linear().col(1), 3, 3) +
           ".";
}

} // namespace caspian
