#pragma once

#include "core/element/hooke.h"

#include <cstdint>

namespace caspian {

/// Where an element type takes the volumetric strain of its λ term from. This decides how it is assembled and solved.
enum class VolumetricStrain { AtGaussPoints, AtCorners, CellMeans, FromPressure };

enum class PlotSymbol { Square, Circle, Triangle, Diamond, Star };

/// The Poisson's ratios for which something works, and what to tell the user outside them.
struct RatioLimit {
    double lowest = -1;
    double highest = 0.5;
    std::string_view reason = {};

    bool allows(double ratio) const { return ratio >= lowest && ratio <= highest; }
    bool allows(const Problem& problem) const {
        const std::vector<double> ratios = poissonsRatiosInUse(problem);
        return std::all_of(ratios.begin(), ratios.end(), [&](double ratio) { return allows(ratio); });
    }
};

/// All that the program knows of an element type.
struct ElementTraits {
    ElementType value;
    /// In files and commands.
    std::string_view key;
    std::string_view label;
    std::string_view description;
    /// As 0xRRGGBB.
    std::uint32_t colour;
    PlotSymbol symbol;
    /// The first format of problem files that has it.
    int fileFormat = 1;

    VolumetricStrain volumetric;
    Eigen::MatrixXd (*stiffness)(const ElementBasis&, const Lame&, const QuadratureRule&);
    Moduli (*moduli)(const Lame&);
    /// The power of the element size at which the stress error falls, where the solution is smooth.
    double stressRate;

    /// Outside these ratios it is refused.
    RatioLimit defined = {};
    /// Outside these its matrix may be indefinite.
    RatioLimit stable = {};
    /// Outside these only the direct solver serves.
    RatioLimit iterable = {};

    bool locks() const { return volumetric == VolumetricStrain::AtGaussPoints; }
    /// A sheet is free to get thinner, so nothing locks in plane stress.
    bool locksIn(Analysis analysis) const { return locks() && analysis != Analysis::PlaneStress; }
    bool hasPressureUnknowns() const { return volumetric == VolumetricStrain::FromPressure; }
    /// Such an element does not pass the patch test, and its stresses are marked where they are least accurate.
    bool samplesAtCorners() const { return volumetric == VolumetricStrain::AtCorners; }
    /// One that fails the patch test goes wrong once the pressure nears the shear modulus.
    bool allows(const Physics& physics) const { return !samplesAtCorners() || !physics.hasNonlinearStress(); }
    /// How many control points away along a direction its matrix couples one to.
    int couplingWidth() const { return volumetric == VolumetricStrain::CellMeans ? 3 : 2; }
};

inline constexpr int elementTypeCount = 5;

/// In the order of ElementType.
extern const std::array<ElementTraits, elementTypeCount> elementTypes;

inline const ElementTraits& traitsOf(ElementType element) {
    return rowOf(elementTypes, element);
}

/// Why a problem does not allow the element types that sample at corners.
inline std::string_view linearOnlyReason(const Physics& physics) {
    return physics.isLarge() ? "CAS1 and CAS2 are for small deformation only: they fail the patch test, and so give "
                               "wrong forces at large strains."
                             : "CAS1 and CAS2 are for elastic materials only: they fail the patch test, and so give "
                               "wrong forces once a material yields.";
}

/// In plane stress, under large deformation or plasticity, every element type has the equations of CS.
inline ElementType elementUsedFor(ElementType element, const Physics& physics) {
    const bool isSheet = physics.analysis == Analysis::PlaneStress;
    return isSheet && physics.hasNonlinearStress() ? ElementType::Cs : element;
}

inline Moduli moduliOf(ElementType element, const Elasticity& material, Analysis analysis) {
    return traitsOf(element).moduli({material, analysis});
}

} // namespace caspian
