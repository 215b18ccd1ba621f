#include "core/cad/cad_import.h"

#include "core/cad/exchange.h"
#include "core/cad/offers.h"

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <STEPControl_Reader.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <TCollection_HAsciiString.hxx>
#include <sstream>

namespace caspian {
namespace {

using namespace cad;

constexpr const char* cutShort = "The file ends before its closing record. It was cut short: copy or export it again.";
constexpr const char* broken = "The file is broken. Export it again.";

std::optional<LengthUnit> unitNamed(const std::string& name) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 11> stems{{{"millimet", "mm"},
                                                                                   {"centimet", "cm"},
                                                                                   {"micromet", "um"},
                                                                                   {"micron", "um"},
                                                                                   {"nanomet", "nm"},
                                                                                   {"kilomet", "km"},
                                                                                   {"met", "m"},
                                                                                   {"inch", "inch"},
                                                                                   {"foot", "ft"},
                                                                                   {"feet", "ft"},
                                                                                   {"mile", "mi"}}};
    std::string key = lowercase(trimmed(name));
    const auto* stem =
        std::find_if(stems.begin(), stems.end(), [&](const auto& known) { return key.starts_with(known.first); });
    key = stem == stems.end() ? key : stem->second;
    const auto* unit =
        std::find_if(lengthUnits.begin(), lengthUnits.end(), [&](const LengthUnit& known) { return known.key == key; });
    return unit == lengthUnits.end() ? std::nullopt : std::optional(*unit);
}

enum class BlankLines { Keep, Drop };

/// The lines without what editors leave at their ends, which OpenCASCADE trips over.
std::string tidied(const std::string& text, BlankLines blankLines) {
    std::string tidy;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        line.erase(line.find_last_not_of(" \t\r\x1a") + 1);
        if (!line.empty() || blankLines == BlankLines::Keep)
            tidy += line + "\n";
    }
    return tidy;
}

/// IGES counts its 80 columns in bytes. Where an editor has made a record 80 characters of more bytes, each gets one.
std::string withByteColumns(std::string_view text) {
    const auto continues = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; };
    std::string aligned;
    std::istringstream lines(tidied(std::string(text), BlankLines::Drop));
    for (std::string line; std::getline(lines, line);) {
        if (line.size() > 80 && countOf(line) - std::count_if(line.begin(), line.end(), continues) == 80) {
            std::erase_if(line, continues);
            std::replace_if(
                line.begin(), line.end(), [](char byte) { return static_cast<unsigned char>(byte) > 127; }, ' ');
        }
        aligned += line + "\n";
    }
    return aligned;
}

/// The translators deliver millimetres; the offers scale back to the file's unit.
ImportSource transfer(XSControl_Reader& reader, ImportSource source, const Job& job) {
    job.report("Translating the geometry", 0.3);
    const Handle(StopIndicator) indicator = new StopIndicator(job);
    reader.TransferRoots(indicator->Start());
    job.throwIfStopped();
    if (!reader.WS()->TransferReader()->TransientProcess()->CheckList(true).IsEmpty(true))
        source.warnings.emplace_back(
            "Some of the file's entities could not be translated. Check that the shape is complete.");
    addOffers(source, reader.OneShape(), source.unit ? 1 / source.unit->millimetres : 1, job);
    return source;
}

} // namespace

bool isStep(std::string_view text) {
    return text.substr(0, 4096).find("ISO-10303-21") != std::string_view::npos;
}

bool isIges(std::string_view text) {
    const std::string line = withByteColumns(text.substr(0, 400)).substr(0, 80);
    return line.size() == 80 && line.find('\n') == std::string_view::npos && (line[72] == 'S' || line[72] == 'G') &&
           parseNumber(line.substr(73, 7)) == 1;
}

bool isBrep(std::string_view text) {
    return text.substr(0, 200).find("CASCADE Topology V") != std::string_view::npos;
}

ImportSource readStep(const std::string& text, const Job& job) {
    if (text.rfind("END-ISO-10303-21") == std::string::npos)
        throw badInput(cutShort);
    return guarded(broken, [&] {
        const ExchangeScope scope;
        STEPControl_Reader reader;
        std::istringstream stream(text);
        if (reader.ReadStream("import", stream) != IFSelect_RetDone)
            throw badInput("The STEP syntax is broken. Export the file again.");
        TColStd_SequenceOfAsciiString lengths;
        TColStd_SequenceOfAsciiString angles;
        TColStd_SequenceOfAsciiString solidAngles;
        reader.FileUnits(lengths, angles, solidAngles);
        ImportSource source;
        source.unit = lengths.IsEmpty() ? std::nullopt : unitNamed(lengths.First().ToCString());
        if (!lengths.IsEmpty() && !source.unit) {
            source.unit = lengthUnits.front();
            source.warnings.push_back(std::string("The file's unit, \"") + lengths.First().ToCString() +
                                      "\", is not known, so lengths were converted to millimetres.");
        }
        return transfer(reader, std::move(source), job);
    });
}

ImportSource readIges(const std::string& text, const Job& job) {
    const std::string body = withByteColumns(text);
    const std::string last = body.substr(body.size() - std::min<std::size_t>(body.size(), 81));
    if (last.size() < 81 || last[72] != 'T')
        throw badInput(cutShort);
    return guarded(broken, [&] {
        const ExchangeScope scope;
        IGESControl_Reader reader;
        const MemoryFile file(body);
        if (reader.ReadFile(file.name().c_str()) != IFSelect_RetDone)
            throw badInput(broken);
        const IGESData_GlobalSection& header = reader.IGESModel()->GlobalSection();
        ImportSource source;
        for (const LengthUnit& unit : lengthUnits)
            if (std::abs(header.UnitValue() / unit.millimetres - 1) < 1e-4)
                source.unit = unit;
        // A wrong string length in the header shifts every field after it, the unit among them.
        if (reader.IGESModel()->GlobalCheck()->HasFailed() || header.Date().IsNull() || header.Date()->Length() < 13)
            source.warnings.emplace_back("The file's header is malformed, so its unit may be wrong. Check the size.");
        return transfer(reader, std::move(source), job);
    });
}

ImportSource readBrep(const std::string& text, const Job& job) {
    return guarded(broken, [&] {
        std::istringstream stream(tidied(text, BlankLines::Keep));
        // OpenCASCADE would read on past a failure, with counts that are garbage.
        stream.exceptions(std::ios::failbit);
        TopoDS_Shape shape;
        try {
            const ExchangeScope scope;
            BRepTools::Read(shape, stream, BRep_Builder());
        } catch (const std::ios::failure&) {
            throw badInput(stream.eof() ? cutShort : broken);
        }
        ImportSource source;
        addOffers(source, shape, 1, job);
        return source;
    });
}

} // namespace caspian
