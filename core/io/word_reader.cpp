#include "core/io/word_reader.h"

#include <fmt/core.h>

namespace caspian {

void WordReader::skipBlanks(bool crossesLines) {
    while (!rest_.empty() && (rest_[0] != '\n' || crossesLines)) {
        if (rest_[0] == '#') {
            rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
        } else if (static_cast<unsigned char>(rest_[0]) <= ' ') {
            line_ += rest_[0] == '\n' ? 1 : 0;
            rest_.remove_prefix(1);
        } else {
            return;
        }
    }
}

bool WordReader::isAtEnd() {
    return peek().empty();
}

std::string_view WordReader::peek() {
    skipBlanks(true);
    const auto isBreak = [](char c) { return static_cast<unsigned char>(c) <= ' ' || c == '#'; };
    return {rest_.begin(), std::find_if(rest_.begin(), rest_.end(), isBreak)};
}

std::string_view WordReader::word(std::string_view expected) {
    const std::string_view found = peek();
    if (found.empty())
        throw error(
            fmt::format("The file ends where {} should follow. It was cut short: copy or export it again.", expected));
    rest_.remove_prefix(found.size());
    return found;
}

bool WordReader::accept(std::string_view keyword) {
    const bool isThere = lowercase(peek()) == lowercase(keyword);
    if (isThere)
        word(keyword);
    return isThere;
}

void WordReader::expect(std::string_view keyword) {
    if (!accept(keyword))
        throw error(fmt::format(R"(Found "{}" where "{}" should stand. Check the counts before it.)",
                                word(fmt::format("\"{}\"", keyword)).substr(0, 40), keyword));
}

double WordReader::number(std::string_view expected) {
    const std::string_view found = word(expected);
    std::string text(found);
    std::replace_if(
        text.begin(), text.end(), [](char c) { return c == 'D' || c == 'd'; }, 'e'); // Fortran's exponent.
    if (const auto value = parseNumber(text))
        return *value;
    throw error(fmt::format(
        "Found \"{}\" where {} should stand. Write a number with a decimal point, or check the counts before it.",
        found.substr(0, 40), expected));
}

int WordReader::integer(std::string_view expected, int lowest, int highest) {
    const double value = number(expected);
    if (value != std::floor(value) || value < lowest || value > highest)
        throw error(
            fmt::format("Found {} for {}. It must be a whole number from {} to {}.", value, expected, lowest, highest));
    return static_cast<int>(value);
}

std::vector<double> WordReader::numbers(std::string_view expected, double count) {
    std::vector<double> values;
    while (countOf(values) < count)
        values.push_back(number(expected));
    return values;
}

std::vector<double> WordReader::line(std::string_view expected) {
    std::vector<double> values;
    do {
        values.push_back(number(expected));
        skipBlanks(false);
    } while (!rest_.empty() && rest_[0] != '\n');
    return values;
}

void WordReader::skipRestOfLine() {
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
}

Error WordReader::error(const std::string& message) const {
    return badInput(fmt::format("Line {}: {}", line_, message));
}

} // namespace caspian
