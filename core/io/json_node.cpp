#include "core/io/json_node.h"

#include <fmt/core.h>

namespace caspian {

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
