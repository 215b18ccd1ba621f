#pragma once

#include "core/base/text.h"
#include "core/material/tensors.h"
#include "core/model/units.h"

namespace caspian {

/// The components of a symmetric tensor, in the order of `stressComponents`.
using Stress = Voigt;
/// Its shear components are the tensor's: half the engineering shear strains.
using Strain = Stress;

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

/// The three eigenvalues, the largest first.
Vec3 principalValuesOf(const Stress& tensor);

/// σ:σ over the d × d components, as the norms of errors take it.
inline double squaredNormOf(const Stress& stress, int dimension) {
    return stress.head(dimension).squaredNorm() + 2 * stress.tail<3>().squaredNorm();
}

enum class Deformation { Small, Large };

inline constexpr std::array<Named<Deformation>, 2> deformations{{
    {Deformation::Small, "small", "Small deformation"},
    {Deformation::Large, "large", "Large deformation"},
}};

/// What, under large deformation, is not linear in the stress and the strain.
struct Stretching {
    /// The principal ones, the largest first.
    Vec3 stretches = Vec3::Ones();
    /// J
    double volumeRatio = 1;
    /// Per undeformed volume.
    double energyDensity = 0;
};

/// What the strain and the stress alone do not tell of a material that can yield.
struct Yielding {
    double equivalentStrain = 0;
    /// 1 where it has ever yielded, and 0 elsewhere.
    double yielded = 0;
    /// The elastic energy, which unloading would give back.
    double energyDensity = 0;
};

/// The solution at one point. Under large deformation the stress is Cauchy's, and the strain is logarithmic: ln V.
struct State {
    Vec3 displacement = Vec3::Zero();
    Stress stress = Stress::Zero();
    Strain strain = Strain::Zero();
    std::optional<Stretching> large = std::nullopt;
    /// Per deformed area, on a side that touches an obstacle.
    double contactPressure = 0;
    std::optional<Yielding> plastic = std::nullopt;

    State& operator-=(const State& other) {
        displacement -= other.displacement;
        stress -= other.stress;
        strain -= other.strain;
        contactPressure -= other.contactPressure;
        if (large && other.large)
            large = {large->stretches - other.large->stretches, large->volumeRatio - other.large->volumeRatio,
                     large->energyDensity - other.large->energyDensity};
        if (plastic && other.plastic)
            plastic = {plastic->equivalentStrain - other.plastic->equivalentStrain,
                       plastic->yielded - other.plastic->yielded,
                       plastic->energyDensity - other.plastic->energyDensity};
        return *this;
    }
};

enum class Field {
    Hydrostatic,
    Sxx,
    Syy,
    Szz,
    Sxy,
    Syz,
    Sxz,
    VonMises,
    Ux,
    Uy,
    Uz,
    Displacement,
    S1,
    S2,
    S3,
    Exx,
    Eyy,
    Ezz,
    Exy,
    Eyz,
    Exz,
    E1,
    E2,
    E3,
    StrainEnergyDensity,
    Stretch1,
    Stretch2,
    Stretch3,
    VolumeRatio,
    ContactPressure,
    PlasticStrain,
    YieldedZone
};

enum class Quantity { Stress, Displacement, Strain, EnergyDensity, Ratio, Plastic };
enum class Sign { Either, Positive, ZeroOrOne };
/// The fields that a menu lists together.
enum class FieldGroup {
    None,
    StressComponents,
    PrincipalStresses,
    StrainComponents,
    PrincipalStrains,
    Stretches,
    Displacements
};

struct FieldTraits {
    Field value;
    std::string_view key;
    std::string_view label;
    Quantity quantity;
    FieldGroup group;
    double (*evaluate)(const State&);
    /// The least dimension of a model that has it.
    int dimension = 2;
    Sign sign = Sign::Either;
};

template <auto State::*Member, int Component>
double componentOf(const State& state) {
    return (state.*Member)[Component];
}

template <Stress State::*Tensor, int Rank>
double principalValueOf(const State& state) {
    return principalValuesOf(state.*Tensor)[Rank];
}

template <int Rank>
double stretchOf(const State& state) {
    return state.large ? state.large->stretches[Rank] : 1;
}

inline double contactPressureOf(const State& state) {
    return state.contactPressure;
}

inline double volumeRatioOf(const State& state) {
    return state.large ? state.large->volumeRatio : 1;
}

inline double plasticStrainOf(const State& state) {
    return state.plastic ? state.plastic->equivalentStrain : 0;
}

inline double yieldedOf(const State& state) {
    return state.plastic ? state.plastic->yielded : 0;
}

double hydrostaticStressOf(const State& state);
double vonMisesStressOf(const State& state);
double displacementSizeOf(const State& state);
/// Under small deformation it is ½ σ:ε, with the elastic part of ε.
double strainEnergyDensityOf(const State& state);

inline constexpr std::array<FieldTraits, 32> fields = [] {
    using enum FieldGroup;
    constexpr Quantity stress = Quantity::Stress;
    constexpr Quantity length = Quantity::Displacement;
    constexpr Quantity strain = Quantity::Strain;
    return std::array<FieldTraits, 32>{{
        {Field::Hydrostatic, "hydrostatic", "Hydrostatic stress", stress, None, hydrostaticStressOf},
        {Field::Sxx, "sxx", "Stress σxx", stress, StressComponents, componentOf<&State::stress, 0>},
        {Field::Syy, "syy", "Stress σyy", stress, StressComponents, componentOf<&State::stress, 1>},
        {Field::Szz, "szz", "Stress σzz", stress, StressComponents, componentOf<&State::stress, 2>},
        {Field::Sxy, "sxy", "Stress σxy", stress, StressComponents, componentOf<&State::stress, 3>},
        {Field::Syz, "syz", "Stress σyz", stress, StressComponents, componentOf<&State::stress, 4>, 3},
        {Field::Sxz, "sxz", "Stress σxz", stress, StressComponents, componentOf<&State::stress, 5>, 3},
        {Field::VonMises, "von_mises", "Von Mises stress", stress, None, vonMisesStressOf, 2, Sign::Positive},
        {Field::Ux, "ux", "Displacement ux", length, Displacements, componentOf<&State::displacement, 0>},
        {Field::Uy, "uy", "Displacement uy", length, Displacements, componentOf<&State::displacement, 1>},
        {Field::Uz, "uz", "Displacement uz", length, Displacements, componentOf<&State::displacement, 2>, 3},
        {Field::Displacement, "displacement", "Displacement |u|", length, Displacements, displacementSizeOf, 2,
         Sign::Positive},
        {Field::S1, "s1", "Principal stress σ1", stress, PrincipalStresses, principalValueOf<&State::stress, 0>},
        {Field::S2, "s2", "Principal stress σ2", stress, PrincipalStresses, principalValueOf<&State::stress, 1>},
        {Field::S3, "s3", "Principal stress σ3", stress, PrincipalStresses, principalValueOf<&State::stress, 2>},
        {Field::Exx, "exx", "Strain εxx", strain, StrainComponents, componentOf<&State::strain, 0>},
        {Field::Eyy, "eyy", "Strain εyy", strain, StrainComponents, componentOf<&State::strain, 1>},
        {Field::Ezz, "ezz", "Strain εzz", strain, StrainComponents, componentOf<&State::strain, 2>},
        {Field::Exy, "exy", "Strain εxy", strain, StrainComponents, componentOf<&State::strain, 3>},
        {Field::Eyz, "eyz", "Strain εyz", strain, StrainComponents, componentOf<&State::strain, 4>, 3},
        {Field::Exz, "exz", "Strain εxz", strain, StrainComponents, componentOf<&State::strain, 5>, 3},
        {Field::E1, "e1", "Principal strain ε1", strain, PrincipalStrains, principalValueOf<&State::strain, 0>},
        {Field::E2, "e2", "Principal strain ε2", strain, PrincipalStrains, principalValueOf<&State::strain, 1>},
        {Field::E3, "e3", "Principal strain ε3", strain, PrincipalStrains, principalValueOf<&State::strain, 2>},
        {Field::StrainEnergyDensity, "strain_energy_density", "Strain energy density", Quantity::EnergyDensity, None,
         strainEnergyDensityOf, 2, Sign::Positive},
        {Field::Stretch1, "stretch1", "Principal stretch λ1", Quantity::Ratio, Stretches, stretchOf<0>, 2,
         Sign::Positive},
        {Field::Stretch2, "stretch2", "Principal stretch λ2", Quantity::Ratio, Stretches, stretchOf<1>, 2,
         Sign::Positive},
        {Field::Stretch3, "stretch3", "Principal stretch λ3", Quantity::Ratio, Stretches, stretchOf<2>, 2,
         Sign::Positive},
        {Field::VolumeRatio, "volume_ratio", "Volume ratio J", Quantity::Ratio, None, volumeRatioOf, 2, Sign::Positive},
        {Field::ContactPressure, "contact_pressure", "Contact pressure", stress, None, contactPressureOf, 2,
         Sign::Positive},
        {Field::PlasticStrain, "equivalent_plastic_strain", "Equivalent plastic strain", Quantity::Plastic, None,
         plasticStrainOf, 2, Sign::Positive},
        {Field::YieldedZone, "yielded", "Yielded zone", Quantity::Plastic, None, yieldedOf, 2, Sign::ZeroOrOne},
    }};
}();
static_assert(isInEnumOrder(fields));

inline double fieldValue(Field field, const State& state) {
    return rowOf(fields, field).evaluate(state);
}

using FieldValues = Eigen::Matrix<double, fields.size(), 1>;
/// All at once, which is quicker than one by one.
FieldValues fieldValuesOf(const State& state);

/// What decides which fields a model has.
struct FieldScope {
    int dimension = 3;
    Deformation deformation = Deformation::Large;
    bool hasContact = true;
    bool canYield = true;

    bool has(Field field) const {
        const FieldTraits& traits = rowOf(fields, field);
        return dimension >= traits.dimension &&
               (deformation == Deformation::Large || traits.quantity != Quantity::Ratio) &&
               (hasContact || field != Field::ContactPressure) && (canYield || traits.quantity != Quantity::Plastic);
    }

    bool operator==(const FieldScope&) const = default;
};

/// Whether a field is a stress or follows from one, and so is as unreliable at singular points and weak spots.
inline bool followsFromStress(Field field) {
    return rowOf(fields, field).quantity != Quantity::Displacement;
}

/// The oldest file format that knows a field.
inline int formatOf(Field field) {
    return field <= Field::Displacement ? 1 : 2;
}

std::string_view unitOf(Field field, Units units);

inline bool isSigned(Field field) {
    return rowOf(fields, field).sign == Sign::Either;
}

} // namespace caspian
