#include "core/io/patch_formats.h"

#include "core/io/word_reader.h"
#include "core/spline/refine.h"

#include <fmt/core.h>

#include <map>
#include <set>

namespace caspian {
namespace {

/// A patch's corners in the file's order, as positions in its unit square or cube.
constexpr std::array<Index3, 8> cornerPlaces{
    {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}}};
constexpr std::array<std::array<int, 4>, 6> faceCorners{
    {{3, 2, 1, 0}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}, {4, 5, 6, 7}}};
constexpr std::array<int, 3> cornerAlong{1, 3, 4};

struct Edge {
    int knots;
    int from;
    int to;
};

struct Skeleton {
    int dimension = 2;
    std::vector<std::vector<int>> patches;
    std::vector<Edge> edges;
    int vertexCount = 0;
};

Skeleton readSkeleton(WordReader& reader) {
    Skeleton skeleton;
    reader.expect("dimension");
    skeleton.dimension = reader.integer("the dimension", 1, 3);
    if (skeleton.dimension == 1)
        throw reader.error("The mesh holds curves. Use one of surfaces or solids.");
    const int corners = 1 << skeleton.dimension;
    reader.expect("elements");
    for (int count = reader.integer("the number of patches", 1, maxPatches); count > 0; --count) {
        reader.number("an attribute");
        reader.integer("the element type", corners == 4 ? 3 : 5, corners == 4 ? 3 : 5);
        std::vector<int>& patch = skeleton.patches.emplace_back();
        while (countOf(patch) < corners)
            patch.push_back(reader.integer("a corner", 0, maxFilePoints));
    }
    reader.expect("boundary");
    reader.numbers("the boundary",
                   reader.integer("the number of boundary sides", 0, maxFilePoints) * (2 + corners / 2.0));
    reader.expect("edges");
    for (int count = reader.integer("the number of edges", 0, maxFilePoints); count > 0; --count)
        skeleton.edges.push_back({reader.integer("a knot vector's number", -maxFilePoints, maxFilePoints),
                                  reader.integer("a corner", 0, maxFilePoints),
                                  reader.integer("a corner", 0, maxFilePoints)});
    reader.expect("vertices");
    skeleton.vertexCount = reader.integer("the number of vertices", 0, maxFilePoints);
    return skeleton;
}

KnotVector readKnots(WordReader& reader) {
    const int degree = reader.integer("a degree", 1, maxDegree);
    KnotVector knots{
        degree, reader.numbers("knots", reader.integer("a number of control points", 2, maxFilePoints) + degree + 1)};
    if (const auto defect = knots.defect())
        throw reader.error("Here " + *defect);
    return knots;
}

Nurbs readWholePatch(WordReader& reader, int dimension) {
    Nurbs shape;
    reader.expect("knotvectors");
    double count = 1;
    for (int d = reader.integer("the number of knot vectors", dimension, dimension); d > 0; --d)
        count *= shape.directions.emplace_back(readKnots(reader)).functionCount();
    reader.expect("dimension");
    const int width = reader.integer("the number of coordinates", dimension, 3);
    const bool isCartesian = reader.accept("controlpoints_cartesian");
    if (!isCartesian && !reader.accept("controlpoints_homogeneous"))
        reader.expect("controlpoints");
    while (countOf(shape.points) < count) {
        Vec3 point = Vec3::Zero();
        for (double& coordinate : point.head(width))
            coordinate = reader.number("a coordinate");
        shape.weights.push_back(reader.number("a weight"));
        shape.points.emplace_back(isCartesian ? point : Vec3(point / shape.weights.back()));
    }
    return shape;
}

/// The file's global order of control points: corners, then the inner points of edges, of faces and of patches.
class SharedNumbering {
public:
    SharedNumbering(const Skeleton& skeleton, const std::vector<KnotVector>& knots, const WordReader& reader)
        : skeleton_(skeleton), next_(skeleton.vertexCount) {
        for (const Edge& edge : skeleton.edges) {
            if (edge.knots < 0 || edge.knots >= countOf(knots))
                throw reader.error(fmt::format("An edge uses knot vector {}, but there are {}. Mend the edges.",
                                               edge.knots, knots.size()));
            edges_[std::minmax(edge.from, edge.to)] = {edge, take(knots[edge.knots].functionCount() - 2, reader)};
        }
        for (const std::vector<int>& corners : skeleton.patches) {
            Nurbs& shape = shapes.emplace_back();
            for (int d = 0; d < skeleton.dimension; ++d) {
                const Edge& edge = edgeBetween(corners[0], corners[cornerAlong[d]]).first;
                const int count = knots[edge.knots].functionCount();
                const Nurbs carrier{
                    {knots[edge.knots]}, std::vector<Vec3>(count, Vec3::Zero()), std::vector(count, 1.0)};
                shape.directions.push_back((edge.from == corners[0] ? carrier : reversed(carrier, 0)).directions[0]);
            }
            for (int face = 0; face < 6 && skeleton.dimension == 3; ++face) {
                const auto& [a, b, c, d] = faceCorners[face];
                if (!faces_.contains({corners[a], corners[b], corners[c], corners[d]}))
                    faces_[{corners[a], corners[b], corners[c], corners[d]}] = {
                        {corners[a], corners[b], corners[d]},
                        take(1.0 * innerCount(shape, a, b) * innerCount(shape, a, d), reader)};
            }
        }
        for (const Nurbs& shape : shapes) {
            double inner = 1;
            for (const KnotVector& direction : shape.directions)
                inner *= direction.functionCount() - 2;
            interiors_.push_back(take(inner, reader));
        }
    }

    /// With their knots, but no points yet.
    std::vector<Nurbs> shapes;

    int count() const { return next_; }

    int numberOf(int patch, const Index3& index) const {
        const std::vector<int>& corners = skeleton_.patches[patch];
        const Index3 counts = shapes[patch].counts();
        // The corners of the smallest part of the patch that holds the point.
        std::map<int, Index3> around;
        for (int corner = 0; corner < countOf(corners); ++corner) {
            bool belongs = true;
            for (int d = 0; d < skeleton_.dimension; ++d)
                belongs = belongs && index[d] != (cornerPlaces[corner][d] == 0 ? counts[d] - 1 : 0);
            if (belongs)
                around[corners[corner]] = cornerPlaces[corner];
        }
        const auto stepsFrom = [&](int from, int toward) {
            const int d = directionBetween(around.at(from), around.at(toward));
            return std::pair((around.at(from)[d] == 0 ? index[d] : counts[d] - 1 - index[d]) - 1, counts[d] - 2);
        };
        if (around.size() == 1)
            return around.begin()->first;
        if (around.size() == 2)
            return edgeBetween(around.begin()->first, around.rbegin()->first).second +
                   stepsFrom(around.begin()->first, around.rbegin()->first).first;
        if (around.size() == corners.size())
            return interiors_[patch] + flatIndex({index[0] - 1, index[1] - 1, std::max(index[2] - 1, 0)},
                                                 {counts[0] - 2, counts[1] - 2, 1});
        std::set<int> key;
        for (const auto& corner : around)
            key.insert(corner.first);
        const auto& [frame, first] = faces_.at(key);
        const auto [fast, rowLength] = stepsFrom(frame[0], frame[1]);
        return first + fast + rowLength * stepsFrom(frame[0], frame[2]).first;
    }

private:
    static int directionBetween(const Index3& a, const Index3& b) { return a[0] != b[0] ? 0 : a[1] != b[1] ? 1 : 2; }
    static int innerCount(const Nurbs& shape, int a, int b) {
        return shape.counts()[directionBetween(cornerPlaces[a], cornerPlaces[b])] - 2;
    }

    int take(double count, const WordReader& reader) {
        if (next_ + count > maxFilePoints)
            throw reader.error(
                fmt::format("The mesh has more than {} control points. Use a coarser one.", maxFilePoints));
        next_ += static_cast<int>(count);
        return next_ - static_cast<int>(count);
    }

    const std::pair<Edge, int>& edgeBetween(int a, int b) const {
        const auto found = edges_.find(std::minmax(a, b));
        if (found == edges_.end())
            throw badInput(fmt::format("The list of edges lacks the one from corner {} to corner {}. Add it.", a, b));
        return found->second;
    }

    const Skeleton& skeleton_;
    int next_;
    std::map<std::pair<int, int>, std::pair<Edge, int>> edges_;
    std::map<std::set<int>, std::pair<Index3, int>> faces_;
    std::vector<int> interiors_;
};

void readSharedForm(WordReader& reader, const Skeleton& skeleton, PatchFile& file) {
    for (const std::vector<int>& corners : skeleton.patches)
        if (std::set(corners.begin(), corners.end()).size() != corners.size() ||
            *std::max_element(corners.begin(), corners.end()) >= skeleton.vertexCount)
            throw reader.error(
                "A patch repeats a corner, or has one beyond the number of vertices. Mend the elements.");
    std::vector<KnotVector> knots;
    for (int count = reader.integer("the number of knot vectors", 1, maxFilePoints); count > 0; --count)
        knots.push_back(readKnots(reader));
    const SharedNumbering numbering(skeleton, knots, reader);
    // These steer MFEM's own refinement and leave the shape alone.
    while (reader.accept("refinements") || reader.accept("knotvector_refinements") || reader.accept("spacing"))
        while (parseNumber(reader.peek()))
            reader.word("a number");
    if (reader.accept("mesh_elements") || reader.accept("periodic"))
        throw reader.error(
            "Periodic meshes and meshes with inactive elements are not read. Save the whole mesh without them.");
    const bool isPolynomial = reader.accept("unitweights") || reader.accept("autoweights");
    if (!isPolynomial)
        reader.expect("weights");
    const std::vector<double> weights =
        isPolynomial ? std::vector(numbering.count(), 1.0) : reader.numbers("a weight", numbering.count());
    reader.expect("FiniteElementSpace");
    reader.expect("FiniteElementCollection:");
    reader.word("the collection's name");
    reader.expect("VDim:");
    const int width = reader.integer("the number of coordinates", skeleton.dimension, 3);
    reader.expect("Ordering:");
    const bool isByPoint = reader.integer("the ordering", 0, 1) == 1;
    const std::vector<double> values = reader.numbers("a coordinate", 1.0 * width * numbering.count());
    for (Nurbs shape : numbering.shapes) {
        forEachIndex(shape.counts(), [&](const Index3& index) {
            const int number = numbering.numberOf(countOf(file.patches), index);
            if (number >= numbering.count())
                throw badInput("Opposite edges of a patch have different numbers of control points. Mend the edges.");
            Vec3& point = shape.points.emplace_back(Vec3::Zero());
            for (int axis = 0; axis < width; ++axis)
                point[axis] = values[isByPoint ? number * width + axis : axis * numbering.count() + number];
            shape.weights.push_back(weights[number]);
        });
        file.add(std::move(shape), "In the weights and coordinates");
    }
}

} // namespace

bool isMfem(std::string_view text) {
    return WordReader(text).accept("MFEM");
}

PatchFile readMfem(std::string_view text) {
    WordReader reader(text);
    reader.expect("MFEM");
    if (!reader.accept("NURBS"))
        throw reader.error(
            "This MFEM mesh has no NURBS geometry. Use one whose first line is \"MFEM NURBS mesh v1.0\".");
    if (!reader.accept("mesh") || !(reader.accept("v1.0") || reader.accept("v1.1")))
        throw reader.error("Only \"MFEM NURBS mesh\" v1.0 and v1.1 are read, not meshes with hanging patch corners "
                           "(NC-patch). Save a conforming mesh.");
    const Skeleton skeleton = readSkeleton(reader);
    PatchFile file;
    if (reader.accept("patches")) {
        while (file.patches.size() < skeleton.patches.size()) {
            Nurbs shape = readWholePatch(reader, skeleton.dimension);
            file.add(std::move(shape), fmt::format("Line {}", reader.lineNumber()));
        }
    } else {
        reader.expect("knotvectors");
        readSharedForm(reader, skeleton, file);
    }
    if (reader.endsAbruptly())
        file.warnings.emplace_back("The file ends without a line break, so its last number may have been cut short.");
    if (parseNumber(reader.peek()))
        throw reader.error("More numbers follow the last control point. Check the counts.");
    return file;
}

} // namespace caspian
