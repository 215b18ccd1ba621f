#pragma once

#include "core/base/error.h"
#include "core/base/text.h"

#include <cstdio>
#include <functional>

namespace caspian {

enum ExitStatus { Done = 0, WrongInput = 2, CannotSolve = 3 };

/// Runs a program, and turns what it throws into a message and a status.
inline int exitStatusOf(const std::function<int()>& program) {
    try {
        return program();
    } catch (const Error& error) {
        std::fprintf(stderr, "Error: %s\n", error.what());
        return error.fault() == Fault::BadInput ? WrongInput : CannotSolve;
    } catch (const std::bad_alloc&) {
        std::fputs("Error: The memory ran out. Use fewer subdivisions, or close other programs.\n", stderr);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "Error: %s\n", error.what());
    }
    return CannotSolve;
}

/// The value of a table's key, or an Error that names the option and the keys.
template <class Table>
auto choose(const Table& table, const std::string& key, const std::string& option) {
    if (const auto value = valueOf(table, key))
        return *value;
    throw badInput(option + ": \"" + key + "\" is not known. " + suggestion(key, keysOf(table)));
}

} // namespace caspian
