#include "core/io/json.h"

#include <fmt/core.h>

#include <set>

namespace caspian {
namespace {

constexpr int maxNesting = 32;
constexpr std::size_t maxKeys = 10000;
constexpr std::size_t lineWidth = 110;

/// A first pass that builds nothing, so that a hostile file is refused before it takes memory.
class SyntaxCheck : public nlohmann::json_sax<Json> {
public:
    explicit SyntaxCheck(const std::string& text) : text_(text) {}

    bool null() override { return true; }
    bool boolean(bool) override { return true; }
    bool number_integer(number_integer_t) override { return true; }
    bool number_unsigned(number_unsigned_t) override { return true; }
    bool number_float(number_float_t, const string_t&) override { return true; }
    bool string(string_t&) override { return true; }
    bool binary(binary_t&) override { return true; }
    bool start_object(std::size_t) override { return open(); }
    bool start_array(std::size_t) override { return open(); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        if (!keys_.back().insert(name).second)
            throw badInput(fmt::format("The key \"{}\" stands twice in one object. Remove one of them.", name));
        if (keys_.back().size() > maxKeys)
            throw badInput(fmt::format("An object has more than {} keys. Check that it is the right file.", maxKeys));
        return true;
    }

    bool parse_error(std::size_t position, const std::string&, const Json::exception& error) override {
        const std::string_view before = std::string_view(text_).substr(0, position == 0 ? 0 : position - 1);
        std::string cause = error.what();
        const auto dash = cause.find(" - ");
        cause.erase(0, dash != std::string::npos ? dash + 3 : cause.find("] ") + 2);
        throw badInput(fmt::format("Line {}, column {} is not valid JSON: {}. Look there for a missing or extra comma, "
                                   "quote or bracket.",
                                   1 + std::count(before.begin(), before.end(), '\n'),
                                   before.size() - before.rfind('\n'), cause.substr(0, 160)));
    }

private:
    bool open() {
        if (countOf(keys_) >= maxNesting)
            throw badInput(
                fmt::format("Brackets nest more than {} deep. Check that it is the right file.", maxNesting));
        keys_.emplace_back();
        return true;
    }

    bool close() {
        keys_.pop_back();
        return true;
    }

    const std::string& text_;
    std::vector<std::set<std::string>> keys_;
};

std::string plain(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string formatAt(const Json& value, std::size_t indent) {
    if (!value.is_structured() || value.empty())
        return plain(value);
    std::vector<std::string> parts;
    for (const auto& item : value.items())
        parts.push_back((value.is_object() ? plain(item.key()) + ": " : "") + formatAt(item.value(), indent + 2));
    const std::string_view brackets = value.is_object() ? "{}" : "[]";
    const std::string oneLine = joined(parts);
    if (indent > 0 && indent + oneLine.size() < lineWidth - 16 && oneLine.find('\n') == std::string::npos)
        return brackets[0] + oneLine + brackets[1];
    const bool flows = value.is_array() && !value.front().is_object();
    std::string text(1, brackets[0]);
    std::size_t column = lineWidth;
    for (const std::string& part : parts) {
        const bool fits = flows && column + part.size() + 2 < lineWidth;
        text += (fits ? " " : "\n" + std::string(indent + 2, ' ')) + part + ",";
        column = (fits ? column : indent) + part.size() + 2;
    }
    text.back() = '\n';
    return text + std::string(indent, ' ') + brackets[1];
}

} // namespace

Json parseJson(const std::string& text) {
    if (trimmed(text).empty())
        throw badInput("The file is empty. Check that it is the right file.");
    SyntaxCheck check(text);
    Json::sax_parse(text, &check, Json::input_format_t::json, true, true);
    return Json::parse(text, nullptr, true, true);
}

std::string formatJson(const Json& value) {
    return formatAt(value, 0) + "\n";
}

Json toJson(double number) {
    const bool isWhole = std::abs(number) < 1e15 && number == std::floor(number);
    return isWhole ? Json(static_cast<std::int64_t>(number)) : Json(number);
}

Json toJson(const Vec3& vector, int dimension) {
    Json list = Json::array();
    for (const double component : vector.head(dimension))
        list.push_back(toJson(component));
    return list;
}

Error JsonNode::error(const std::string& message) const {
    return badInput(path_.empty() ? message : path_ + ": " + message);
}

Error JsonNode::mismatch(std::string_view expected) const {
    const std::string found = value_->is_array()    ? "a list"
                              : value_->is_object() ? "an object"
                                                    : value_->dump(-1, ' ', true).substr(0, 40);
    return error(fmt::format("Found {}. Write {} here.", found, expected));
}

void JsonNode::expectKeys(const std::vector<std::string>& known) const {
    for (const auto& [key, member] : members()) {
        if (std::find(known.begin(), known.end(), key) != known.end())
            continue;
        if (const auto nearest = nearestWord(trimmed(key), known))
            throw error(fmt::format(R"(The key "{}" is not known. Did you mean "{}"?)", key, *nearest));
        warnings_->emplace_back(
            error(fmt::format("The key \"{}\" is not known, so it is ignored and will not be saved. The keys here "
                              "are: {}.",
                              key, joined(known)))
                .what());
    }
}

JsonNode JsonNode::operator[](std::string_view key) const {
    if (auto node = find(key))
        return *node;
    throw error(fmt::format("The key \"{}\" is missing. Add it.", key));
}

std::optional<JsonNode> JsonNode::find(std::string_view key) const {
    if (!value_->is_object())
        throw mismatch("an object in { }");
    const auto member = value_->find(std::string(key));
    if (member == value_->end() || member->is_null())
        return std::nullopt;
    return JsonNode(*member, *warnings_, fmt::format("{}{}{}", path_, path_.empty() ? "" : ".", key));
}

std::vector<std::pair<std::string, JsonNode>> JsonNode::members() const {
    if (!value_->is_object())
        throw mismatch("an object in { }");
    std::vector<std::pair<std::string, JsonNode>> result;
    for (const auto& item : value_->items())
        result.emplace_back(item.key(), JsonNode(item.value(), *warnings_, path_ + "." + item.key()));
    return result;
}

std::vector<JsonNode> JsonNode::items(std::optional<int> count) const {
    if (!value_->is_array())
        throw mismatch("a list in [ ]");
    if (count && countOf(*value_) != *count)
        throw error(fmt::format("The list has {} entries. This analysis needs {}.", value_->size(), *count));
    std::vector<JsonNode> result;
    for (const Json& item : *value_)
        result.emplace_back(item, *warnings_, fmt::format("{}[{}]", path_, result.size()));
    return result;
}

std::vector<JsonNode> JsonNode::itemsAt(std::string_view key) const {
    const auto list = find(key);
    return list ? list->items() : std::vector<JsonNode>();
}

double JsonNode::number() const {
    if (value_->is_number())
        return value_->get<double>();
    if (const auto quoted = value_->is_string() ? parseNumber(text()) : std::nullopt)
        return *quoted;
    throw mismatch("a number");
}

int JsonNode::integer(int lowest, int highest) const {
    const double value = number();
    if (value != std::floor(value) || value < lowest || value > highest)
        throw mismatch(fmt::format("a whole number from {} to {}", lowest, highest));
    return static_cast<int>(value);
}

bool JsonNode::isSet(std::string_view key) const {
    const auto flag = find(key);
    if (flag && !flag->json().is_boolean())
        throw flag->mismatch("true or false");
    return flag && flag->json().get<bool>();
}

std::string JsonNode::text() const {
    if (!value_->is_string())
        throw mismatch("text in double quotes");
    return value_->get<std::string>();
}

Formula JsonNode::formula() const {
    if (!value_->is_number() && !value_->is_string())
        throw mismatch("a number, or an expression in double quotes");
    return value_->is_number() ? Formula(number()) : Formula::parse(text());
}

std::vector<double> JsonNode::numbers() const {
    std::vector<double> result;
    for (const JsonNode& item : items())
        result.push_back(item.number());
    return result;
}

Vec3 JsonNode::point(int dimension) const {
    Vec3 result = Vec3::Zero();
    int axis = 0;
    for (const JsonNode& item : items(dimension))
        result[axis++] = item.number();
    return result;
}

} // namespace caspian
