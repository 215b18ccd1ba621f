#pragma once

#include "core/io/json.h"
#include "core/model/formula.h"

namespace caspian {

/// A value of a parsed file that knows its path, so that every complaint can name the place.
class JsonNode {
public:
    JsonNode(const Json& value, std::vector<std::string>& warnings, std::string path = {})
        : value_(&value), warnings_(&warnings), path_(std::move(path)) {}

    const Json& json() const { return *value_; }
    Error error(const std::string& message) const;

    /// Refuses keys that look like misspellings of known ones, and warns of any others.
    void expectKeys(const std::vector<std::string>& known) const;
    JsonNode operator[](std::string_view key) const;
    /// Nothing if the key is absent or null.
    std::optional<JsonNode> find(std::string_view key) const;
    std::vector<std::pair<std::string, JsonNode>> members() const;
    /// A list's items; exactly `count` of them, if given.
    std::vector<JsonNode> items(std::optional<int> count = std::nullopt) const;
    /// The items of the list at a key, or none if it is absent.
    std::vector<JsonNode> itemsAt(std::string_view key) const;

    double number() const;
    int integer(int lowest, int highest) const;
    /// Whether a key is there and true.
    bool isSet(std::string_view key) const;
    std::string text() const;
    Formula formula() const;
    std::vector<double> numbers() const;
    Vec3 point(int dimension) const;

    template <class Table>
    auto choice(const Table& table) const {
        if (const auto value = valueOf(table, text()))
            return *value;
        throw error("\"" + text() + "\" is not known. " + suggestion(text(), keysOf(table)));
    }

private:
    Error mismatch(std::string_view expected) const;

    const Json* value_;
    std::vector<std::string>* warnings_;
    std::string path_;
};

} // namespace caspian
