#pragma once

#include "core/base/text.h"

namespace caspian {

/// The components of a symmetric tensor, in the order of `stressComponents`.
using Stress = Eigen::Matrix<double, 6, 1>;

struct TensorComponent {
    std::string_view key;
    int row;
    int column;
};

/// The first four are those of a plane model.
inline constexpr std::array<TensorComponent, 6> stressComponents{
    {{"xx", 0, 0}, {"yy", 1, 1}, {"zz", 2, 2}, {"xy", 0, 1}, {"yz", 1, 2}, {"xz", 0, 2}}};

inline constexpr std::array<std::string_view, 3> axisNames{"x", "y", "z"};

inline int stressComponentCount(int dimension) {
    return dimension == 2 ? 4 : 6;
}

Mat3 toTensor(const Stress& stress);

/// The solution at one point.
struct State {
    Vec3 displacement = Vec3::Zero();
    Stress stress = Stress::Zero();
};

enum class Field { Hydrostatic, Sxx, Syy, Szz, Sxy, Syz, Sxz, VonMises, Ux, Uy, Uz, Displacement };

inline constexpr std::array<Named<Field>, 12> fields{{
    {Field::Hydrostatic, "hydrostatic", "Hydrostatic stress"},
    {Field::Sxx, "sxx", "Stress σxx"},
    {Field::Syy, "syy", "Stress σyy"},
    {Field::Szz, "szz", "Stress σzz"},
    {Field::Sxy, "sxy", "Stress σxy"},
    {Field::Syz, "syz", "Stress σyz"},
    {Field::Sxz, "sxz", "Stress σxz"},
    {Field::VonMises, "von_mises", "Von Mises stress"},
    {Field::Ux, "ux", "Displacement ux"},
    {Field::Uy, "uy", "Displacement uy"},
    {Field::Uz, "uz", "Displacement uz"},
    {Field::Displacement, "displacement", "Displacement |u|"},
}};

double fieldValue(Field field, const State& state);
bool existsIn(Field field, int dimension);
bool isStress(Field field);
bool isSigned(Field field);

} // namespace caspian
