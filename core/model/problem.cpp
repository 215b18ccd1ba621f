#include "core/model/problem.h"

#include <fmt/core.h>

#include <algorithm>

namespace caspian {

int valueCount(LoadKind kind, int dimension) {
    if (isPressure(kind))
        return 1;
    return kind == LoadKind::StressField ? stressComponentCount(dimension) : dimension;
}

MaterialLaw MaterialLaw::of(const Hyperelasticity& values, int digits) {
    MaterialLaw law{values.law};
    for (const double value : values.constants)
        law.constants.emplace_back(roundedTo(value, digits));
    return law;
}

Plasticity Plasticity::of(const Hardening& values, int digits) {
    Plasticity plasticity{roundedTo(values.points.front().stress, digits)};
    for (const HardeningPoint& point : std::span(values.points).subspan(1))
        plasticity.hardening.push_back({roundedTo(point.plasticStrain, digits), roundedTo(point.stress, digits)});
    return plasticity;
}

bool Physics::isInUse(const Material& material) const {
    return std::ranges::find(patches, material.name, &Patch::material) != patches.end();
}

bool Physics::canYield() const {
    return std::ranges::any_of(materials, [&](const Material& one) { return one.plasticity && isInUse(one); });
}

Box Problem::bounds() const {
    Box box;
    for (const Patch& patch : patches)
        box.extend(patch.shape.bounds());
    return box;
}

int Problem::materialIndex(const std::string& name) const {
    for (int i = 0; i < countOf(materials); ++i)
        if (materials[i].name == name)
            return i;
    return -1;
}

std::vector<Formulation> Problem::initialPanes() const {
    if (!view.panes.empty())
        return view.panes;
    const int points = formulation.quadrature;
    if (formulation.element == ElementType::Mixed)
        return {{ElementType::Cs, points}, {ElementType::CasV, points}, formulation};
    const ElementType cure = hasNonlinearStress()                     ? ElementType::CasV
                             : formulation.element == ElementType::Cs ? ElementType::Cas1
                                                                      : formulation.element;
    return {{ElementType::Cs, points}, {cure, points}};
}

bool Problem::holds(const Reference& reference) const {
    return reference.deformation == deformation && !endTime &&
           std::all_of(reference.validFor.begin(), reference.validFor.end(),
                       [&](const Parameter& needed) { return contains(parameters, needed); });
}

std::string forceUnit(const Problem& problem) {
    const UnitSystem& units = rowOf(unitSystems, problem.units);
    const bool isPerThickness = problem.analysis == Analysis::PlaneStrain || problem.analysis == Analysis::PlaneStress;
    return std::string(units.force) + (isPerThickness && !units.force.empty() ? "/" + std::string(units.length) : "");
}

std::string loadUnit(LoadKind kind, const Problem& problem) {
    const UnitSystem& units = rowOf(unitSystems, problem.units);
    if (units.value == Units::None)
        return {};
    if (kind == LoadKind::BodyForce)
        return std::string(units.force) + "/" + std::string(units.length) + "³";
    if (kind == LoadKind::Gravity)
        return std::string(units.length) + "/s²";
    return kind == LoadKind::Force ? forceUnit(problem) : std::string(units.stress);
}

Problem withLinearStress(Problem problem) {
    problem.deformation = Deformation::Small;
    for (Material& material : problem.materials)
        material.plasticity.reset();
    return problem;
}

bool samePhysics(const Problem& a, const Problem& b) {
    const auto shapesOf = [](const Problem& problem) {
        std::vector<Curve> curves = problem.sketch.curves;
        std::erase_if(curves, [](const Curve& curve) { return curve.obstacle.empty(); });
        return curves;
    };
    return static_cast<const Physics&>(a) == static_cast<const Physics&>(b) &&
           (a.obstacles.empty() || (shapesOf(a) == shapesOf(b) && a.sweep == b.sweep));
}

bool sameEquations(const Problem& a, const Problem& b) {
    return a.subdivisions == b.subdivisions && a.elementSizes == b.elementSizes && samePhysics(a, b);
}

std::string describe(const Region& region, int dimension) {
    const int pinned = region.part.pinnedCount();
    if (pinned == 0)
        return fmt::format("patch {}", region.patch);
    const char* noun = pinned == 1 ? "side" : pinned == dimension ? "corner" : "edge";
    return fmt::format("{} {} of patch {}", noun, region.part.name(), region.patch);
}

} // namespace caspian
