#include "ui/viewport/picking.h"

namespace caspian::ui {

std::optional<TriangleHit> nearestHit(const Ray& ray, const std::vector<Vec3>& points,
                                      const std::vector<Index3>& triangles) {
    std::optional<TriangleHit> nearest;
    for (const Index3& corners : triangles) {
        const auto hit = ray.hit(points[corners[0]], points[corners[1]], points[corners[2]]);
        if (hit && (!nearest || hit->distance < nearest->distance))
            nearest = {corners, {1 - hit->second - hit->third, hit->second, hit->third}, hit->distance};
    }
    return nearest;
}

std::optional<FaceHit> nearestFace(const Preview& preview, const Ray& ray) {
    std::optional<FaceHit> nearest;
    for (const PartSamples& part : preview.parts) {
        if (part.extent != 2 || part.isBonded || !ray.meets(part.bounds))
            continue;
        const auto hit = nearestHit(ray, part.points, part.triangles);
        if (hit && (!nearest || hit->distance < nearest->distance))
            nearest = {part.region, ray.origin + hit->distance * ray.direction, hit->distance};
    }
    return nearest;
}

bool isHidden(const Preview& preview, const Projector& projector, const Vec3& point) {
    if (preview.problem.dimension() == 2)
        return false;
    const Ray ray = projector.rayAt(projector.toScreen(point));
    const auto hit = nearestFace(preview, ray);
    return hit && hit->distance < (point - ray.origin).dot(ray.direction) - 4e-3 * preview.bounds.diagonal().norm();
}

double distanceToPolyline(const Projector& projector, const std::vector<Vec3>& polyline, const QPointF& pixel,
                          Vec3* nearest) {
    double best = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < polyline.size(); ++i) {
        const Vec3& next = polyline[std::min(i + 1, polyline.size() - 1)];
        const QPointF from = projector.toScreen(polyline[i]);
        const QPointF along = projector.toScreen(next) - from;
        const double squared = QPointF::dotProduct(along, along);
        const double t = squared > 0 ? std::clamp(QPointF::dotProduct(pixel - from, along) / squared, 0.0, 1.0) : 0;
        if (const double distance = length(from + t * along - pixel); distance < best) {
            best = distance;
            if (nearest != nullptr)
                *nearest = polyline[i] + t * (next - polyline[i]);
        }
    }
    return best;
}

} // namespace caspian::ui
