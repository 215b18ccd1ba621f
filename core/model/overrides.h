#pragma once

#include "core/base/text.h"
#include "core/model/problem.h"

namespace caspian {

/// The value of a table's key, or an Error that names the option and the keys.
template <class Table>
auto choose(const Table& table, const std::string& key, const std::string& option) {
    if (const auto value = valueOf(table, key))
        return *value;
    throw badInput(option + ": \"" + key + "\" is not known. " + suggestion(key, keysOf(table)));
}

/// Gives one of the problem's parameters another value, or throws an Error that names the option.
void setParameter(Problem& problem, const Parameter& given, const std::string& option);

} // namespace caspian
