#include "core/io/patch_formats.h"

#include "core/spline/refine.h"

#include <fmt/format.h>

#include <utility>

namespace caspian {
namespace {

struct Counts {
    double dimension;
    double coordinates;
    double patches;
    double interfaces;
};

std::vector<double> lineOf(WordReader& reader, std::string_view what, double count) {
    std::vector<double> values = reader.line(what);
    if (countOf(values) != count)
        throw reader.error(fmt::format("This line of {} has {} numbers, not {}. {}", what, values.size(), count,
                                       WordReader(reader).isAtEnd() ? "The file was cut short: copy or export it again."
                                                                    : "Mend it, or the counts before it."));
    return values;
}

Nurbs readPatch(WordReader& reader, const Counts& counts) {
    if (!reader.isAtEnd() && !parseNumber(reader.peek()))
        reader.skipRestOfLine();
    const std::vector<double> degrees = lineOf(reader, "degrees", counts.dimension);
    const std::vector<double> sizes = lineOf(reader, "control-point counts", counts.dimension);
    Nurbs shape;
    double total = 1;
    for (std::size_t d = 0; d < degrees.size(); ++d) {
        if (degrees[d] != std::floor(degrees[d]) || degrees[d] < 1 || degrees[d] > maxDegree)
            throw reader.error(fmt::format("A degree is {}. Use whole degrees from 1 to {}.", degrees[d], maxDegree));
        shape.directions.push_back({static_cast<int>(degrees[d]), lineOf(reader, "knots", sizes[d] + degrees[d] + 1)});
        total *= sizes[d];
    }
    for (int axis = 0; axis < counts.coordinates; ++axis) {
        const std::vector<double> weighted = lineOf(reader, "coordinates", total);
        shape.points.resize(weighted.size(), Vec3::Zero());
        for (std::size_t i = 0; i < weighted.size(); ++i)
            shape.points[i][axis] = weighted[i];
    }
    shape.weights = lineOf(reader, "weights", total);
    for (std::size_t i = 0; i < shape.points.size(); ++i)
        shape.points[i] /= shape.weights[i];
    return shape;
}

PatchFile readAs(WordReader& reader, const Counts& counts) {
    if (counts.dimension == 1)
        throw reader.error("The file holds curves. Export the surface or solid that they bound.");
    if ((counts.dimension != 2 && counts.dimension != 3) || counts.coordinates < counts.dimension ||
        counts.coordinates > 3 || counts.patches < 1)
        throw reader.error(
            "These counts describe no surface or solid. The line should begin with the dimension, 2 or 3.");
    PatchFile file;
    while (countOf(file.patches) < counts.patches) {
        Nurbs shape = readPatch(reader, counts);
        file.add(std::move(shape), fmt::format("Line {}", reader.lineNumber()));
    }
    if (reader.endsAbruptly())
        file.warnings.emplace_back("The file ends without a line break, so its last weight may have been cut short.");
    if (parseNumber(reader.peek()))
        throw reader.error("More numbers follow the last patch. Check the number of patches in the first line.");
    // The interfaces are found again from the geometry. Reading them shows that the file is whole, and that this layout
    // has not taken the rest of its patches for something else.
    for (int interface = 0; interface < counts.interfaces; ++interface) {
        reader.word("an interface");
        reader.skipRestOfLine();
        lineOf(reader, "patch and side", 2);
        lineOf(reader, "patch and side", 2);
        lineOf(reader, "orientation", counts.dimension == 2 ? 1 : 3);
    }
    if (reader.accept("PATCH"))
        throw reader.error("Another patch follows the last. Check the number of patches in the first line.");
    return file;
}

int sideNumber(const Part& side) {
    return 2 * side.normalDirection() + (side.extents[side.normalDirection()] == Extent::Start ? 1 : 2);
}

std::string formatInterface(const Problem& problem, const std::vector<Link>& links,
                            const std::array<Region, 2>& sides) {
    std::string text = fmt::format("{} {}\n{} {}\n", sides[0].patch + 1, sideNumber(sides[0].part), sides[1].patch + 1,
                                   sideNumber(sides[1].part));
    if (problem.dimension() == 3)
        text += links[0].direction[1] < links[1].direction[1] ? "1 " : "-1 ";
    for (const Link& link : links)
        text += link.from[1] < link.to[1] ? "1 " : "-1 ";
    text.back() = '\n';
    return text;
}

/// The interfaces between whole sides. Sides with kinks are bonded piece by piece, and are put together again here.
std::vector<Interface> wholeInterfaces(const Problem& problem, const Topology& topology) {
    std::vector<Interface> whole;
    for (const Interface& piece : topology.interfaces) {
        const auto known = std::find_if(whole.begin(), whole.end(),
                                        [&](const Interface& other) { return other.sides == piece.sides; });
        if (known == whole.end()) {
            whole.push_back(piece);
            continue;
        }
        for (std::size_t k = 0; k < piece.links.size(); ++k) {
            Link& link = known->links[k];
            link.from = piece.links[k].from[0] < link.from[0] ? piece.links[k].from : link.from;
            link.to = piece.links[k].to[0] > link.to[0] ? piece.links[k].to : link.to;
        }
    }
    for (const Interface& interface : whole)
        for (const Link& link : interface.links)
            for (int s = 0; s < 2; ++s)
                if (std::abs(link.to[s] - link.from[s]) <
                    problem.patches[interface.sides[s].patch].shape.directions[link.direction[s]].length())
                    throw badInput(fmt::format("The {} is bonded along only part of its length, which the GeoPDEs "
                                               "format cannot say. Export STEP "
                                               "instead, or divide the patches so that they meet corner to corner.",
                                               describe(interface.sides[s], problem.dimension())));
    return whole;
}

/// GeoPDEs wants equal knots on both sides of an interface, over ranges from 0 to 1.
std::vector<Nurbs> conformingShapes(const Problem& problem, const std::vector<Interface>& interfaces) {
    std::vector<Nurbs> shapes;
    for (const Patch& patch : problem.patches) {
        for (KnotVector& knots : shapes.emplace_back(patch.shape).directions) {
            const KnotVector old = knots;
            for (double& knot : knots.knots)
                knot = (knot - old.front()) / old.length();
        }
    }
    for (bool hasChanged = true; std::exchange(hasChanged, false);) {
        for (const Interface& interface : interfaces) {
            for (const Link& link : interface.links) {
                for (int s = 0; s < 2; ++s) {
                    const KnotVector offered = shapes[interface.sides[1 - s].patch].directions[link.direction[1 - s]];
                    Nurbs& shape = shapes[interface.sides[s].patch];
                    const std::size_t before = shape.points.size();
                    shape = elevated(shape, link.direction[s], offered.degree);
                    const int degree = shape.directions[link.direction[s]].degree;
                    std::vector<Break> breaks = shape.directions[link.direction[s]].breaks();
                    for (const Break& knot : offered.breaks())
                        mergeBreak(breaks,
                                   {link.from[1] < link.to[1] ? knot.value : 1 - knot.value,
                                    knot.multiplicity + degree - offered.degree},
                                   2e-6);
                    shape = inBasis(shape, link.direction[s], KnotVector::fromBreaks(degree, breaks));
                    hasChanged = hasChanged || shape.points.size() != before;
                }
            }
        }
    }
    return shapes;
}

std::string formatPatch(const Nurbs& shape) {
    std::vector<int> degrees;
    std::string knots;
    for (const KnotVector& direction : shape.directions) {
        degrees.push_back(direction.degree);
        knots += fmt::format("{}\n", fmt::join(direction.knots, " "));
    }
    const Index3 counts = shape.counts();
    std::string text = fmt::format("{}\n{}\n{}", fmt::join(degrees, " "),
                                   fmt::join(counts.begin(), counts.begin() + shape.dimension(), " "), knots);
    for (int axis = 0; axis < shape.dimension(); ++axis) {
        std::vector<double> weighted = shape.weights;
        for (std::size_t i = 0; i < weighted.size(); ++i)
            weighted[i] *= shape.points[i][axis];
        text += fmt::format("{}\n", fmt::join(weighted, " "));
    }
    return text + fmt::format("{}\n", fmt::join(shape.weights, " "));
}

} // namespace

bool isGeoPdes(std::string_view text) {
    const auto first = parseNumber(WordReader(text).peek());
    return (first && *first >= 1 && *first <= 3) ||
           lowercase(text.substr(0, 200)).find("nurbs mesh v.") != std::string::npos;
}

PatchFile readGeoPdes(std::string_view text) {
    WordReader start(text);
    std::vector<double> n = start.line("the counts");
    if (n.size() < 2 || n.size() > 5)
        throw start.error(
            "The first line should hold 2 to 5 counts, the dimension first. Check that this is a GeoPDEs file.");
    const std::size_t given = n.size();
    n.resize(5, 0);
    // The counts alone do not tell the version, and comments get copied between files: the layout that fits decides.
    std::vector<Counts> layouts{{n[0], n[1], given == 2 ? 1 : n[2], n[3]}, {n[0], n[0], n[1], n[2]}};
    if (text.substr(0, 200).find("v.0.") != std::string_view::npos)
        std::swap(layouts[0], layouts[1]);
    std::optional<Error> furthest;
    int furthestLine = 0;
    for (const Counts& counts : layouts) {
        WordReader reader = start;
        try {
            return readAs(reader, counts);
        } catch (const Error& error) {
            if (reader.lineNumber() > furthestLine)
                furthest = error;
            furthestLine = std::max(furthestLine, reader.lineNumber());
        }
    }
    throw Error(furthest.value());
}

std::string formatGeoPdes(const Problem& problem) {
    const int dimension = problem.dimension();
    const std::vector<Interface> interfaces = wholeInterfaces(problem, findTopology(problem.patches));
    std::string text;
    int number = 0;
    for (const Nurbs& shape : conformingShapes(problem, interfaces))
        text += fmt::format("PATCH {}\n{}", ++number, formatPatch(shape));
    number = 0;
    for (const Interface& interface : interfaces)
        text += fmt::format("INTERFACE {}\n{}", ++number, formatInterface(problem, interface.links, interface.sides));
    int subdomains = 0;
    for (int material = -1; material < countOf(problem.materials); ++material) {
        std::vector<int> patches;
        for (int patch = 0; patch < countOf(problem.patches); ++patch)
            if (problem.materialIndex(problem.patches[patch].material) == material)
                patches.push_back(patch + 1);
        if (!patches.empty())
            text += fmt::format("SUBDOMAIN {}\n{}\n", ++subdomains, fmt::join(patches, " "));
    }
    number = 0;
    for (int patch = 0; patch < countOf(problem.patches); ++patch) {
        for (const Part& side : Part::all(dimension, 1)) {
            const auto bondsIt = [&](const Interface& other) {
                return other.sides[0] == Region{patch, side} || other.sides[1] == Region{patch, side};
            };
            if (std::none_of(interfaces.begin(), interfaces.end(), bondsIt))
                text += fmt::format("BOUNDARY {}\n1\n{} {}\n", ++number, patch + 1, sideNumber(side));
        }
    }
    return fmt::format("# nurbs mesh v.2.1\n#\n# Written by Caspian\n#\n{0} {0} {1} {2} {3}\n{4}", dimension,
                       problem.patches.size(), interfaces.size(), subdomains, text);
}

} // namespace caspian
