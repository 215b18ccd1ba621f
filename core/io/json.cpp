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

Json numberOrNull(const std::optional<double>& number) {
    return number ? Json(*number) : Json();
}

Json toJson(const Vec3& vector, int dimension) {
    Json list = Json::array();
    for (const double component : vector.head(dimension))
        list.push_back(toJson(component));
    return list;
}

} // namespace caspian
