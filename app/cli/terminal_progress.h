#pragma once

#include "core/base/job.h"

#include <fmt/core.h>

#include <chrono>
#include <memory>

namespace caspian::cli {

/// A job that reports to standard error, at most once a second, so that a quick run says nothing.
inline Job terminalProgress() {
    using Clock = std::chrono::steady_clock;
    return {{}, [last = std::make_shared<Clock::time_point>(Clock::now())](std::string_view stage, double fraction) {
                if (Clock::now() - *last < std::chrono::seconds(1))
                    return;
                *last = Clock::now();
                fmt::print(stderr, "{:3.0f} %  {}\n", 100 * fraction, stage);
            }};
}

} // namespace caspian::cli
