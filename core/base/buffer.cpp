#include "core/base/buffer.h"

#include <sys/mman.h>

#include <new>

namespace caspian {

void* allocateAligned(std::size_t bytes) {
    constexpr std::size_t hugePage = 2 << 20;
    const bool isLarge = bytes >= 2 * hugePage;
    void* block = nullptr;
    if (posix_memalign(&block, isLarge ? hugePage : 64, bytes + 1) != 0)
        throw std::bad_alloc();
    if (isLarge)
        madvise(block, bytes, MADV_HUGEPAGE);
    return block;
}

} // namespace caspian
