#pragma once

#include "core/base/vec.h"

#include <optional>
#include <stdexcept>
#include <string>

namespace caspian {

enum class Fault { BadInput, Unsolvable };

/// The kinds of thing that a problem consists of.
enum class Topic { Model, Patch, Curve, Material, Support, Load, Mesh, Probe, Parameter, Exact, Results };

/// What an error is about, so that the window can point at it.
struct Culprit {
    Topic topic = Topic::Model;
    int index = -1;
    std::optional<Vec3> at = std::nullopt;
};

/// A failure that the user can mend. The message names the cause, the place and the remedy.
class Error : public std::runtime_error {
public:
    Error(Fault fault, const std::string& message, Culprit culprit = {})
        : std::runtime_error(message), fault_(fault), culprit_(std::move(culprit)) {}

    Fault fault() const { return fault_; }
    const Culprit& culprit() const { return culprit_; }

private:
    Fault fault_;
    Culprit culprit_;
};

inline Error badInput(const std::string& message, const Culprit& culprit = {}) {
    return {Fault::BadInput, message, culprit};
}

inline Error unsolvable(const std::string& message, const Culprit& culprit = {}) {
    return {Fault::Unsolvable, message, culprit};
}

} // namespace caspian
