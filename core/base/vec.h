#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>

#include <algorithm>
#include <array>
#include <iterator>

namespace caspian {

/// Plane models use the same types as solids, with z = 0.
using Vec3 = Eigen::Vector3d;
using Mat3 = Eigen::Matrix3d;
using Box = Eigen::AlignedBox3d;
using Index3 = std::array<int, 3>;

template <class Container>
int countOf(const Container& container) {
    return static_cast<int>(std::size(container));
}

template <class Container, class Value>
bool contains(const Container& container, const Value& value) {
    return std::find(container.begin(), container.end(), value) != container.end();
}

/// Visits every index below `counts`, the first running fastest.
template <class Visitor>
void forEachIndex(const Index3& counts, Visitor&& visit) {
    for (int k = 0; k < counts[2]; ++k)
        for (int j = 0; j < counts[1]; ++j)
            for (int i = 0; i < counts[0]; ++i)
                visit(Index3{i, j, k});
}

inline int flatIndex(const Index3& index, const Index3& counts) {
    return index[0] + counts[0] * (index[1] + counts[1] * index[2]);
}

inline Index3 gridIndex(int flat, const Index3& counts) {
    return {flat % counts[0], flat / counts[0] % counts[1], flat / (counts[0] * counts[1])};
}

inline int product(const Index3& counts) {
    return counts[0] * counts[1] * counts[2];
}

/// `count` in each of the first `dimension` directions, 1 in the others.
inline Index3 uniformCounts(int dimension, int count) {
    return {dimension > 0 ? count : 1, dimension > 1 ? count : 1, dimension > 2 ? count : 1};
}

inline Vec3 toVec(const Index3& index) {
    return Eigen::Vector3i(index[0], index[1], index[2]).cast<double>();
}

} // namespace caspian
