#pragma once

#include "core/material/hyperelasticity.h"
#include "core/material/plasticity.h"
#include "core/model/element_sizes.h"
#include "core/model/field.h"
#include "core/model/obstacle.h"
#include "core/model/sketch.h"
#include "core/model/supports_and_loads.h"
#include "core/model/units.h"
#include "core/spline/nurbs.h"

namespace caspian {

enum class Analysis { PlaneStrain, PlaneStress, Axisymmetric, Solid };

inline constexpr std::array<Named<Analysis>, 4> analyses{{
    {Analysis::PlaneStrain, "plane_strain", "Plane strain"},
    {Analysis::PlaneStress, "plane_stress", "Plane stress"},
    {Analysis::Axisymmetric, "axisymmetric", "Axisymmetric"},
    {Analysis::Solid, "solid", "Solid"},
}};

/// core/element/element_types.cpp says what each one is.
enum class ElementType { Cs, Cas1, Cas2, CasV, Mixed };

/// An element type with its Gauss points per direction: what one pane shows.
struct Formulation {
    ElementType element = ElementType::Cas1;
    int quadrature = 3;

    bool operator==(const Formulation&) const = default;
};

/// A hyperelastic law with its constants.
struct MaterialLaw {
    Law law = Law::NeoHookean;
    /// Term after term, each in the order of the law's table.
    std::vector<Formula> constants = {};
    /// Takes the place of Poisson's ratio.
    std::optional<Formula> bulkModulus = std::nullopt;

    static MaterialLaw of(const Hyperelasticity& values, int digits = 17);

    bool operator==(const MaterialLaw&) const = default;
};

inline constexpr int maxHardeningRows = 1000;

/// How a material yields. Its stresses are true ones.
struct Plasticity {
    struct Row {
        Formula plasticStrain;
        Formula stress;

        bool operator==(const Row&) const = default;
    };

    Formula yieldStress = 1;
    /// The later points of the hardening curve.
    std::vector<Row> hardening = {};

    static Plasticity of(const Hardening& values, int digits = 17);
    bool operator==(const Plasticity&) const = default;
};

struct Material {
    std::string name;
    Formula youngsModulus = 1.0;
    Formula poissonsRatio = 0.3;
    std::optional<Formula> density = std::nullopt;
    /// Takes the place of Young's modulus.
    std::optional<MaterialLaw> law = std::nullopt;
    /// Only without a law.
    std::optional<Plasticity> plasticity = std::nullopt;

    bool operator==(const Material&) const = default;
};

struct Patch {
    Nurbs shape;
    std::string material;
    /// Made from the sketch, and made anew when that changes.
    bool isSketched = false;
    /// The same number for all patches of one imported body, or −1.
    int body = -1;

    bool operator==(const Patch&) const = default;
};

enum class SweepKind { Extrusion, Revolution };

inline constexpr std::array<Named<SweepKind>, 2> sweepKinds{{
    {SweepKind::Extrusion, "extrusion", "Extrusion"},
    {SweepKind::Revolution, "revolution", "Revolution"},
}};

/// How a solid comes from its section, which is the side w0 of each patch and lies in the plane z = 0.
struct Sweep {
    SweepKind kind = SweepKind::Extrusion;
    /// The depth along z, or the angle in degrees.
    Formula amount = 1;
    /// Of a revolution: 0 for x, 1 for y.
    int axis = 1;
    /// What the model was before it became a solid.
    Analysis sectionAnalysis = Analysis::PlaneStrain;

    bool operator==(const Sweep&) const = default;
};

/// A value from elsewhere to compare a probe with.
struct Reference {
    Field field = Field::Uy;
    double value = 0;
    /// The parameter values that a published figure belongs to.
    std::vector<Parameter> validFor = {};
    /// The theory that it belongs to.
    Deformation deformation = Deformation::Small;

    bool operator==(const Reference&) const = default;
};

struct Probe {
    std::string name;
    Vec3 at = Vec3::Zero();
    std::optional<Reference> reference = std::nullopt;

    bool operator==(const Probe&) const = default;
};

/// Either half is empty where it is not known.
struct ExactSolution {
    std::vector<Formula> displacement;
    std::vector<Formula> stress;

    bool operator==(const ExactSolution&) const = default;
};

/// How the legend's range follows from the locking-free pane.
enum class Scale { WithoutPeaks, Extremes, PositivePeak, Fixed };

inline constexpr std::array<Named<Scale>, 4> scales{{
    {Scale::WithoutPeaks, "auto", "Without peaks"},
    {Scale::Extremes, "extremes", "Smallest to largest"},
    {Scale::PositivePeak, "positive_peak", "± positive peak"},
    {Scale::Fixed, "fixed", "Typed range"},
}};

struct Range {
    double low = 0;
    double high = 1;

    bool operator==(const Range&) const = default;
};

inline constexpr int maxPanes = 4;

/// What the window shows when it opens the problem.
struct View {
    /// Empty for CS beside the problem's own element, with CAS-V between them if that is the mixed one.
    std::vector<Formulation> panes;
    Field field = Field::Hydrostatic;
    Scale scale = Scale::WithoutPeaks;
    Range range;

    bool operator==(const View&) const = default;
};

inline constexpr int maxSubdivisions = 100000;
inline constexpr int maxPatches = 5000;
inline constexpr int usualLoadSteps = 10;
inline constexpr int maxLoadSteps = 1000;

/// All that decides a problem's exact solution. Results are kept while this and the mesh stay the same, so a new member
/// that affects them belongs here.
struct Physics {
    Analysis analysis = Analysis::PlaneStrain;
    std::vector<Parameter> parameters;
    std::vector<Material> materials;
    std::vector<Patch> patches;
    std::vector<Support> supports;
    std::vector<Load> loads;
    std::vector<Obstacle> obstacles;
    FreeMotion freeMotion = FreeMotion::Refuse;
    Deformation deformation = Deformation::Small;
    /// In each stage, the equal steps at which results are kept.
    int loadSteps = usualLoadSteps;

    bool isLarge() const { return deformation == Deformation::Large; }
    /// Whether a patch is made of a material that has a yield stress.
    bool canYield() const;
    bool isInUse(const Material& material) const;
    /// While there are no patches, any material may come to be used.
    bool mayBeUsed(const Material& material) const { return patches.empty() || isInUse(material); }
    /// Whether the stress is no linear function of the displacement.
    bool hasNonlinearStress() const { return isLarge() || canYield(); }
    /// Whether it takes Newton's method.
    bool isNonlinear() const { return hasNonlinearStress() || !obstacles.empty(); }
    /// With obstacles, it is those that hold a body.
    bool pinsFreeMotion() const { return freeMotion == FreeMotion::Hold && obstacles.empty(); }

    bool operator==(const Physics&) const = default;
};

/// The application's one document: inputs only, and possibly unfinished.
struct Problem : Physics {
    std::string title;
    std::string description;
    Units units = Units::None;
    Sketch sketch;
    std::optional<Sweep> sweep;
    Formulation formulation;
    Index3 subdivisions{8, 8, 8};
    ElementSizes elementSizes;
    std::vector<Probe> probes;
    ExactSolution exact;
    View view;
    /// The window's plots and display settings, as JSON text that only the window reads. Empty if they are the usual.
    std::string windowSettings;
    /// Ends the loading early, for a study or a check of one step. It is never saved.
    std::optional<double> endTime;

    int dimension() const { return analysis == Analysis::Solid ? 3 : 2; }
    FieldScope fieldScope() const { return {dimension(), deformation, !obstacles.empty(), canYield()}; }
    bool has(Field field) const { return fieldScope().has(field); }
    Box bounds() const;
    /// The index of the material of that name, or −1.
    int materialIndex(const std::string& name) const;
    /// The panes to open with.
    std::vector<Formulation> initialPanes() const;
    bool holds(const Reference& reference) const;

    bool operator==(const Problem&) const = default;
};

/// Per unit of thickness in a plane model.
std::string forceUnit(const Problem& problem);
std::string loadUnit(LoadKind kind, const Problem& problem);

/// The same problem under small deformation, with materials that never yield.
Problem withLinearStress(Problem problem);

/// Whether two problems have the same exact solution, whatever their meshes, probes and labels.
bool samePhysics(const Problem& a, const Problem& b);
/// The same, on the same mesh.
bool sameEquations(const Problem& a, const Problem& b);

/// "side u0 of patch 2", "corner u0v1 of patch 0" or "patch 3".
std::string describe(const Region& region, int dimension);
/// The same in terms of what the user drew or can click: "line from (0, 0) to (20, 0)".
std::string describe(const Problem& problem, const Region& region);

} // namespace caspian
