#include "core/io/patch_formats.h"

#include "core/io/word_reader.h"

#include <fmt/format.h>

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

} // namespace caspian
