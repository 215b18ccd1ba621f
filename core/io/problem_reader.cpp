#include "core/io/problem_file.h"

#include "core/io/conditions_json.h"
#include "core/io/discretization_json.h"
#include "core/io/files.h"
#include "core/io/formula_json.h"
#include "core/io/material_json.h"
#include "core/io/obstacle_json.h"
#include "core/io/sketch_json.h"
#include "core/io/view_json.h"

#include <fmt/core.h>

#include <set>

namespace caspian {
namespace {

std::vector<Parameter> readParameters(const JsonNode& node) {
    std::vector<Parameter> parameters;
    for (const auto& [name, value] : node.members()) {
        if (const auto defect = parameterNameDefect(name))
            throw node.error(*defect);
        parameters.push_back({name, value.number()});
    }
    return parameters;
}

/// Letter case and stray spaces do not matter where they leave no doubt.
std::string materialMeantBy(const std::string& name, const Problem& problem) {
    std::vector<std::string> alike;
    for (const Material& material : problem.materials)
        if (lowercase(trimmed(material.name)) == lowercase(trimmed(name)))
            alike.push_back(material.name);
    return alike.size() == 1 ? alike.front() : name;
}

Patch readPatch(const JsonNode& node, const Problem& problem) {
    const int dimension = problem.dimension();
    node.expectKeys({"degrees", "knots", "points", "weights", "material", "sketched", "body"});
    Patch patch{{}, materialMeantBy(node["material"].text(), problem), node.isSet("sketched")};
    if (const auto body = node.find("body"))
        patch.body = body->integer(0, maxPatches);
    const std::vector<JsonNode> degrees = node["degrees"].items(dimension);
    const std::vector<JsonNode> knots = node["knots"].items(dimension);
    for (int d = 0; d < dimension; ++d)
        patch.shape.directions.push_back({degrees[d].integer(1, maxDegree), knots[d].numbers()});
    for (const JsonNode& point : node["points"].items())
        patch.shape.points.push_back(point.point(dimension));
    const auto weights = node.find("weights");
    patch.shape.weights = weights ? weights->numbers() : std::vector(patch.shape.points.size(), 1.0);
    if (const auto defect = patch.shape.defect())
        throw node.error("In this patch, " + *defect);
    return patch;
}

Field readField(const JsonNode& node, int dimension) {
    const Field field = node.choice(fields);
    if (!FieldScope{dimension}.has(field))
        throw node.error(fmt::format("Only a solid has the field \"{}\". Choose another.", node.text()));
    return field;
}

Probe readProbe(const JsonNode& node, const Problem& problem) {
    node.expectKeys({"name", "at", "reference"});
    Probe probe{node["name"].text(), node["at"].point(problem.dimension())};
    if (const auto reference = node.find("reference")) {
        reference->expectKeys({"field", "value", "for", "deformation"});
        probe.reference = {readField((*reference)["field"], problem.dimension()), (*reference)["value"].number()};
        if (const auto condition = reference->find("for"))
            probe.reference->validFor = readParameters(*condition);
        const auto deformation = reference->find("deformation");
        probe.reference->deformation = deformation ? deformation->choice(deformations) : problem.deformation;
    }
    return probe;
}

ExactSolution readExact(const JsonNode& node, int dimension) {
    node.expectKeys({"displacement", "stress"});
    ExactSolution exact;
    if (const auto displacement = node.find("displacement"))
        exact.displacement = readVector(*displacement, dimension);
    if (const auto stress = node.find("stress"))
        exact.stress = readStress(*stress, dimension);
    return exact;
}

Problem readRoot(const JsonNode& root) {
    if (!root.json().is_object())
        throw badInput("This is not a problem file: it should be one JSON object, with \"format\": 1.");
    if (const int format = root["format"].integer(1, 1000000); format > problemFormat)
        throw badInput(
            fmt::format("The file has format {}, which is newer than this version reads ({}). Update Caspian "
                        "to open it.",
                        format, problemFormat));
    root.expectKeys(
        {"format",  "title",    "description", "analysis",          "units",          "parameters", "materials",
         "patches", "supports", "loads",       "hold_rigid_motion", "discretization", "probes",     "exact",
         "view",    "sketch",   "sweep",       "deformation",       "load_steps",     "obstacles",  "window"});
    Problem problem;
    problem.analysis = root["analysis"].choice(analyses);
    if (const auto deformation = root.find("deformation"))
        problem.deformation = deformation->choice(deformations);
    if (const auto steps = root.find("load_steps"))
        problem.loadSteps = steps->integer(1, maxLoadSteps);
    if (const auto title = root.find("title"))
        problem.title = title->text();
    if (const auto description = root.find("description"))
        problem.description = description->text();
    if (const auto units = root.find("units"))
        problem.units = units->choice(unitSystems);
    if (const auto parameters = root.find("parameters"))
        problem.parameters = readParameters(*parameters);
    for (const auto& [name, material] : root["materials"].members())
        problem.materials.push_back(readMaterial(name, material));
    if (countOf(root["patches"].json()) > maxPatches)
        throw root["patches"].error(fmt::format("There are more than {} patches. Merge some of them.", maxPatches));
    for (const JsonNode& patch : root["patches"].items())
        problem.patches.push_back(readPatch(patch, problem));
    if (const auto sweep = root.find("sweep"))
        problem.sweep = readSweep(*sweep, problem);
    const bool mayHaveSketch = problem.dimension() == 2 || problem.sweep;
    if (const auto sketch = root.find("sketch")) {
        problem.sketch = readSketch(*sketch);
        // Obstacles keep their curves when an edit of the patches ends the sweep.
        const std::vector<Curve>& curves = problem.sketch.curves;
        const bool isOfObstacles =
            !curves.empty() && std::ranges::none_of(curves, [](const Curve& curve) { return curve.obstacle.empty(); });
        if (!mayHaveSketch && !isOfObstacles)
            throw sketch->error("A solid has a sketch only if it has a \"sweep\". Remove this key.");
    }
    for (Patch& patch : problem.patches)
        patch.isSketched = patch.isSketched && mayHaveSketch;
    readConditions(root, problem);
    readObstacles(root, problem);
    if (const auto discretization = root.find("discretization"))
        readDiscretization(*discretization, problem);
    std::set<std::string> probeNames;
    for (const JsonNode& probe : root.itemsAt("probes"))
        if (const std::string& name = problem.probes.emplace_back(readProbe(probe, problem)).name;
            !probeNames.insert(name).second)
            throw probe.error(fmt::format("Another probe is named \"{}\" already. Rename one of them.", name));
    if (const auto exact = root.find("exact"))
        problem.exact = readExact(*exact, problem.dimension());
    if (const auto window = root.find("window"))
        problem.windowSettings = window->json().dump();
    if (const auto view = root.find("view")) {
        problem.view = readView(*view, problem.dimension());
        if (!problem.has(problem.view.field))
            problem.view = {problem.view.panes, Field::Hydrostatic, Scale::WithoutPeaks, {}};
    }
    return problem;
}

} // namespace

View readView(const JsonNode& node, int dimension) {
    node.expectKeys({"panes", "field", "scale", "range"});
    View view;
    for (const JsonNode& pane : node.itemsAt("panes")) {
        pane.expectKeys({"element", "quadrature"});
        view.panes.push_back(readFormulation(pane));
    }
    if (countOf(view.panes) > maxPanes)
        throw node["panes"].error(fmt::format("There are {} panes. List at most {}.", view.panes.size(), maxPanes));
    if (const auto field = node.find("field"))
        view.field = readField(*field, dimension);
    if (const auto scale = node.find("scale"))
        view.scale = scale->choice(scales);
    if (view.scale == Scale::Fixed || node.find("range")) {
        const Vec3 ends = node["range"].point(2);
        if (!(ends[0] < ends[1]))
            throw node["range"].error("The range is empty. Give its lower end first.");
        view.range = {ends[0], ends[1]};
    }
    return view;
}

LoadedProblem parseProblem(std::string bytes) {
    const DecodedText decoded = decodeText(std::move(bytes));
    LoadedProblem loaded;
    if (decoded.isGuessed)
        loaded.warnings.emplace_back(
            "The file is not in UTF-8, so it was read as Windows-1252. If accented letters look "
            "wrong, save it as UTF-8.");
    Json root;
    try {
        root = parseJson(decoded.text);
    } catch (const Error& error) { // In East Asian code pages, half a character may look like a backslash.
        throw badInput(
            std::string(error.what()) +
            (decoded.isGuessed ? " The file is not in UTF-8, which may be the cause: save it as UTF-8." : ""));
    }
    std::vector<std::string> unknownKeys;
    const JsonNode node(root, unknownKeys);
    loaded.problem = readRoot(node);
    // Later versions add keys to format 2 that change the answer, so a model must not be solved without them.
    if (!unknownKeys.empty() && node["format"].integer(1, problemFormat) > 1)
        throw badInput(
            "The file has format 2 and a key that may be newer than this version. Update Caspian to open it, "
            "or set \"format\" to 1 to go without: " +
            unknownKeys.front());
    loaded.warnings.insert(loaded.warnings.end(), unknownKeys.begin(), unknownKeys.end());
    return loaded;
}

LoadedProblem readProblem(const std::filesystem::path& path) {
    std::string bytes = readFile(path, maxProblemBytes);
    try {
        return parseProblem(std::move(bytes));
    } catch (const Error& error) {
        throw Error(error.fault(), fmt::format("{}: {}", path.filename().string(), error.what()));
    }
}

} // namespace caspian
