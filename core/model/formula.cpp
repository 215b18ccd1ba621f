#include "core/model/formula.h"

#include "core/base/text.h"

#include <fmt/core.h>
#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace caspian {
namespace {

struct Function {
    const char* name;
    double (*apply)(double);
};

constexpr std::array<Function, 7> functions{{
    {"sin", [](double a) { return std::sin(a); }},
    {"cos", [](double a) { return std::cos(a); }},
    {"tan", [](double a) { return std::tan(a); }},
    {"sqrt", [](double a) { return std::sqrt(a); }},
    {"abs", [](double a) { return std::abs(a); }},
    {"exp", [](double a) { return std::exp(a); }},
    {"ln", [](double a) { return std::log(a); }},
}};

/// The first of any number of values in an order. A value that is no number must not be passed over.
template <class Order>
double firstOf(const double* values, int count) {
    const double* invalid = std::find_if(values, values + count, [](double value) { return std::isnan(value); });
    return invalid != values + count ? *invalid : *std::min_element(values, values + count, Order());
}

constexpr std::array<const char*, 5> coordinateNames{"x", "y", "z", "r", "theta"};

bool isCoordinate(const std::string& name) {
    return contains(coordinateNames, name);
}

bool isNameCharacter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

/// muParser knows a function only if its bracket follows at once. Spaces move behind the bracket, so that positions in
/// messages stay right.
std::string withBracketsClosedUp(std::string text) {
    for (std::size_t i = 1; i < text.size(); ++i)
        for (std::size_t at = i; at > 0 && text[at] == '(' && (text[at - 1] == ' ' || text[at - 1] == '\t'); --at)
            std::swap(text[at - 1], text[at]);
    return text;
}

/// The names that no parameter may have. `min` and `max` are not among them, since saved models use those as
/// parameters; a bracket after the name tells the function from the parameter.
std::vector<std::string> builtInNames() {
    std::vector<std::string> names{"pi", "atan2"};
    for (const Function& function : functions)
        names.emplace_back(function.name);
    return names;
}

std::string explain(const mu::ParserError& error, const std::vector<Parameter>& parameters, Dependence dependence) {
    const std::string& token = error.GetToken();
    const std::string word(token.begin(), std::find_if_not(token.begin(), token.end(), isNameCharacter));
    if (error.GetCode() == mu::ecUNASSIGNABLE_TOKEN && !word.empty() && !parseNumber(word.substr(0, 1))) {
        if (isCoordinate(word))
            return fmt::format("\"{}\" is a coordinate, and this value cannot vary with position.", word);
        if (const std::string& text = error.GetExpr(); parseNumber(text.substr(0, text.rfind(token))))
            return fmt::format("\"{}\" follows a number. Leave units out, and write * to multiply.", word);
        std::vector<std::string> known = builtInNames();
        if (contains(known, word) || word == "min" || word == "max")
            return fmt::format("\"{0}\" is a function. Put its arguments in brackets, as in {0}(…).", word);
        known.insert(known.end(), {"min", "max"});
        if (dependence == Dependence::Position)
            known.insert(known.begin(), coordinateNames.begin(), coordinateNames.end());
        for (const Parameter& parameter : parameters)
            known.insert(known.begin(), parameter.name);
        const auto nearest = nearestWord(word, known);
        return fmt::format("\"{}\" is not known. {}", word,
                           nearest ? fmt::format("Did you mean \"{}\"?", *nearest) : "Add it as a parameter.");
    }
    std::string message = error.GetMsg();
    if (!message.ends_with('.'))
        message += '.';
    return message + " Check the operators and parentheses.";
}

} // namespace

Formula Formula::parse(std::string_view text) {
    Formula formula;
    if (const auto number = parseNumber(text))
        formula.content_ = *number;
    else
        formula.content_ = std::string(trimmed(text));
    return formula;
}

std::optional<double> Formula::number() const {
    const auto* number = std::get_if<double>(&content_);
    return number ? std::optional(*number) : std::nullopt;
}

std::string Formula::text() const {
    const auto value = number();
    return value ? fmt::format("{}", *value) : std::get<std::string>(content_);
}

Formula Formula::withNameReplaced(const std::string& name, const std::string& replacement) const {
    const std::string old = text();
    std::string fresh;
    for (auto at = old.begin(); at != old.end();) {
        const auto end =
            std::max(at + 1, std::find_if_not(at, old.end(), [](char c) { return isNameCharacter(c) || c == '.'; }));
        const bool isCall = trimmed(std::string_view(end, old.end())).starts_with('(');
        fresh += std::string(at, end) == name && !isCall ? replacement : std::string(at, end);
        at = end;
    }
    return number() ? *this : parse(fresh);
}

std::optional<std::string> parameterNameDefect(const std::string& name) {
    if (name.empty() || name.size() > 64 || parseNumber(name.substr(0, 1)) ||
        !std::all_of(name.begin(), name.end(), isNameCharacter))
        return fmt::format("\"{}\" cannot name a parameter. Use up to 64 of a-z, A-Z, 0-9 and _, and no digit first.",
                           name);
    if (isCoordinate(name) || contains(builtInNames(), name))
        return fmt::format("\"{}\" already has a meaning in expressions. Choose another name.", name);
    return std::nullopt;
}

struct Expression::Parser {
    mu::Parser parser;
    std::array<double, coordinateNames.size()> coordinates{};
    bool isPolar = false;
    Dependence dependence = Dependence::Constant;
    std::string text;
    Place place;

    Error failure(const std::string& reason) const {
        return badInputAt(place, fmt::format("In \"{}\": {}", text, reason));
    }
};

Expression::Expression(const Formula& formula, const std::vector<Parameter>& parameters, Dependence dependence,
                       Place place) {
    if (const auto number = formula.number()) {
        number_ = *number;
        return;
    }
    parser_ = std::make_unique<Parser>();
    parser_->text = formula.text();
    parser_->place = std::move(place);
    parser_->dependence = dependence;
    if (parser_->text.empty())
        throw parser_->failure("the value is empty. Enter a number or an expression.");
    // muParser would take these for assignments, comparisons and strings.
    if (const auto at = parser_->text.find_first_of("=<>!&|?:\""); at != std::string::npos)
        throw parser_->failure(fmt::format("\"{}\" is not an operator. Use + - * / and ^.", parser_->text[at]));
    mu::Parser& parser = parser_->parser;
    try {
        parser.ClearFun();
        parser.ClearConst();
        for (const Function& function : functions)
            parser.DefineFun(function.name, function.apply);
        parser.DefineFun("atan2", static_cast<double (*)(double, double)>(std::atan2));
        parser.DefineFun("min", firstOf<std::less<>>);
        parser.DefineFun("max", firstOf<std::greater<>>);
        parser.DefineConst("pi", std::numbers::pi);
        for (const Parameter& parameter : parameters)
            parser.DefineConst(parameter.name, parameter.value);
        for (std::size_t i = 0; i < coordinateNames.size() && dependence == Dependence::Position; ++i)
            parser.DefineVar(coordinateNames[i], &parser_->coordinates[i]);
        parser.SetExpr(withBracketsClosedUp(parser_->text));
        parser.Eval();
        if (parser.GetNumResults() != 1)
            throw parser_->failure("a comma stands outside a function. Write decimals with a point.");
        if (parser.GetUsedVar().empty())
            parser_->dependence = Dependence::Constant;
        parser_->isPolar = parser.GetUsedVar().contains("r") || parser.GetUsedVar().contains("theta");
    } catch (const mu::ParserError& error) {
        throw parser_->failure(explain(error, parameters, dependence));
    }
}

Expression::Expression(Expression&&) noexcept = default;
Expression& Expression::operator=(Expression&&) noexcept = default;
Expression::~Expression() = default;

bool Expression::isUniform() const {
    return !parser_ || parser_->dependence == Dependence::Constant;
}

double Expression::operator()(const Vec3& position) {
    if (!parser_)
        return number_;
    parser_->coordinates = {position.x(), position.y(), position.z(), 0, 0};
    if (parser_->isPolar) {
        parser_->coordinates[3] = position.head<2>().norm();
        parser_->coordinates[4] = std::atan2(position.y(), position.x());
    }
    const double value = parser_->parser.Eval();
    if (std::isfinite(value))
        return value;
    const bool isLocal = parser_->dependence == Dependence::Position;
    throw parser_->failure(fmt::format("the value{} is not a finite number. Look for a division by zero, or a root or "
                                       "logarithm of a negative number.",
                                       isLocal ? " at " + formatPoint(position, position.z() == 0 ? 2 : 3) : ""));
}

std::optional<double> uniformSizeOf(const std::vector<Formula>& values, const std::vector<Parameter>& parameters) {
    double size = 0;
    try {
        for (const Formula& value : values)
            size = std::hypot(size, Expression(value, parameters, Dependence::Constant, {})());
    } catch (const Error&) {
        return std::nullopt;
    }
    return size;
}

std::vector<Expression> compileAll(const std::vector<Formula>& formulas, const std::vector<Parameter>& parameters,
                                   const Place& place) {
    std::vector<Expression> expressions;
    expressions.reserve(formulas.size());
    for (const Formula& formula : formulas)
        expressions.emplace_back(formula, parameters, Dependence::Position, place);
    return expressions;
}

} // namespace caspian
