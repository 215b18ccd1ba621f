#include "core/base/memory.h"

#include "core/base/parallel.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <optional>
#include <string>

namespace caspian {
namespace {

/// The number that follows `label` in a file of the kernel's, or its first word if there is no label.
std::optional<double> kernelFigure(const char* path, const std::string& label = {}) {
    std::ifstream file(path);
    for (std::string word; !label.empty() && file >> word && word != label;)
        file.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
    double value = 0;
    return file >> value ? std::optional(value) : std::nullopt;
}

/// OpenBLAS maps this much for each thread that calls it, and tries for ever if that fails.
constexpr double blasBuffer = 140e6;

double addressSpaceLeft() {
    rlimit limit{};
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return std::numeric_limits<double>::infinity();
    return static_cast<double>(limit.rlim_cur) -
           static_cast<double>(sysconf(_SC_PAGESIZE)) * kernelFigure("/proc/self/statm").value_or(0);
}

} // namespace

int threadsThatFit() {
    return static_cast<int>(std::clamp(addressSpaceLeft() / (4 * blasBuffer), 1.0, 1.0 * threadCount()));
}

double availableMemory() {
    const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
    double bytes = page * static_cast<double>(sysconf(_SC_PHYS_PAGES));
    if (const auto kibibytes = kernelFigure("/proc/meminfo", "MemAvailable:"))
        bytes = *kibibytes * 1024;
    for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
        bytes = std::min(bytes, kernelFigure(path).value_or(bytes));
    bytes = std::min(bytes, addressSpaceLeft() - threadCount() * blasBuffer);
    return std::max(bytes, 0.0);
}

} // namespace caspian
