#include "core/io/study_formats.h"

#include "core/analysis/readings.h"
#include "core/io/discretization_json.h"
#include "core/io/result_json.h"

#include <fmt/core.h>

namespace caspian {
namespace {

struct StudyColumn {
    std::string heading;
    std::function<std::string(const StudyPoint&)> cell;
};

template <class Number>
std::string numberCell(const std::optional<Number>& value) {
    return value && std::isfinite(*value) ? fmt::format("{}", *value) : "";
}

/// The columns between those that name the case, and those of a parameter study.
std::vector<StudyColumn> resultColumns(const Problem& problem, bool hasPeaks) {
    std::vector<StudyColumn> columns{
        {"subdivisions", [](const StudyPoint& point) { return numberCell(point.subdivisions); }}};
    const auto add = [&](std::string heading, const auto& valueOf) {
        columns.push_back({std::move(heading),
                           [valueOf](const StudyPoint& point) { return numberCell(std::optional(valueOf(point))); }});
    };
    add("unknowns", [](const StudyPoint& point) { return point.unknowns; });
    add("seconds", [](const StudyPoint& point) { return point.seconds; });
    add("strain_energy", [](const StudyPoint& point) { return point.strainEnergy; });
    add("oscillation", [](const StudyPoint& point) { return point.summary.oscillation; });
    add("displacement_l2", [](const StudyPoint& point) { return point.summary.errors.displacement; });
    add("stress_l2", [](const StudyPoint& point) { return point.summary.errors.stress; });
    std::vector<Reading> readings = readingsOf(problem);
    // Newer fields come after all probes' older ones, so that those keep their columns.
    std::stable_partition(readings.begin(), readings.end(), [](const Reading& reading) {
        return reading.kind != Reading::Kind::Probe || formatOf(reading.field) == 1;
    });
    const auto addReading = [&](const std::string& heading, const Reading& reading) {
        add(heading, [reading](const StudyPoint& point) { return reading.valueAt(point); });
    };
    for (const Reading& reading : readings)
        if (reading.kind == Reading::Kind::Probe)
            addReading(
                csvCell(fmt::format("{} {}", problem.probes[reading.index].name, rowOf(fields, reading.field).key)),
                reading);
    add("element_size", [](const StudyPoint& point) { return point.elementSize; });
    for (const Reading& reading : readings)
        if (reading.kind != Reading::Kind::Probe && (hasPeaks || reading.kind != Reading::Kind::Peak))
            addReading(reading.key(problem), reading);
    if (!hasPeaks)
        return columns;
    for (const Singularity singularity : {Singularity::LeftOut, Singularity::Unknown})
        columns.push_back(
            {fmt::format("singularity_{}", rowOf(singularities, singularity).key), [=](const StudyPoint& point) {
                 std::vector<std::string> keys;
                 for (const Reading& reading : readings)
                     if (reading.kind == Reading::Kind::Peak &&
                         rowOf(point.peaks, reading.field).singularity == singularity)
                         keys.emplace_back(rowOf(fields, reading.field).key);
                 return joined(keys, " ");
             }});
    return columns;
}

} // namespace

std::string formatStudyCsv(const Problem& problem, const std::vector<StudyPoint>& points,
                           const std::vector<StudyFailure>& failures) {
    const std::optional<Parameter> varied = !points.empty()     ? points.front().settings.parameter
                                            : !failures.empty() ? failures.front().settings.parameter
                                                                : std::nullopt;
    const std::vector<StudyColumn> columns = resultColumns(problem, varied.has_value());
    const auto startOf = [](const StudyCase& settings) {
        return fmt::format("{}{},{}", settings.parameter ? fmt::format("{},", settings.parameter->value) : "",
                           rowOf(elementTypes, settings.formulation.element).key, settings.formulation.quadrature);
    };
    std::string text = (varied ? csvCell("parameter " + varied->name) + "," : "") + "element,quadrature";
    for (const StudyColumn& column : columns)
        text += "," + column.heading;
    text += varied ? ",error\n" : "\n";
    for (const StudyPoint& point : points) {
        text += startOf(point.settings);
        for (const StudyColumn& column : columns)
            text += "," + column.cell(point);
        text += varied ? ",\n" : "\n";
    }
    for (const auto& [settings, error] : failures)
        text += startOf(settings) + "," + numberCell(settings.subdivisions) + std::string(columns.size(), ',') +
                csvCell(error.what()) + "\n";
    return text;
}

Json toJson(const Solution& solution, const StudyPoint& point) {
    Json root = toJson(solution, point.summary);
    root["stiffnesses"] = Json::array();
    for (const SupportFigures& support : point.supports)
        root["stiffnesses"].push_back(numberOrNull(support.stiffness));
    root["load_stiffness"] = numberOrNull(point.loadStiffness);
    if (const auto& parameter = point.settings.parameter)
        root["parameters"][parameter->name] = parameter->value;
    const int dimension = solution.mesh().dimension;
    for (int f = 0; f < countOf(point.peaks); ++f)
        if (const Peak& peak = point.peaks[f]; solution.model->problem.has(fields[f].value))
            root["peaks"][std::string(fields[f].key)] = {{"value", peak.value},
                                                         {"at", toJson(peak.position, dimension)},
                                                         {"singularity", rowOf(singularities, peak.singularity).key},
                                                         {"weak_spot", peak.isAtWeakSpot}};
    return root;
}

Json toJson(const StudyFailure& failure) {
    const StudyCase& settings = failure.settings;
    Json root = writeFormulation(settings.formulation);
    if (settings.subdivisions)
        root["subdivisions"] = *settings.subdivisions;
    if (settings.elementSize)
        root["element_size"] = *settings.elementSize;
    if (settings.parameter)
        root["parameters"][settings.parameter->name] = settings.parameter->value;
    root["error"] = failure.error.what();
    return root;
}

} // namespace caspian
