#include "core/solver/cholesky.h"

#include "core/analysis/discrete_model.h"
#include "core/base/parallel.h"

#include <cholmod.h>

#include <new>

extern "C" {
void openblas_set_num_threads(int threads); // NOLINT(readability-identifier-naming)
void omp_set_max_active_levels(int levels); // NOLINT(readability-identifier-naming)
}

namespace caspian {
namespace {

cholmod_sparse leadingBlock(const SymmetricMatrix& matrix, int size) {
    cholmod_sparse view{};
    view.nrow = view.ncol = size;
    view.nzmax = matrix.outerIndexPtr()[size];
    view.p = const_cast<int*>(matrix.outerIndexPtr());
    view.i = const_cast<int*>(matrix.innerIndexPtr());
    view.x = const_cast<double*>(matrix.valuePtr());
    view.stype = 1;
    view.itype = CHOLMOD_INT;
    view.xtype = CHOLMOD_REAL;
    view.dtype = CHOLMOD_DOUBLE;
    view.sorted = view.packed = 1;
    return view;
}

} // namespace

struct Cholesky::Library {
    cholmod_common common{};
    cholmod_factor* factor = nullptr;

    Library() { cholmod_start(&common); }
    ~Library() {
        cholmod_free_factor(&factor, &common);
        cholmod_finish(&common);
    }
    Library(const Library&) = delete;
    Library& operator=(const Library&) = delete;

    /// With valid input, CHOLMOD's only errors are a lack of memory and a factor too large for its indices.
    void check() const {
        if (common.status < CHOLMOD_OK)
            throw std::bad_alloc();
    }
};

Cholesky::Cholesky(const SymmetricMatrix& matrix, int size, Ordering ordering)
    : library_(std::make_unique<Library>()), size_(size) {
    if (size == 0)
        return;
    cholmod_common& common = library_->common;
    common.print = 0;
    common.supernodal = CHOLMOD_SUPERNODAL;
    common.quick_return_if_not_posdef = 1;
    common.nmethods = ordering == Ordering::Best ? 2 : 1;
    common.method[0].ordering = CHOLMOD_NATURAL;
    common.method[1].ordering = CHOLMOD_AMD;
    cholmod_sparse block = leadingBlock(matrix, size);
    library_->factor = cholmod_analyze(&block, &common);
    library_->check();
    const auto entries = static_cast<double>(library_->factor->xsize + library_->factor->maxcsize);
    requireMemory(8 * entries + 12 * static_cast<double>(block.nzmax), size);
}

Cholesky::~Cholesky() = default;

bool Cholesky::factor(const SymmetricMatrix& matrix) {
    if (size_ == 0)
        return true;
    // CHOLMOD's own loops ask for four OpenMP threads whatever the machine has, and would fight with the BLAS.
    omp_set_max_active_levels(0);
    // OpenBLAS threads wait for each other by spinning: on a busy machine, a small factorization would take 50 times
    // longer.
    openblas_set_num_threads(library_->common.fl > 1e10 ? threadCount() : 1);
    cholmod_sparse block = leadingBlock(matrix, size_);
    cholmod_factorize(&block, library_->factor, &library_->common);
    library_->check();
    return library_->common.status != CHOLMOD_NOT_POSDEF;
}

Eigen::VectorXd Cholesky::solve(const Eigen::VectorXd& rightHandSide) const {
    Eigen::VectorXd result(size_);
    if (size_ == 0)
        return result;
    cholmod_dense given{};
    given.nrow = given.nzmax = given.d = size_;
    given.ncol = 1;
    given.x = const_cast<double*>(rightHandSide.data());
    given.xtype = CHOLMOD_REAL;
    given.dtype = CHOLMOD_DOUBLE;
    cholmod_dense* solved = cholmod_solve(CHOLMOD_A, library_->factor, &given, &library_->common);
    library_->check();
    result = Eigen::Map<const Eigen::VectorXd>(static_cast<const double*>(solved->x), size_);
    cholmod_free_dense(&solved, &library_->common);
    return result;
}

} // namespace caspian
