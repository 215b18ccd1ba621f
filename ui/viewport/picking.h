#pragma once

#include "ui/viewport/camera.h"
#include "ui/viewport/stage.h"

namespace caspian::ui {

struct TriangleHit {
    Index3 corners;
    /// Of the three corners; they sum to 1.
    Vec3 weights;
    double distance;
};

std::optional<TriangleHit> nearestHit(const Ray& ray, const std::vector<Vec3>& points,
                                      const std::vector<Index3>& triangles);

struct FaceHit {
    Region face;
    Vec3 position;
    double distance;
};

/// The nearest free side of a solid, or the patch of a plane model, along a ray.
std::optional<FaceHit> nearestFace(const Preview& preview, const Ray& ray);

/// Whether a solid stands between a point and the viewer.
bool isHidden(const Preview& preview, const Projector& projector, const Vec3& point);

double distanceToPolyline(const Projector& projector, const std::vector<Vec3>& polyline, const QPointF& pixel,
                          Vec3* nearest = nullptr);

} // namespace caspian::ui
