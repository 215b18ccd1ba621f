#include "core/base/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace caspian {
namespace {

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view spaces = " \t\r\n";
    const auto first = text.find_first_not_of(spaces);
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(spaces) - first + 1);
}

std::string lowercase(std::string_view text) {
    std::string result(text);
    for (char& letter : result)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return result;
}

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
    return fmt::format("{}", fmt::join(words, separator));
}

std::optional<double> parseNumber(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('+'))
        text.remove_prefix(1);
    double value = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value))
        return std::nullopt;
    return value;
}

double roundedTo(double value, int digits) {
    return parseNumber(fmt::format("{:.{}g}", value, digits)).value_or(value);
}

std::string formatPoint(const Vec3& point, int dimension, int digits) {
    std::vector<std::string> parts;
    const double noise = 1e-9 * point.cwiseAbs().maxCoeff();
    for (const double value : point.head(dimension))
        parts.push_back(fmt::format("{:.{}g}", std::abs(value) <= noise ? 0.0 : value, digits));
    return "(" + joined(parts) + ")";
}

std::string spreadsheetText(const std::string& text) {
    return trimmed(text).find_first_of("=+-@") == 0 ? "'" + text : text;
}

std::string csvCell(const std::string& text) {
    std::string cell = "\"";
    for (const char letter : spreadsheetText(text))
        cell.append(letter == '"' ? 2 : 1, letter);
    return cell + '"';
}

std::optional<std::string> nearestWord(std::string_view word, const std::vector<std::string>& candidates) {
    std::optional<std::string> nearest;
    std::size_t best = word.size() < 4 ? 2 : 3;
    for (const std::string& candidate : candidates) {
        const std::size_t distance = editDistance(lowercase(word), lowercase(candidate));
        if (distance < best && distance < std::max(word.size(), candidate.size())) {
            best = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

std::string suggestion(std::string_view word, const std::vector<std::string>& candidates) {
    if (const auto nearest = nearestWord(word, candidates))
        return fmt::format("Did you mean \"{}\"?", *nearest);
    return candidates.empty() ? "None is defined yet; add it." : fmt::format("Use one of: {}.", joined(candidates));
}

} // namespace caspian
