#include "core/edit/zones.h"

#include "core/base/error.h"
#include "core/cad/sketch_faces.h"

#include <map>

namespace caspian {
namespace {

template <class Predicate>
std::vector<int> bodyLoadsWhere(const std::vector<Load>& loads, Predicate acts) {
    std::vector<int> found;
    for (int i = 0; i < countOf(loads); ++i)
        if (actsOnVolume(loads[i].kind) && acts(loads[i].site))
            found.push_back(i);
    return found;
}

std::vector<Zone> listOf(const std::map<int, Zone>& zones) {
    std::vector<Zone> list;
    for (const auto& [region, zone] : zones)
        list.push_back(zone);
    return list;
}

} // namespace

double Zone::area() const {
    double sum = 0;
    for (const Piece& piece : pieces)
        sum += piece.outline.area();
    return sum;
}

double Zone::overlapWith(const Polygon& polygon) const {
    double sum = 0;
    for (const Piece& piece : pieces)
        sum += piece.outline.overlapWith(polygon);
    return sum;
}

double Zone::overlapWith(const Zone& other) const {
    double sum = 0;
    for (const Piece& piece : other.pieces)
        sum += overlapWith(piece.outline);
    return sum;
}

double Zone::distanceTo(const Vec3& point) const {
    double distance = std::numeric_limits<double>::infinity();
    for (const Piece& piece : pieces)
        distance = std::min(distance, piece.outline.distanceTo(point));
    return distance;
}

bool Zone::isAll(const Traits& traits) const {
    return std::all_of(pieces.begin(), pieces.end(), [&](const Piece& piece) { return piece.traits == traits; });
}

std::vector<Zone> zonesOf(const Problem& problem, const Job& job) {
    std::vector<int> patches;
    std::vector<Vec3> centres;
    for (int patch = 0; patch < countOf(problem.patches); ++patch) {
        if (problem.patches[patch].isSketched) {
            patches.push_back(patch);
            centres.push_back(problem.patches[patch].shape.positionAt(Vec3::Constant(0.5)));
        }
    }
    SketchMap map{{}, std::vector(centres.size(), -1)};
    try {
        map = mapOf(problem.sketch, centres, job);
    } catch (const Error&) {
        // A file may hold a curve that is none. Its patches count as one region until it is mended.
    }
    std::map<int, Zone> zones;
    for (int i = 0; i < countOf(patches); ++i) {
        const Patch& patch = problem.patches[patches[i]];
        const int region = map.regionOfPoint[i];
        const auto acts = [&](const Site& site) { return contains(site.regions, Region{patches[i]}); };
        Zone& zone = zones[region];
        zone.pieces.push_back(
            {Polygon::around(patch.shape), {patch.material, bodyLoadsWhere(problem.loads, acts)}, patches[i]});
        zone.place = region < 0 ? centres[i] : map.regions[region].insidePoint;
        if (region >= 0)
            zone.borders = map.regions[region].borders;
    }
    return listOf(zones);
}

std::vector<Zone> formerZonesOf(const Sketch& sketch, const std::vector<Load>& loads) {
    std::map<int, Zone> zones;
    for (int i = 0; i < countOf(sketch.formerPatches); ++i) {
        const FormerPatch& patch = sketch.formerPatches[i];
        const auto acted = [&](const Site& site) { return contains(site.formerPatches, Region{i}); };
        Zone& zone = zones[patch.region];
        zone.pieces.push_back({Polygon(patch.outline), {patch.material, bodyLoadsWhere(loads, acted)}, i});
        zone.isFormer = true;
        zone.place = patch.outline.front();
    }
    return listOf(zones);
}

} // namespace caspian
