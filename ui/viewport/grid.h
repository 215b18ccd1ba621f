#pragma once

#include "ui/common/theme.h"
#include "ui/viewport/camera.h"

class QPainter;

namespace caspian::ui {

/// The sketching grid, whose step of 1, 2 or 5 times a power of ten follows the zoom.
class Grid {
public:
    explicit Grid(const Projector& projector);

    Vec3 nearest(const Vec3& point) const;
    void paint(QPainter& painter, const Theme& theme) const;

private:
    /// Exactly the decimal that it looks like.
    double line(double index) const {
        return exponent_ < 0 ? index * mantissa_ / std::pow(10, -exponent_) : index * step();
    }
    double step() const { return mantissa_ * std::pow(10, exponent_); }

    Projector projector_;
    double exponent_;
    double mantissa_;
};

} // namespace caspian::ui
