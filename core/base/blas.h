#pragma once

#include <cblas.h>

namespace caspian {

/// Our own threads call the BLAS side by side, so it must start none itself.
inline void keepBlasOnCallingThread() {
    if (openblas_get_num_threads() != 1)
        openblas_set_num_threads(1);
}

} // namespace caspian
