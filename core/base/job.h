#pragma once

#include <exception>
#include <functional>
#include <stop_token>
#include <string_view>

namespace caspian {

/// Thrown out of a computation whose job was stopped.
struct Stopped : std::exception {};

/// How a long computation hears of Stop and tells of its progress. The default does neither.
struct Job {
    std::stop_token stop;
    std::function<void(std::string_view stage, double fraction)> onProgress;

    void throwIfStopped() const {
        if (stop.stop_requested())
            throw Stopped();
    }

    void report(std::string_view stage, double fraction) const {
        throwIfStopped();
        if (onProgress)
            onProgress(stage, fraction);
    }

    /// A job that stops with this one, and reports nothing.
    Job quiet() const { return {stop, {}}; }

    /// A job whose progress from 0 to 1 is this one's from `from` to `to`.
    Job part(double from, double to) const {
        return {stop, [whole = *this, from, to](std::string_view stage, double fraction) {
                    whole.report(stage, from + fraction * (to - from));
                }};
    }
};

} // namespace caspian
