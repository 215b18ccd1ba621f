#include "core/model/elasticity.h"

#include "core/model/places.h"

#include <fmt/core.h>

#include <algorithm>

namespace caspian {

namespace {

double evaluateConstant(const Problem& problem, int material, const Formula& formula, std::string_view key) {
    return Expression(formula, problem.parameters, Dependence::Constant, placeOfMaterial(problem, material, key))();
}

double poissonsRatioOf(const Problem& problem, int material) {
    const double ratio = evaluateConstant(problem, material, problem.materials[material].poissonsRatio, "nu");
    if (ratio >= 0.5 || ratio <= -1)
        throw badInputAt(placeOfMaterial(problem, material, "nu"),
                         fmt::format("Poisson's ratio is {}. It must be above -1 and below 0.5; for an incompressible "
                                     "material use 0.49999.",
                                     ratio));
    return ratio;
}

Elasticity linearElasticityOf(const Problem& problem, int material) {
    const double modulus = evaluateConstant(problem, material, problem.materials[material].youngsModulus, "E");
    if (modulus <= 0)
        throw badInputAt(placeOfMaterial(problem, material, "E"),
                         fmt::format("Young's modulus is {}. It must be greater than 0.", modulus));
    Elasticity result{modulus, poissonsRatioOf(problem, material)};
    result.law = {Law::NeoHookean, {result.shearModulus()}};
    return result;
}

Elasticity elasticityOfLaw(const Problem& problem, int material, const MaterialLaw& source) {
    const LawTraits& traits = traitsOf(source.law);
    Hyperelasticity law{source.law};
    for (int i = 0; i < countOf(source.constants); ++i) {
        const LawConstant& constant = traits.constant(i);
        const double value =
            law.constants.emplace_back(evaluateConstant(problem, material, source.constants[i], constant.key));
        if (const std::string_view defect = constant.defectOf(value); !defect.empty())
            throw badInputAt(placeOfMaterial(problem, material, constant.key),
                             fmt::format("{} is {}. {}", traits.labelOf(i), value, defect));
    }
    const double shear = law.initialShearModulus();
    if (!(shear > 0 && std::isfinite(shear)))
        throw badInputAt(placeOfMaterial(problem, material, traits.constants.front().key),
                         fmt::format("These {} constants give an initial shear modulus of {:.4g}. It must be greater "
                                     "than 0: check their signs.",
                                     traits.label, shear));
    Elasticity result;
    if (source.bulkModulus) {
        const double bulk = evaluateConstant(problem, material, *source.bulkModulus, "bulk");
        if (!(bulk > 1e-6 * shear && bulk < 1e12 * shear))
            throw badInputAt(placeOfMaterial(problem, material, "bulk"),
                             fmt::format("The bulk modulus is {}. It must be greater than 0 and in the unit of the "
                                         "other moduli; for an incompressible material use {:.1g}.",
                                         bulk, 5e4 * shear));
        result = Elasticity::fromModuli(shear, bulk);
    } else {
        result.poissonsRatio = poissonsRatioOf(problem, material);
        result.youngsModulus = 2 * shear * (1 + result.poissonsRatio);
    }
    result.law = std::move(law);
    return result;
}

Hardening hardeningOf(const Problem& problem, int material, const Plasticity& source) {
    const double yield = evaluateConstant(problem, material, source.yieldStress, "yield");
    if (yield <= 0)
        throw badInputAt(placeOfMaterial(problem, material, "yield"),
                         fmt::format("The yield stress is {}. It must be greater than 0.", yield));
    Hardening hardening{{{0, yield}}};
    for (int row = 0; row < countOf(source.hardening); ++row) {
        const std::string key = fmt::format("hardening[{}]", row);
        const HardeningPoint point{evaluateConstant(problem, material, source.hardening[row].plasticStrain, key),
                                   evaluateConstant(problem, material, source.hardening[row].stress, key)};
        const HardeningPoint last = hardening.points.back();
        if (row == 0 && point == last) // Other programs start their tables with the yield stress.
            continue;
        if (point.plasticStrain <= last.plasticStrain)
            throw badInputAt(placeOfMaterial(problem, material, key),
                             fmt::format("The plastic strain {} follows {}. The plastic strains must rise from row to "
                                         "row, and the stress at 0 is the yield stress.",
                                         point.plasticStrain, last.plasticStrain));
        if (point.stress < last.stress)
            throw badInputAt(
                placeOfMaterial(problem, material, key),
                fmt::format("The stress falls from {} to {} at a plastic strain of {}, and a material that "
                            "softens has no unique solution. Each row is a plastic strain and then a true "
                            "stress: convert nominal values, and leave out those after necking.",
                            last.stress, point.stress, point.plasticStrain));
        hardening.points.push_back(point);
    }
    return hardening;
}

void setConstant(Problem& problem, Formula& constant, double value) {
    if (!std::isfinite(value))
        throw badInput("That would take another constant of the material beyond the range of numbers. Enter a less "
                       "extreme value.");
    const auto parameter = std::ranges::find(problem.parameters, constant.text(), &Parameter::name);
    if (parameter != problem.parameters.end())
        parameter->value = value;
    else
        constant = value;
}

} // namespace

double Elasticity::lambda(Analysis analysis) const {
    const double nu = poissonsRatio;
    return youngsModulus * nu / ((1 + nu) * (analysis == Analysis::PlaneStress ? 1 - nu : 1 - 2 * nu));
}

Elasticity elasticityOf(const Problem& problem, int material) {
    const Material& source = problem.materials.at(material);
    Elasticity result =
        source.law ? elasticityOfLaw(problem, material, *source.law) : linearElasticityOf(problem, material);
    if (source.plasticity)
        result.hardening = hardeningOf(problem, material, *source.plasticity);
    if (source.density) {
        result.density = evaluateConstant(problem, material, *source.density, "density");
        if (*result.density < 0)
            throw badInputAt(placeOfMaterial(problem, material, "density"),
                             fmt::format("The density is {}. It cannot be negative.", *result.density));
    }
    return result;
}

void setYoungsModulus(Problem& problem, int material, double value) {
    Material& target = problem.materials.at(material);
    if (!target.law)
        return setConstant(problem, target.youngsModulus, value);
    const Elasticity old = elasticityOf(problem, material);
    const auto scale = [&](Formula& modulus, double was) {
        setConstant(problem, modulus, roundedTo(was * value / old.youngsModulus, 10));
    };
    for (int i = 0; i < countOf(old.law.constants); ++i)
        if (traitsOf(old.law.law).constant(i).isModulus())
            scale(target.law->constants[i], old.law.constants[i]);
    if (target.law->bulkModulus)
        scale(*target.law->bulkModulus, old.bulkModulus());
}

void setPoissonsRatio(Problem& problem, int material, double value) {
    Material& target = problem.materials.at(material);
    if (target.law)
        target.law->bulkModulus.reset();
    setConstant(problem, target.poissonsRatio, value);
}

std::vector<double> poissonsRatiosInUse(const Problem& problem) {
    std::vector<double> ratios;
    for (int i = 0; i < countOf(problem.materials); ++i) {
        try {
            if (problem.mayBeUsed(problem.materials[i]))
                ratios.push_back(elasticityOf(problem, i).poissonsRatio);
        } catch (const Error&) {
        }
    }
    return ratios;
}

int leastCompressibleMaterial(const Problem& problem) {
    int found = -1;
    double highest = -2;
    for (int i = 0; i < countOf(problem.materials); ++i) {
        if (!problem.mayBeUsed(problem.materials[i]))
            continue;
        double ratio = 0.5; // An invalid material comes first, so that it can be mended.
        try {
            ratio = elasticityOf(problem, i).poissonsRatio;
        } catch (const Error&) {
        }
        if (ratio > highest) {
            highest = ratio;
            found = i;
        }
    }
    return found;
}

} // namespace caspian
