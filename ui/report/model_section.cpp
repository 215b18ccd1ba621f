#include "ui/report/model_section.h"

#include "core/edit/section.h"
#include "core/model/descriptions.h"
#include "core/model/obstacle_shape.h"
#include "core/model/presets.h"
#include "ui/common/parameter_unit.h"
#include "ui/common/text.h"
#include "ui/panels/accuracy_table.h"
#include "ui/report/model_pictures.h"

namespace caspian::ui {
namespace {

/// " (z = 0)" for a side that lies in a plane across an axis.
QString planeOf(const Region& region, const Problem& problem) {
    const Box bounds = problem.patches[region.patch].shape.boundary(region.part).bounds();
    const double noise = 1e-9 * problem.bounds().diagonal().norm();
    for (int axis = 0; axis < problem.dimension() && region.part.isSide(); ++axis)
        if (const double level = bounds.min()[axis]; bounds.sizes()[axis] <= noise)
            return " (" + qs(axisNames[axis]) + "\u00a0=\u00a0" + formatNumber(std::abs(level) < noise ? 0 : level) +
                   ")";
    return {};
}

QString placesOf(const Site& site, const Problem& problem) {
    QStringList places;
    for (const Region& region : site.regions)
        places << qs(describe(problem, region)) +
                      (isKnownByNumber(problem.patches[region.patch]) ? planeOf(region, problem) : "");
    places.removeDuplicates();
    return places.size() > 4 ? describeRegions(site.regions, problem.dimension()) : places.join(", ");
}

/// An expression of the parameters is followed by its value.
QString valueText(const Formula& formula, const Problem& problem) {
    if (formula.number() || !uniformSizeOf({formula}, problem.parameters))
        return editableFormula(formula);
    return editableFormula(formula) + " = " +
           formatNumber(Expression(formula, problem.parameters, Dependence::Position, {})(), 6);
}

QString listOf(const std::vector<Formula>& values, const Problem& problem) {
    QStringList texts;
    for (const Formula& value : values)
        texts << valueText(value, problem);
    return texts.size() == 1 ? texts.front() : "(" + texts.join(", ") + ")";
}

QString beforeUnit(const QString& value, std::string_view unit) {
    return unit.empty() ? value : value + "\u00a0" + qs(unit);
}

QString stagesOf(const Factors& factors) {
    return factors.empty() ? "" : ". Factors at the ends of the stages: " + formatFactors(factors);
}

void addGeometry(ReportPages& pages, const DiscreteModel& model, const std::shared_ptr<const Preview>& preview,
                 const Canvas& canvas) {
    const Problem& problem = model.problem;
    const UnitSystem& units = rowOf(unitSystems, problem.units);
    const QString lengths =
        units.length.empty() ? " The model has no unit system." : " Lengths are in " + qs(units.length) + ".";
    pages.addFigure(labelledModelImage(preview, canvas),
                    "The model with its mesh, supports and loads." + lengths +
                        (problem.analysis == Analysis::Axisymmetric ? " The y axis is the axis of symmetry." : ""),
                    580);
    if (const auto& sweep = problem.sweep) {
        const QString amount = valueText(sweep->amount, problem);
        pages.addFigure(labelledModelImage(std::make_shared<const Preview>(previewOf(sectionOf(problem))), canvas),
                        "Its section, which is " +
                            (sweep->kind == SweepKind::Extrusion
                                 ? "extruded by " + beforeUnit(amount, units.length)
                                 : "revolved by " + amount + "° about the " + qs(axisNames[sweep->axis]) + " axis") +
                            ".",
                        580);
    }
    const std::optional<double> size = problem.elementSizes.target;
    pages.addTable({{"Analysis", "Units", "Patches", size ? withUnit("Element size", units.length) : "Subdivisions",
                     "Elements", "Unknowns"},
                    {qs(rowOf(analyses, problem.analysis).label) + (problem.isLarge() ? ", large deformation" : ""),
                     qs(units.key), formatCount(countOf(problem.patches)),
                     size ? editableNumber(*size) : formatSubdivisions(problem.subdivisions, problem.dimension()),
                     formatCount(model.mesh.elementCount()), formatCount(model.dofs.freeCount())}});
}

QString constantsOf(const Elasticity& values, const Problem& problem) {
    const UnitSystem& units = rowOf(unitSystems, problem.units);
    const auto stress = [&](double value) { return beforeUnit(formatNumber(value, 7), units.stress); };
    QStringList parts{problem.isLarge() ? describeConstants(values.law, problem.units)
                                        : "E\u00a0=\u00a0" + stress(values.youngsModulus),
                      "ν\u00a0=\u00a0" + formatNumber(values.poissonsRatio, 7)};
    if (values.density)
        parts << "density " + beforeUnit(formatNumber(*values.density, 7), units.density);
    for (const auto& [strain, yield] : values.hardening.points)
        parts << (strain == 0 ? "yield stress " + stress(yield)
                              : stress(yield) + " at a plastic strain of " + formatNumber(strain, 5));
    return parts.join("; ");
}

void addMaterials(ReportPages& pages, const Problem& problem) {
    std::vector<QStringList> rows{{"Material", "Where", "Model", "Constants"}};
    std::vector<QColor> colours;
    QStringList sources;
    for (int i = 0; i < countOf(problem.materials); ++i) {
        const Material& material = problem.materials[i];
        if (!problem.isInUse(material))
            continue;
        const Elasticity values = elasticityOf(problem, i);
        const bool isAlone =
            std::ranges::count(problem.patches, material.name, &Patch::material) == countOf(problem.patches);
        rows.push_back({qs(material.name), isAlone ? "Everywhere" : "This colour in Figure\u00a01",
                        problem.isLarge()   ? qs(traitsOf(values.law.law).label)
                        : values.canYield() ? "Elastic–plastic"
                                            : "Linear elastic",
                        constantsOf(values, problem)});
        colours.push_back(Theme::paper().material(i));
        if (const std::string_view source = sourceOf(material, problem.units); !source.empty())
            sources << qs(material.name) + ": " + qs(source);
    }
    pages.addTable(rows, colours);
    pages.addNote(sources.join(' '));
}

QString valueOfSupport(const Problem& problem, int i) {
    const Support& support = problem.supports[i];
    const int dimension = problem.dimension();
    const auto length = [&](const Formula& value) {
        return beforeUnit(valueText(value, problem),
                          value == Formula(0) ? "" : rowOf(unitSystems, problem.units).length);
    };
    QStringList held;
    for (int axis = 0; axis < dimension; ++axis)
        if (const auto& component = support.displacement[axis])
            held << "u" + qs(axisNames[axis]) + " = " + length(*component);
    if (support.normal)
        held << "normal displacement = " + length(*support.normal);
    if (support.turn) {
        const Rotation rotation = rotationOf(problem, i);
        held << "turned by " + qs(support.turn->degrees.text()) + "° about " +
                    (dimension == 3 ? "an axis along " + formatVector(rotation.axis, 3) + " through " : "") +
                    formatVector(rotation.point, dimension);
    }
    return held.join(", ") + stagesOf(support.factors);
}

/// Where an obstacle starts.
QString positionOfObstacle(const Problem& problem, int i) {
    constexpr int mostNamed = 8;
    const Obstacle& obstacle = problem.obstacles[i];
    if (obstacle.kind == ObstacleKind::Profile) {
        QStringList curves;
        for (const Curve& curve : problem.sketch.curves)
            if (curve.obstacle == obstacle.name)
                curves << qs(describe(curve));
        return curves.size() > mostNamed ? QString("%1 curves").arg(curves.size()) : curves.join(", ");
    }
    const ObstacleShape shape(problem, i);
    const auto text = [&](const Vec3& vector) {
        return formatVector(vector, obstacle.dimensionIn(problem.dimension()));
    };
    if (obstacle.kind == ObstacleKind::Wall)
        return "through " + text(shape.point()) + ", with the normal " + text(shape.direction());
    return "radius " + formatNumber(shape.radius()) + " about " + text(shape.point()) +
           (obstacle.kind == ObstacleKind::Cylinder ? ", along " + text(shape.direction()) : "");
}

void addConditions(ReportPages& pages, const Problem& problem) {
    const int dimension = problem.dimension();
    std::vector<QStringList> rows{{"Condition", "Where", "Value"}};
    for (int i = 0; i < countOf(problem.supports); ++i)
        rows.push_back({QString("Support\u00a0%1").arg(i), placesOf(problem.supports[i].site, problem),
                        valueOfSupport(problem, i)});
    if (problem.freeMotion == FreeMotion::Hold)
        rows.push_back({"Rigid motion", "What the supports leave free", "held, without force"});
    for (int i = 0; i < countOf(problem.loads); ++i) {
        const Load& load = problem.loads[i];
        rows.push_back({QString("Load\u00a0%1").arg(i), placesOf(load.site, problem),
                        qs(rowOf(loadKinds, load.kind).label).toLower() + " " +
                            beforeUnit(listOf(load.values, problem), loadUnit(load.kind, problem)) +
                            stagesOf(load.factors)});
    }
    for (int i = 0; i < countOf(problem.obstacles); ++i) {
        const Obstacle& obstacle = problem.obstacles[i];
        const ObstacleShape shape(problem, i);
        rows.push_back({qs(obstacle.labelIn(dimension)) + " “" + qs(obstacle.name) + "”",
                        positionOfObstacle(problem, i) +
                            (obstacle.against ? "; acts on " + placesOf(*obstacle.against, problem) : ""),
                        "friction " + formatNumber(shape.friction()) + ", move " +
                            beforeUnit(formatVector(shape.move(), obstacle.dimensionIn(dimension)),
                                       rowOf(unitSystems, problem.units).length) +
                            stagesOf(obstacle.factors)});
    }
    for (const Probe& probe : problem.probes)
        rows.push_back(
            {"Probe " + qs(probe.name), formatVector(probe.at, dimension),
             probe.reference && problem.holds(*probe.reference)
                 ? "reference " + shortLabelOf(probe.reference->field) + " = " +
                       beforeUnit(editableNumber(probe.reference->value), unitOf(probe.reference->field, problem.units))
                 : ""});
    pages.addTable(rows);
}

} // namespace

void addModelSection(ReportPages& pages, const DiscreteModel& model, const std::shared_ptr<const Preview>& preview,
                     const Canvas& canvas) {
    const Problem& problem = model.problem;
    addGeometry(pages, model, preview, canvas);
    addMaterials(pages, problem);
    addConditions(pages, problem);
    QStringList parameters;
    for (const Parameter& parameter : problem.parameters)
        parameters << qs(parameter.name) + " = " +
                          beforeUnit(editableNumber(parameter.value), parameterUnit(problem, parameter.name));
    pages.addParagraph(parameters.isEmpty() ? "" : "Parameters: " + parameters.join("; "));
    pages.addNote(
        problem.exact.displacement.empty() ? "" : "Exact displacement: " + listOf(problem.exact.displacement, problem));
    pages.addNote(problem.exact.stress.empty()
                      ? ""
                      : "Exact stress (xx, yy, zz, xy, …): " + listOf(problem.exact.stress, problem));
}

} // namespace caspian::ui
