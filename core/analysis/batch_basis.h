#pragma once

#include "core/analysis/element_matrices.h"

namespace caspian {

/// ElementBasis for a whole batch at once. Spare lanes repeat the last element.
template <int Dimension>
class BatchBasis {
public:
    static constexpr int nodes = Dimension == 2 ? 9 : 27;
    using Vector = std::array<Lanes, Dimension>;

    struct Values {
        std::array<Lanes, nodes> value;
        std::array<Vector, nodes> gradient;
        Lanes jacobian;
        Vector position;
        /// Coordinate i along parent direction k.
        std::array<Vector, Dimension> tangents;
    };

    explicit BatchBasis(ElementBatch batch) : handedness_(batch.front().handedness()) {
        for (int lane = 0; lane < Lanes::count; ++lane) {
            const ElementBasis& basis = batch[std::min(lane, countOf(batch) - 1)];
            repeat<Dimension>([&](int i) { origin_[i].set(lane, basis.origin()[i]); });
            for (int a = 0; a < nodes; ++a) {
                weights_[a].set(lane, basis.weight(a));
                for (int i = 0; i < Dimension; ++i)
                    offsets_[a][i].set(lane, basis.offset(a)[i]);
            }
            for (int d = 0; d < Dimension; ++d)
                for (int i = 0; i < 9; ++i)
                    extraction_[d][i / 3][i % 3].set(lane, basis.span(d).extraction(i / 3, i % 3));
        }
    }

    void evaluate(const Vec3& local, Values& shape) const {
        std::array<std::array<Lanes, 3>, Dimension> value;
        std::array<std::array<Lanes, 3>, Dimension> slope;
        for (int d = 0; d < Dimension; ++d) {
            const Vec3 bernstein = Span().valuesAt(local[d]);
            const Vec3 slopes = Span().slopesAt(local[d]);
            for (int i = 0; i < 3; ++i) {
                const std::array<Lanes, 3>& row = extraction_[d][i];
                value[d][i] = bernstein[0] * row[0] + bernstein[1] * row[1] + bernstein[2] * row[2];
                slope[d][i] = slopes[0] * row[0] + slopes[1] * row[1] + slopes[2] * row[2];
            }
        }
        Lanes weight{};
        Vector weightSlope{};
        for (int a = 0; a < nodes; ++a) {
            const Lanes& u = value[0][a % 3];
            const Lanes& v = value[1][a / 3 % 3];
            Lanes w = weights_[a];
            if constexpr (Dimension == 3) {
                shape.gradient[a][2] = u * v * slope[2][a / 9] * w;
                w = w * value[2][a / 9];
            }
            shape.value[a] = u * v * w;
            shape.gradient[a][0] = slope[0][a % 3] * v * w;
            shape.gradient[a][1] = u * slope[1][a / 3 % 3] * w;
            weight += shape.value[a];
            repeat<Dimension>([&](int k) { weightSlope[k] += shape.gradient[a][k]; });
        }
        const Lanes inverseWeight = 1 / weight;
        std::array<Vector, Dimension> tangents{};
        Vector offset{};
        for (int a = 0; a < nodes; ++a) {
            shape.value[a] = shape.value[a] * inverseWeight;
            repeat<Dimension>([&](int k) {
                offset[k] += shape.value[a] * offsets_[a][k];
                shape.gradient[a][k] = (shape.gradient[a][k] - shape.value[a] * weightSlope[k]) * inverseWeight;
                repeat<Dimension>([&](int i) { tangents[i][k] += offsets_[a][i] * shape.gradient[a][k]; });
            });
        }
        repeat<Dimension>([&](int i) { shape.position[i] = origin_[i] + offset[i]; });
        shape.tangents = tangents;
        const std::array<Vector, Dimension> toSpace = cofactorsOf(tangents);
        Lanes determinant{};
        repeat<Dimension>([&](int k) { determinant += tangents[0][k] * toSpace[0][k]; });
        shape.jacobian = handedness_ * determinant;
        const Lanes inverseDeterminant = 1 / determinant;
        for (Vector& gradient : shape.gradient) {
            Vector inSpace{};
            repeat<Dimension>(
                [&](int i) { repeat<Dimension>([&](int k) { inSpace[i] += toSpace[i][k] * gradient[k]; }); });
            repeat<Dimension>([&](int i) { gradient[i] = inSpace[i] * inverseDeterminant; });
        }
    }

private:
    static std::array<Vector, Dimension> cofactorsOf(const std::array<Vector, Dimension>& m) {
        std::array<Vector, Dimension> cofactors;
        for (int i = 0; i < Dimension; ++i) {
            for (int k = 0; k < Dimension; ++k) {
                if constexpr (Dimension == 2)
                    cofactors[i][k] = (i == k ? 1 : -1) * m[1 - i][1 - k];
                else
                    cofactors[i][k] = m[(i + 1) % 3][(k + 1) % 3] * m[(i + 2) % 3][(k + 2) % 3] -
                                      m[(i + 1) % 3][(k + 2) % 3] * m[(i + 2) % 3][(k + 1) % 3];
            }
        }
        return cofactors;
    }

    double handedness_;
    Vector origin_{};
    std::array<Lanes, nodes> weights_{};
    std::array<Vector, nodes> offsets_{};
    std::array<std::array<std::array<Lanes, 3>, 3>, Dimension> extraction_{};
};

} // namespace caspian
