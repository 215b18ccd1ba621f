#pragma once

#include "core/analysis/solve.h"
#include "core/results/summary.h"

#include <QTest>

#include <filesystem>
#include <random>

/// Passes if `actual` is within `tolerance` of `expected`, and shows both if not.
#define VERIFY_NEAR(actual, expected, tolerance)                                                                       \
    do {                                                                                                               \
        const double nearFound = (actual);                                                                             \
        const double nearWanted = (expected);                                                                          \
        QVERIFY2(                                                                                                      \
            std::abs(nearFound - nearWanted) <= (tolerance),                                                           \
            qPrintable(                                                                                                \
                QString("%1 is %2, not %3").arg(#actual).arg(nearFound, 0, 'g', 12).arg(nearWanted, 0, 'g', 12)));     \
    } while (false)

#define VERIFY_CONTAINS(text, part)                                                                                    \
    do {                                                                                                               \
        const QString whole = caspian::test::asQString(text);                                                          \
        QVERIFY2(whole.contains(part), qPrintable(whole));                                                             \
    } while (false)

namespace caspian::test {

inline QString asQString(const std::string& text) {
    return QString::fromStdString(text);
}

inline QString asQString(const QString& text) {
    return text;
}

/// A problem file from the examples or from the tests' data, by its name without extension.
std::filesystem::path problemPath(const std::string& name);
Problem problemNamed(const std::string& name);
Problem problemNamed(const std::string& name, ElementType element, int subdivisions, int quadrature = 3);

Region side(int patch, std::string_view name);
/// That side of each of the four patches of a ring.
std::vector<Region> allRound(std::string_view name);
Support fixed(const Region& region, int dimension = 2);
Nurbs rectangle(double x0, double y0, double x1, double y1);
Nurbs cuboid(const Vec3& low, const Vec3& high);
/// A problem of one rubber-like material without supports or loads.
Problem problemOf(const std::vector<Nurbs>& shapes);

/// Whether a face has less area for its perimeter than a rectangle of 10 to 1.
bool isSliver(const Nurbs& face);

State probe(const Solution& solution, const Vec3& point);
Vec3 totalReaction(const Solution& solution);

/// The Error that a call throws, or one that says "no error".
Error errorOf(const std::function<void()>& call);

class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    double real(double low = 0, double high = 1) { return std::uniform_real_distribution(low, high)(engine_); }
    int integer(int low, int high) { return std::uniform_int_distribution(low, high)(engine_); }
    Vec3 vector(int dimension, double low = 0, double high = 1);
    /// A distorted, rational unit square or cube with uneven and repeated knots over odd ranges.
    Nurbs patch(int dimension, int highestDegree);

private:
    std::mt19937 engine_;
};

/// The number of pairs of sides that are bonded.
int bondedPairCount(const Topology& topology);

} // namespace caspian::test
