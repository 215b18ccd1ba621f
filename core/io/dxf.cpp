#include "core/io/dxf.h"

#include "core/base/counted.h"
#include "core/io/dxf_entities.h"
#include "core/io/files.h"

#include <fmt/core.h>

#include <charconv>
#include <map>
#include <set>
#include <utility>

namespace caspian::dxf {
namespace {

/// Entities, copies of blocks and control points together: nested arrays multiply them.
constexpr int mostPlacements = 2000000;
constexpr int deepestNesting = 32;

/// UTF-8 from a name in the file's code page, in which other characters are written as \U+00E4.
std::string decodedName(const std::string& bytes, const std::string& codePage) {
    std::string name = decodeText(bytes, codePage).text;
    constexpr std::string_view mark = "\\U+";
    constexpr std::size_t length = mark.size() + 4;
    for (std::size_t at = name.find(mark); at < name.size() && at + length <= name.size();
         at = name.find(mark, at + 1)) {
        unsigned point = 0;
        if (const char* end = name.data() + at + length; std::from_chars(end - 4, end, point, 16).ptr == end)
            name.replace(at, length,
                         decodeText({'\xFE', '\xFF', static_cast<char>(point >> 8U), static_cast<char>(point)}).text);
    }
    return name;
}

/// Whether a word of a layer's name is one that CAD programs and their users give to what is no outline.
bool namesAnnotation(const std::string& layer) {
    constexpr std::array<std::string_view, 24> words{
        "defpoints",  "dim",         "dims",        "dimension",  "dimensions",   "center", "centre", "centerline",
        "centreline", "centerlines", "centrelines", "centermark", "hidden",       "hatch",  "text",   "notes",
        "annotation", "annotations", "title",       "titleblock", "construction", "symbol", "bend",   "axis"};
    // The layer "Center hole" is no centre line.
    constexpr std::array<std::string_view, 6> cutWords{"hole", "holes", "bore", "cut", "cutout", "outline"};
    bool isAnnotation = false;
    std::string word;
    for (const char c : lowercase(layer) + " ") {
        if (c >= 'a' && c <= 'z')
            word += c;
        else if (contains(cutWords, word))
            return false;
        else if (contains(words, std::exchange(word, {})))
            isAnnotation = true;
    }
    return isAnnotation;
}

/// Finds a file's sections, and puts the entities of its blocks in place.
class DrawingAssembler {
public:
    DrawingAssembler(std::string_view file, const Job& job) : records_(recordsOf(file)), job_(job) {}

    TechnicalDrawing assemble() {
        std::vector<Entity> modelSpace;
        for (auto record = records_.cbegin(); record != records_.cend(); ++record) {
            if (record->type == "SECTION" && lowercase(record->text(2)) == "entities") {
                modelSpace = entitiesOf(contentOf(record, "ENDSEC"));
            } else if (record->type == "BLOCK") {
                blocks_[lowercase(record->text(2))] = {&*record, contentOf(record, "ENDBLK")};
            } else if (record->type == "LAYER") {
                layerRecords_[lowercase(record->text(2))] = &*record;
            } else if (record->type == "LTYPE") {
                linetypes_[lowercase(record->text(2))] =
                    record->count(49) > 1 ? Linetype::Dashed : Linetype::Continuous;
            } else if (record->type == "$INSUNITS") {
                setUnit(record->integer(70));
            } else if (record->type == "$DWGCODEPAGE" && lowercase(record->text(3)).starts_with("ansi_")) {
                codePage_ = "CP" + std::to_string(std::lround(parseNumber(record->text(3).substr(5)).value_or(1252)));
            }
        }
        place(modelSpace, {Eigen::Affine3d::Identity(), "0", Linetype::Continuous, 0});
        noteOmissions();
        chooseUsualLayers();
        return std::move(drawing_);
    }

private:
    struct Block {
        const Record* record = nullptr;
        std::span<const Record> content;
        /// Read when it is first inserted, so that a fault in an unused block does no harm.
        std::optional<std::vector<Entity>> entities = std::nullopt;
    };

    /// What an insertion hands down to its block's entities.
    struct Context {
        Eigen::Affine3d map;
        std::string layer;
        Linetype linetype;
        int depth;
    };

    /// The records between an opening one and its end.
    std::span<const Record> contentOf(std::vector<Record>::const_iterator start, std::string_view endType) const {
        const auto isEnd = [&](const Record& record) {
            return record.type == endType || record.type == start->type || record.type == "EOF";
        };
        return {start + 1, std::find_if(start + 1, records_.cend(), isEnd)};
    }

    void setUnit(int code) {
        constexpr std::array<std::string_view, 14> keys{"",   "inch", "ft",  "mi", "mm", "cm", "m",
                                                        "km", "uin",  "mil", "",   "",   "nm", "um"};
        for (const LengthUnit& unit : lengthUnits)
            if (code > 0 && code < countOf(keys) && unit.key == keys[code])
                drawing_.unit = unit;
        if (code != 0 && !drawing_.unit)
            drawing_.warnings.push_back(
                fmt::format("The file's unit of length ($INSUNITS {}) is not known. Its numbers are kept.", code));
    }

    const Record* layerRecord(const std::string& layer) const {
        const auto found = layerRecords_.find(lowercase(layer));
        return found == layerRecords_.end() ? nullptr : found->second;
    }

    bool isFrozen(const std::string& layer) const {
        const Record* record = layerRecord(layer);
        return record != nullptr && (record->integer(70) & 1) != 0;
    }

    bool isSwitchedOff(const std::string& layer) const {
        const Record* record = layerRecord(layer);
        return record != nullptr && record->integer(62) < 0;
    }

    Linetype linetypeOf(const Entity& entity, const std::string& layer, Linetype ofBlock) const {
        std::string name = lowercase(entity.linetype);
        if (name == "byblock")
            return ofBlock;
        if (const Record* record = layerRecord(layer); record != nullptr && (name.empty() || name == "bylayer"))
            name = lowercase(record->text(6));
        if (const auto found = linetypes_.find(name); found != linetypes_.end())
            return found->second;
        // Many programs use AutoCAD's standard linetypes without defining them.
        for (const char* stem : {"center", "dash", "hidden", "phantom", "dot", "divide"})
            if (name.starts_with(stem))
                return Linetype::Dashed;
        return Linetype::Continuous;
    }

    int layerNumber(const std::string& layer) {
        const auto [entry, isNew] = layerNumbers_.emplace(lowercase(layer), countOf(drawing_.layers));
        if (isNew) {
            const std::string name = decodedName(layer, codePage_);
            drawing_.layers.push_back({name, 0, !isFrozen(layer) && !isSwitchedOff(layer) && !namesAnnotation(name)});
        }
        return entry->second;
    }

    void spend(int placements, const Record& record) {
        job_.throwIfStopped();
        placements_ += placements;
        if (placements_ > mostPlacements)
            throw record.error("The drawing has too many entities, counting each copy of a block. Export only the "
                               "part's outline.");
    }

    void place(const std::vector<Entity>& entities, const Context& context) {
        for (const Entity& entity : entities) {
            spend(1, *entity.record);
            const bool inherits =
                entity.layer == "0" || entity.layer.empty() || (context.depth > 0 && isFrozen(context.layer));
            const std::string& layer = inherits ? context.layer : entity.layer;
            const Linetype linetype = linetypeOf(entity, layer, context.linetype);
            for (const Figure& figure : entity.figures)
                add({mapped(figure, context.map), layerNumber(layer), linetype}, *entity.record);
            if (entity.insertion)
                insert(*entity.insertion, *entity.record, {context.map, layer, linetype, context.depth + 1});
            if (entity.isUnread)
                unreadTypes_.insert(decodedName(entity.record->type.substr(0, 40), codePage_));
            interpolated_ += entity.isInterpolated ? 1 : 0;
        }
    }

    void add(Stroke stroke, const Record& record) {
        const auto* conic = std::get_if<Conic>(&stroke.figure);
        const std::vector<Vec3> points = conic != nullptr ? std::vector{conic->centre, conic->first, conic->second}
                                                          : std::get<Nurbs>(stroke.figure).points;
        spend(countOf(points), record);
        if (!std::all_of(points.begin(), points.end(), [](const Vec3& point) { return point.norm() < 1e30; }))
            throw record.error(fmt::format("This {} is too far out. Keep coordinates below 1e30.", record.type));
        ++drawing_.layers[stroke.layer].curveCount;
        drawing_.strokes.push_back(std::move(stroke));
    }

    void insert(const Insertion& insertion, const Record& record, const Context& context) {
        constexpr int externalFlag = 4;
        const auto found = blocks_.find(lowercase(insertion.block));
        if (found == blocks_.end() || (found->second.record->integer(70) & externalFlag) != 0) {
            missingBlocks_.insert("\"" + decodedName(insertion.block, codePage_) + "\"");
            return;
        }
        if (context.depth > deepestNesting)
            throw record.error(
                fmt::format("The block \"{}\" holds itself, or lies more than {} blocks deep. Explode it.",
                            decodedName(insertion.block, codePage_), deepestNesting));
        Block& block = found->second;
        if (!block.entities)
            block.entities = entitiesOf(block.content);
        const std::vector<Entity>& entities = *block.entities;
        Vec3 base;
        for (int axis = 0; axis < 3; ++axis)
            base[axis] = parseNumber(block.record->text(10 * (axis + 1))).value_or(0);
        for (int row = 0; row < insertion.rows; ++row) {
            for (int column = 0; column < insertion.columns; ++column) {
                spend(1, record);
                Context copy = context;
                copy.map = context.map * Eigen::Translation3d(column * insertion.columnStep + row * insertion.rowStep) *
                           insertion.placement * Eigen::Translation3d(-base);
                place(entities, copy);
            }
        }
    }

    void noteOmissions() {
        if (!unreadTypes_.empty())
            drawing_.warnings.push_back(fmt::format(
                "Regions, meshes, solids and the like cannot be read, and were left out: {}. If the outline is "
                "among them, explode them into curves.",
                joined({unreadTypes_.begin(), unreadTypes_.end()})));
        if (!missingBlocks_.empty())
            drawing_.warnings.push_back(
                fmt::format("The file inserts blocks that it does not hold: {}. If they belong to the part, bind them "
                            "into the drawing.",
                            joined({missingBlocks_.begin(), missingBlocks_.end()})));
        if (interpolated_ > 0)
            drawing_.warnings.push_back(
                counted(interpolated_, "spline is", "splines are") +
                " given by fit points alone. CAD programs differ a little between such points.");
    }

    void chooseUsualLayers() {
        const std::vector<bool> hasSolidLines = drawing_.layersWithSolidLines();
        for (int i = 0; i < countOf(drawing_.layers); ++i)
            drawing_.layers[i].isUsual = drawing_.layers[i].isUsual && hasSolidLines[i];
        if (std::none_of(drawing_.layers.begin(), drawing_.layers.end(), std::mem_fn(&Layer::isUsual)))
            for (Layer& layer : drawing_.layers)
                layer.isUsual = true;
    }

    std::vector<Record> records_;
    const Job& job_;
    std::string codePage_ = "CP1252";
    // All names are looked up in small letters.
    std::map<std::string, Block> blocks_;
    std::map<std::string, const Record*> layerRecords_;
    std::map<std::string, Linetype> linetypes_;
    std::map<std::string, int> layerNumbers_;
    std::set<std::string> unreadTypes_;
    std::set<std::string> missingBlocks_;
    int interpolated_ = 0;
    int placements_ = 0;
    TechnicalDrawing drawing_;
};

} // namespace
} // namespace caspian::dxf

namespace caspian {

bool isDxf(std::string_view file) {
    return dxf::startsLikeDxf(file);
}

TechnicalDrawing readDxf(std::string_view file, const Job& job) {
    TechnicalDrawing drawing = dxf::DrawingAssembler(file, job).assemble();
    if (drawing.strokes.empty())
        throw badInput("The drawing has no lines, arcs or other curves in model space. " +
                       (drawing.warnings.empty() ? "Export the part's outline." : joined(drawing.warnings, " ")));
    return drawing;
}

} // namespace caspian
