#include "core/model/presets.h"

#include <fmt/core.h>

namespace caspian {

Material MaterialPreset::in(Units units) const {
    const UnitSystem& system = rowOf(unitSystems, units);
    const auto scale = [](Formula& value, double factor) { value = roundedTo(value.number().value_or(0) * factor, 5); };
    Material converted = material;
    // Density is stress · time² / length², and every system counts seconds.
    if (converted.density)
        scale(*converted.density, system.metres * system.metres / system.pascals);
    if (converted.plasticity) {
        scale(converted.plasticity->yieldStress, 1 / system.pascals);
        for (Plasticity::Row& row : converted.plasticity->hardening)
            scale(row.stress, 1 / system.pascals);
    }
    if (!converted.law) {
        scale(converted.youngsModulus, 1 / system.pascals);
        return converted;
    }
    for (int i = 0; i < countOf(converted.law->constants); ++i)
        if (traitsOf(converted.law->law).constant(i).isModulus())
            scale(converted.law->constants[i], 1 / system.pascals);
    if (converted.law->bulkModulus)
        scale(*converted.law->bulkModulus, 1 / system.pascals);
    return converted;
}

const std::array<MaterialPreset, 6>& materialPresets() {
    static const std::array<MaterialPreset, 6> presets{{
        {{"rubber", 3e6, rubberPoissonsRatio, 1100},
         "Typical constants: about 55 Shore A, by the relation of A. N. Gent (1958)."},
        {{.name = "silicone",
          .poissonsRatio = 0.4995,
          .density = 1070,
          .law = MaterialLaw{Law::Yeoh, {8336.5, 72.970, -0.042560}}},
         "Ecoflex 00-30, a very soft silicone: fitted to the uniaxial test in the Soft Robotics Materials Database of "
         "L. Marechal and others."},
        {{.name = "soft tissue", .density = 1040, .law = MaterialLaw{Law::Ogden, {670, -19}, 148e3}},
         "Living human brain, from a study of how it shifts under gravity (PubMed Central, PMC9748497)."},
        {{"steel", 2.1e11, 0.3, 7850}, "Typical constants of structural steel, which never yields here."},
        {{"steel S355", 2.1e11, 0.3, 7850, std::nullopt, Plasticity{355e6, {{0.137, 563.5e6}}}},
         "Structural steel with the least strengths of EN 10025-2 for S355: yield at 355 MPa, and a tensile strength "
         "of 490 MPa. That is taken to be reached at 15 % strain."},
        {{"aluminium", 7e10, 0.33, 2700, std::nullopt, Plasticity{250e6, {{0.0444, 304.5e6}}}},
         "The alloy 6082-T6, with the least strengths of EN 755-2 for thin extrusions: yield at 250 MPa, and a tensile "
         "strength of 290 MPa. That is taken to be reached at 5 % strain."},
    }};
    return presets;
}

MaterialPreset rubberOfHardness(double shoreA) {
    const double youngsModulus = 1e6 * 0.0981 * (56 + 7.62336 * shoreA) / (0.137505 * (254 - 2.54 * shoreA));
    return {{fmt::format("rubber {:g} Shore A", shoreA), youngsModulus, rubberPoissonsRatio, 1100},
            "Young's modulus follows from the Shore A hardness by the relation of A. N. Gent (1958)."};
}

std::string_view sourceOf(const Material& material, Units units) {
    std::vector<MaterialPreset> presets(materialPresets().begin(), materialPresets().end());
    for (auto hardness = static_cast<int>(shoreRange.low); hardness <= shoreRange.high; ++hardness)
        presets.push_back(rubberOfHardness(hardness));
    for (const MaterialPreset& preset : presets)
        if (const Material known = preset.in(units); known.law == material.law &&
                                                     known.plasticity == material.plasticity &&
                                                     (known.law || known.youngsModulus == material.youngsModulus))
            return preset.source;
    return {};
}

double gravityIn(Units units) {
    return roundedTo(9.80665 / rowOf(unitSystems, units).metres, 5);
}

Problem blankProblem(Units units) {
    Problem problem;
    problem.units = units;
    problem.formulation.element = ElementType::Mixed;
    problem.materials = {materialPresets().front().in(units)};
    return problem;
}

} // namespace caspian
