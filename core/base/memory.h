#pragma once

namespace caspian {

/// Bytes that this process can still take: the least of free memory, its control group's limit and its own.
double availableMemory();

/// All threads, unless a limit on the address space leaves no room for their buffers.
int threadsThatFit();

} // namespace caspian
