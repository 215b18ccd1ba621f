#include "core/model/turn.h"

#include "core/base/angle.h"
#include "core/model/places.h"
#include "core/spline/measure.h"
#include "core/spline/quadrature.h"

#include <Eigen/Eigenvalues>

namespace caspian {
namespace {

struct SitePoint {
    Vec3 position;
    /// Zero on an edge or a corner.
    Vec3 normal;
    /// Its share of the site's length or area.
    double share;
};

std::vector<SitePoint> sitePointsOf(const Problem& problem, const std::vector<Region>& regions) {
    std::vector<SitePoint> points;
    double extent = 0;
    for (const Region& region : regions) {
        const Nurbs& shape = problem.patches[region.patch].shape;
        const std::vector<int> along = region.part.freeDirections(shape.dimension());
        const std::vector<QuadraturePoint> rule = gaussRule(countOf(along), 4);
        const double handedness = handednessOf(shape);
        const Lattice lattice = Lattice::atLeast(shape.boundary(region.part), 4);
        lattice.forEachCell([&](const Vec3& start, const Vec3& step) {
            for (const QuadraturePoint& gauss : rule) {
                const NurbsPoint point =
                    shape.evaluate(shape.liftParameter(region.part, start + step.cwiseProduct(gauss.at)));
                const double size =
                    gauss.weight * step.head(countOf(along)).prod() * jacobianAlong(point.tangents, along);
                points.push_back({point.position,
                                  region.part.isSide()
                                      ? outwardNormal(point.tangents, shape.dimension(), region.part, handedness)
                                      : Vec3::Zero(),
                                  size});
                extent += size;
            }
        });
    }
    for (SitePoint& point : points)
        point.share = extent > 0 ? point.share / extent : 1.0 / countOf(points);
    return points;
}

Vec3 meanOver(const std::vector<SitePoint>& points, Vec3 SitePoint::*vector) {
    Vec3 mean = Vec3::Zero();
    for (const SitePoint& point : points)
        mean += point.share * (point.*vector);
    return mean;
}

/// Drops the digits under 1e-9 of `scale`, so that a centre which was typed comes back as it was.
Vec3 withoutRoundOff(const Vec3& vector, double scale) {
    const double factor = std::pow(10, 9 - std::floor(std::log10(scale)));
    return std::isfinite(factor) ? Vec3((vector * factor).array().round() / factor + 0.0) : vector;
}

/// Sides are round about an axis if turning about it moves no point along its normal. With x from the centroid, that
/// motion is n · (a × x + b), and its mean square is least for b = `shift` a, where it is aᵀ `misfit` a.
class AxisFit {
public:
    explicit AxisFit(const std::vector<SitePoint>& points)
        : centroid_(meanOver(points, &SitePoint::position)), meanNormal_(meanOver(points, &SitePoint::normal)) {
        Mat3 normals = Mat3::Zero();
        Mat3 coupling = Mat3::Zero();
        for (const SitePoint& point : points) {
            const Vec3 arm = (point.position - centroid_).cross(point.normal);
            normals += point.share * point.normal * point.normal.transpose();
            coupling += point.share * point.normal * arm.transpose();
            misfit_ += point.share * arm * arm.transpose();
            squaredSize_ += point.share * (point.position - centroid_).squaredNorm();
        }
        // A shift along which the sides slide, as a plane or a cylinder does, is left at zero.
        const Eigen::SelfAdjointEigenSolver<Mat3> spread(normals);
        for (int i = 0; i < 3; ++i)
            if (const Vec3 along = spread.eigenvectors().col(i); spread.eigenvalues()[i] > 1e-8)
                shift_ -= along * along.transpose() * coupling / spread.eigenvalues()[i];
        misfit_ += coupling.transpose() * shift_;
        lengthwise_ = spread.eigenvectors().col(0);
    }

    Vec3 axis() const {
        const Eigen::SelfAdjointEigenSolver<Mat3> misfits(misfit_);
        const Mat3& axes = misfits.eigenvectors();
        const bool facesOneWay = meanNormal_.norm() > 0.3;
        const bool isSphere = misfits.eigenvalues()[1] <= 1e-10 * squaredSize_;
        const Vec3 axis = isSphere                    ? (facesOneWay ? meanNormal_.normalized() : Vec3::UnitZ())
                          : isRoundAbout(axes.col(0)) ? axes.col(0)
                          : facesOneWay               ? meanNormal_.normalized()
                                                      : lengthwise_;
        return withoutRoundOff(axis.maxCoeff() + 1e-6 < -axis.minCoeff() ? Vec3(-axis) : axis, 1).normalized();
    }

    Vec3 pointOn(const Vec3& axis) const {
        return withoutRoundOff(isRoundAbout(axis) ? Vec3(centroid_ + axis.cross(shift_ * axis)) : centroid_,
                               std::sqrt(squaredSize_));
    }

private:
    /// Loose enough for the splines by which CAD programs approximate circles.
    bool isRoundAbout(const Vec3& axis) const { return axis.dot(misfit_ * axis) <= 1e-5 * squaredSize_; }

    Vec3 centroid_;
    Vec3 meanNormal_;
    /// The direction that the normals have least of: along a tube.
    Vec3 lengthwise_;
    Mat3 shift_ = Mat3::Zero();
    Mat3 misfit_ = Mat3::Zero();
    double squaredSize_ = 0;
};

} // namespace

Rotation rotationOf(const Problem& problem, int support) {
    const Turn& turn = problem.supports[support].turn.value();
    const Place place = placeOfSupport(support);
    if (problem.analysis == Analysis::Axisymmetric)
        throw badInputAt(place, "A side of an axisymmetric model cannot be turned: the model has no twist. Revolve it "
                                "to a solid, or delete this support.");
    const auto evaluate = [&](const Formula& formula) {
        return Expression(formula, problem.parameters, Dependence::Constant, place)();
    };
    const auto evaluateAll = [&](const std::array<Formula, 3>& vector) {
        return Vec3(evaluate(vector[0]), evaluate(vector[1]), problem.dimension() == 3 ? evaluate(vector[2]) : 0);
    };
    Rotation rotation{.angle = evaluate(turn.degrees) * degree};
    const AxisFit fit(sitePointsOf(problem, problem.supports[support].site.regions));
    if (problem.dimension() == 3)
        rotation.axis = turn.axis ? evaluateAll(*turn.axis).stableNormalized() : fit.axis();
    if (rotation.axis.isZero(0))
        throw badInputAt(place, "The axis of its turn has no direction. Give it a component that is not zero.");
    rotation.point = turn.point ? evaluateAll(*turn.point) : fit.pointOn(rotation.axis);
    return rotation;
}

Vec3 centroidOf(const Problem& problem, const std::vector<Region>& regions) {
    return withoutRoundOff(meanOver(sitePointsOf(problem, regions), &SitePoint::position),
                           problem.bounds().diagonal().norm());
}

} // namespace caspian
