#include "ui/plots/study_plots.h"

#include "ui/common/parameter_unit.h"
#include "ui/common/text.h"

#include <map>

namespace caspian::ui {
namespace {

bool variesMesh(const StudyCase& settings) {
    return !settings.parameter && !settings.poissonsRatio;
}

double abscissaOf(const StudyPoint& point, StudyAxis axis) {
    const StudyCase& settings = point.settings;
    if (settings.parameter)
        return settings.parameter->value;
    if (settings.poissonsRatio)
        return 0.5 - *settings.poissonsRatio;
    return rowOf(std::array{settings.elementSize.value_or(settings.subdivisions.value_or(1)), 1.0 * point.unknowns,
                            point.seconds},
                 axis);
}

Plot::Axis abscissaFor(const Problem& problem, const std::vector<StudyPoint>& points, StudyAxis axis) {
    const StudyCase& settings = points.front().settings;
    if (settings.parameter)
        return {withUnit(qs(settings.parameter->name), parameterUnit(problem, settings.parameter->name))};
    if (settings.poissonsRatio)
        return {"0.5 − ν", true};
    const QString mesh =
        settings.elementSize ? withUnit("Element size", rowOf(unitSystems, problem.units).length) : "Subdivisions";
    Plot::Axis x{rowOf(std::array<QString, 3>{mesh, "Unknowns", "Solve time (s)"}, axis), true};
    for (const StudyPoint& point : points)
        if (const double tick = abscissaOf(point, axis); axis == StudyAxis::Mesh && !contains(x.ticks, tick))
            x.ticks.push_back(tick);
    return x;
}

Plot::Series seriesOf(const Formulation& formulation, const std::vector<StudyPoint>& points,
                      const StudyQuantity::Curve& curve, StudyAxis axis) {
    Plot::Series series{labelOf(formulation), formulation};
    const StudyPoint* last = nullptr;
    const StudyPoint* coarser = nullptr;
    bool isUnreliable = false;
    for (const StudyPoint& point : points) {
        if (point.settings.formulation != formulation)
            continue;
        series.points << QPointF(abscissaOf(point, axis), curve.valueOf(point));
        coarser = std::exchange(last, &point);
        // Of several meshes only the finest counts; of several values, each does.
        isUnreliable =
            (isUnreliable && point.settings.parameter) || (curve.reading && curve.reading->isAtWeakSpot(point));
    }
    if (curve.hasRate && coarser != nullptr && variesMesh(last->settings) &&
        last->elementsASide > coarser->elementsASide && curve.valueOf(*last) > 1e-9)
        series.name += ", last rate " +
                       formatNumber(convergenceRate(*coarser, curve.valueOf(*coarser), *last, curve.valueOf(*last)), 2);
    // Such a curve can level off at a wrong value, and look converged.
    if (isUnreliable)
        series.name += curve.reading->kind == Reading::Kind::Peak ? " *" : ", * unreliable at this probe";
    return series;
}

/// The value of what a case varies.
QString variedValueOf(const StudyCase& settings) {
    return formatNumber(settings.parameter ? settings.parameter->value
                                           : settings.poissonsRatio.value_or(
                                                 settings.elementSize.value_or(settings.subdivisions.value_or(0))),
                        6);
}

} // namespace

std::vector<Plot> studyPlots(const Problem& problem, const std::vector<Formulation>& formulations,
                             const std::vector<StudyPoint>& points, const StudyQuantity& quantity, StudyAxis axis) {
    std::vector<Plot> plots;
    for (const StudyQuantity::Curve& curve : quantity.curves) {
        Plot& plot = plots.emplace_back(Plot{abscissaFor(problem, points, axis), curve.axis, {}, true});
        for (const Formulation& formulation : formulations)
            plot.series.push_back(seriesOf(formulation, points, curve, axis));
        if (curve.reference && variesMesh(points.front().settings) && problem.holds(*curve.reference)) {
            const auto [first, last] =
                std::minmax_element(points.begin(), points.end(), [&](const auto& a, const auto& b) {
                    return abscissaOf(a, axis) < abscissaOf(b, axis);
                });
            const double value = curve.reference->value;
            plot.series.push_back({"Reference " + formatNumber(value, 6),
                                   std::nullopt,
                                   {{abscissaOf(*first, axis), value}, {abscissaOf(*last, axis), value}}});
        }
    }
    return plots;
}

std::vector<QStringList> studyTable(const std::vector<Plot>& plots, const std::vector<StudyFailure>& failures) {
    QStringList headings{plots.front().x.label};
    std::map<double, std::map<int, QString>> cells;
    for (const Plot& plot : plots) {
        for (const Plot::Series& series : plot.series) {
            if (!series.formulation)
                continue;
            const int column = countOf(headings);
            headings << plot.y.label + "\n" + series.name;
            for (const QPointF& point : series.points)
                cells[point.x()][column] = isDrawable(point) ? formatNumber(point.y(), 6) : "—";
            for (const StudyFailure& failure : failures)
                if (failure.settings.parameter && failure.settings.formulation == series.formulation)
                    cells[failure.settings.parameter->value][column] = "not solved";
        }
    }
    std::vector<QStringList> rows{headings};
    for (auto& [x, byColumn] : cells) {
        QStringList& row = rows.emplace_back(QStringList(formatNumber(x, 6)));
        for (int column = 1; column < countOf(headings); ++column)
            row << byColumn[column];
    }
    return rows;
}

QString failureText(const std::vector<StudyFailure>& failures) {
    if (failures.empty())
        return {};
    constexpr int mostNamed = 12;
    const StudyCase& first = failures.front().settings;
    const QString name = first.parameter       ? qs(first.parameter->name)
                         : first.poissonsRatio ? "ν"
                         : first.elementSize   ? "element size"
                                               : "subdivisions";
    QStringList values;
    for (const StudyFailure& failure : failures)
        values << variedValueOf(failure.settings);
    values.removeDuplicates();
    const QString list = values.mid(0, mostNamed).join("; ") + (values.size() > mostNamed ? "; …" : "");
    return "Not solved at " + name + " = " + list + ". " + (values.size() > 1 ? "At " + values.front() + ": " : "") +
           messageOf(failures.front().error);
}

QStringList caveatsOf(const StudyQuantity& quantity, const std::vector<StudyPoint>& points) {
    QStringList caveats;
    const std::optional<Reading>& reading = quantity.curves.front().reading;
    if (!reading || reading->kind != Reading::Kind::Peak)
        return caveats;
    for (const StudyPoint& point : points) {
        if (const Singularity singularity = reading->singularityAt(point); singularity != Singularity::None)
            caveats << qs(rowOf(singularities, singularity).label);
        if (reading->isAtWeakSpot(point))
            caveats << "* " + qs(weakSpotNote);
    }
    caveats.removeDuplicates();
    return caveats;
}

} // namespace caspian::ui
