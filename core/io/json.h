#pragma once

#include "core/base/error.h"
#include "core/base/text.h"

#include <nlohmann/json.hpp>

namespace caspian {

using Json = nlohmann::ordered_json;

/// Throws an Error, with line and column, for bad syntax, a key given twice or absurd nesting.
Json parseJson(const std::string& text);

/// Indented, but with whatever fits on a line kept on one.
std::string formatJson(const Json& value);

/// Whole numbers come out without a decimal point.
Json toJson(double number);
Json toJson(const Vec3& vector, int dimension);
Json numberOrNull(const std::optional<double>& number);

} // namespace caspian
