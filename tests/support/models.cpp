#include "tests/support/models.h"

#include "core/io/problem_file.h"
#include "core/spline/measure.h"

#include <set>

namespace caspian::test {

std::filesystem::path problemPath(const std::string& name) {
    const std::filesystem::path root = CASPIAN_SOURCE_DIR;
    const auto example = root / "resources/examples" / (name + ".json");
    return exists(example) ? example : root / "tests/data" / (name + ".json");
}

Problem problemNamed(const std::string& name) {
    return readProblem(problemPath(name)).problem;
}

Problem problemNamed(const std::string& name, ElementType element, int subdivisions, int quadrature) {
    Problem problem = problemNamed(name);
    problem.formulation = {element, quadrature};
    problem.subdivisions.fill(subdivisions);
    return problem;
}

Region side(int patch, std::string_view name) {
    return {patch, Part::parse(name, 3).value()};
}

std::vector<Region> allRound(std::string_view name) {
    return {side(0, name), side(1, name), side(2, name), side(3, name)};
}

Support fixed(const Region& region, int dimension) {
    Support support{{{region}}};
    for (int axis = 0; axis < dimension; ++axis)
        support.displacement[axis] = 0.0;
    return support;
}

Nurbs rectangle(double x0, double y0, double x1, double y1) {
    return Nurbs::multilinear({{x0, y0, 0}, {x1, y0, 0}, {x0, y1, 0}, {x1, y1, 0}});
}

Nurbs cuboid(const Vec3& low, const Vec3& high) {
    std::vector<Vec3> corners;
    forEachIndex({2, 2, 2}, [&](const Index3& i) { corners.emplace_back(low + toVec(i).cwiseProduct(high - low)); });
    return Nurbs::multilinear(corners);
}

Problem problemOf(const std::vector<Nurbs>& shapes) {
    Problem problem;
    problem.analysis = shapes.front().dimension() == 3 ? Analysis::Solid : Analysis::PlaneStrain;
    problem.materials = {{"rubber", 100.0, 0.49, 2.0}};
    problem.subdivisions = {3, 3, 3};
    for (const Nurbs& shape : shapes)
        problem.patches.push_back({shape, "rubber"});
    return problem;
}

bool isSliver(const Nurbs& face) {
    double perimeter = 0;
    for (const Part& part : Part::all(2, 1))
        perimeter += measure(face.boundary(part));
    return measure(face) / (perimeter * perimeter) < 10.0 / (22 * 22);
}

State probe(const Solution& solution, const Vec3& point) {
    return stateAt(solution, locatePoint(solution.model->problem, solution.mesh(), point).value()).state;
}

Vec3 totalReaction(const Solution& solution) {
    Vec3 total = Vec3::Zero();
    for (const Vec3& reaction : solution.reactions)
        total += reaction;
    return total;
}

Error errorOf(const std::function<void()>& call) {
    try {
        call();
    } catch (const Error& error) {
        return error;
    }
    return badInput("no error");
}

Vec3 Random::vector(int dimension, double low, double high) {
    Vec3 result = Vec3::Zero();
    for (double& component : result.head(dimension))
        component = real(low, high);
    return result;
}

Nurbs Random::patch(int dimension, int highestDegree) {
    Nurbs shape;
    std::array<std::vector<double>, 3> sites{{{0}, {0}, {0}}};
    for (int d = 0; d < dimension; ++d) {
        const int degree = integer(1, highestDegree);
        std::vector<Break> breaks{{real(-5, 5), 1}};
        for (int span = integer(1, 3); span > 0; --span)
            breaks.push_back({breaks.back().value + real(1, 2), integer(1, degree)});
        const KnotVector& knots = shape.directions.emplace_back(KnotVector::fromBreaks(degree, breaks));
        sites[d] = knots.grevillePoints();
        for (double& site : sites[d])
            site = (site - knots.front()) / knots.length();
    }
    forEachIndex(shape.counts(), [&](const Index3& i) {
        shape.points.emplace_back(Vec3(sites[0][i[0]], sites[1][i[1]], sites[2][i[2]]) +
                                  vector(dimension, -0.01, 0.01));
        shape.weights.push_back(real(0.9, 1.1));
    });
    return shape;
}

int bondedPairCount(const Topology& topology) {
    std::set<std::string> pairs;
    for (const Interface& interface : topology.interfaces)
        pairs.insert(describe(interface.sides[0], 3) + describe(interface.sides[1], 3));
    return countOf(pairs);
}

} // namespace caspian::test
