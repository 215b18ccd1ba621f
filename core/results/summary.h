#pragma once

#include "core/results/element_field.h"

namespace caspian {

/// Relative L² errors, each where the exact solution gives its field and that field is not zero.
struct ErrorNorms {
    std::optional<double> displacement;
    std::optional<double> stress;
};

/// The figures of one solve.
struct Summary {
    std::vector<State> probes;
    ErrorNorms errors;
    std::vector<std::string> warnings;
    /// See oscillationOf.
    double oscillation = 0;
    /// What finding these figures took.
    double seconds = 0;
};

/// The problem's exact solution, ready to evaluate on one thread.
class ExactField {
public:
    explicit ExactField(const Problem& problem);
    State operator()(const Vec3& position);

private:
    std::vector<Expression> displacement_;
    std::vector<Expression> stress_;
};

ErrorNorms errorNorms(const Solution& solution, const Job& job = {});
Summary summarize(const Solution& solution, const Job& job = {});

/// The size under which a component of a reaction is round-off.
double reactionNoise(const Solution& solution);

/// Whether a value of this solution comes from a patch's corner element, where CAS stresses are least accurate.
bool isInCasCorner(const Solution& solution, const Location& location);

} // namespace caspian
