#pragma once

#include "core/base/error.h"
#include "core/base/text.h"

namespace caspian {

/// Reads a text file word by word or line by line, skipping what follows a "#". Every complaint names the line, and
/// running out of text is one of them.
class WordReader {
public:
    /// The text must outlive the reader.
    explicit WordReader(std::string_view text) : rest_(text) {}

    bool isAtEnd();
    /// The next word, without taking it; empty at the end.
    std::string_view peek();
    std::string_view word(std::string_view expected);
    /// Takes the next word if it is `keyword`, in any letter case.
    bool accept(std::string_view keyword);
    void expect(std::string_view keyword);
    double number(std::string_view expected);
    int integer(std::string_view expected, int lowest, int highest);
    std::vector<double> numbers(std::string_view expected, double count);
    /// All numbers of the next line that holds any text.
    std::vector<double> line(std::string_view expected);
    void skipRestOfLine();

    /// Whether the last word read ends the text without a line break, as it does in a file that was cut short.
    bool endsAbruptly() const { return rest_.empty(); }
    int lineNumber() const { return line_; }
    Error error(const std::string& message) const;

private:
    void skipBlanks(bool crossesLines);

    std::string_view rest_;
    int line_ = 1;
};

} // namespace caspian
