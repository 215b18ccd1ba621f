#include "core/spline/quadrature.h"

#include <cmath>
#include <numbers>

namespace caspian {
namespace {

struct Abscissa {
    double at;
    double weight;
};

/// Newton's method on the Legendre polynomial P_n, whose roots are the points.
std::vector<Abscissa> gaussLegendre(int n) {
    std::vector<Abscissa> rule;
    for (int i = 0; i < n; ++i) {
        double x = -std::cos(std::numbers::pi * (i + 0.75) / (n + 0.5));
        double slope = 1;
        for (int step = 0; step < 8; ++step) {
            slope = n * (x * std::legendre(n, x) - std::legendre(n - 1, x)) / (x * x - 1);
            x -= std::legendre(n, x) / slope;
        }
        rule.push_back({(x + 1) / 2, 1 / ((1 - x * x) * slope * slope)});
    }
    return rule;
}

} // namespace

std::vector<QuadraturePoint> gaussRule(int dimension, int count, const Part& part) {
    const std::vector<Abscissa> line = gaussLegendre(count);
    std::array<std::vector<Abscissa>, 3> factors;
    for (int d = 0; d < 3; ++d) {
        const bool isFree = d < dimension && part.extents[d] == Extent::Whole;
        factors[d] = isFree ? line : std::vector<Abscissa>{{part.extents[d] == Extent::End ? 1.0 : 0.0, 1}};
    }
    std::vector<QuadraturePoint> rule;
    for (const Abscissa& w : factors[2])
        for (const Abscissa& v : factors[1])
            for (const Abscissa& u : factors[0])
                rule.push_back({{u.at, v.at, w.at}, u.weight * v.weight * w.weight});
    return rule;
}

} // namespace caspian
