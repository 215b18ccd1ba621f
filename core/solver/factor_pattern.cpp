#include "core/solver/factor_pattern.h"

#include <cholmod.h>

#include <new>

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

struct Cholmod {
    cholmod_common common{};
    cholmod_factor* factor = nullptr;

    Cholmod() { cholmod_start(&common); }
    ~Cholmod() {
        cholmod_free_factor(&factor, &common);
        cholmod_finish(&common);
    }
    Cholmod(const Cholmod&) = delete;
    Cholmod& operator=(const Cholmod&) = delete;
};

} // namespace

FactorPattern::FactorPattern(const SymmetricMatrix& matrix, int size, Ordering ordering)
    : places(size), supernodeOfColumn(size) {
    if (size == 0)
        return;
    Cholmod library;
    cholmod_common& common = library.common;
    common.print = 0;
    common.supernodal = CHOLMOD_SUPERNODAL;
    common.nmethods = ordering == Ordering::Best ? 2 : 1;
    common.method[0].ordering = CHOLMOD_NATURAL;
    common.method[1].ordering = CHOLMOD_AMD;
    cholmod_sparse block = leadingBlock(matrix, size);
    library.factor = cholmod_analyze(&block, &common);
    // With valid input, CHOLMOD's only errors are a lack of memory and a factor too large for its indices.
    if (common.status < CHOLMOD_OK)
        throw std::bad_alloc();

    const cholmod_factor& found = *library.factor;
    const auto at = [](const void* array, int index) { return static_cast<const int*>(array)[index]; };
    for (int place = 0; place < size; ++place)
        places[at(found.Perm, place)] = place;
    rows.assign(static_cast<const int*>(found.s), static_cast<const int*>(found.s) + found.ssize);
    double largestUpdate = 0;
    for (int i = 0; i < static_cast<int>(found.nsuper); ++i) {
        const Supernode& node =
            supernodes.emplace_back(Supernode{at(found.super, i), at(found.super, i + 1) - at(found.super, i),
                                              at(found.pi, i), at(found.pi, i + 1) - at(found.pi, i), valueCount});
        std::fill_n(&supernodeOfColumn[node.firstColumn], node.columnCount, i);
        valueCount += std::size_t(node.rowCount) * node.columnCount;
        flops += node.flops();
        largestUpdate = std::max(largestUpdate, 1.0 * node.belowCount() * node.belowCount());
    }
    for (int i = 0; i < countOf(supernodes); ++i) {
        if (Supernode& node = supernodes[i]; node.belowCount() > 0) {
            node.parent = supernodeOfColumn[rowsOf(node)[node.columnCount]];
            supernodes[node.parent].children.push_back(i);
        }
    }
    bytes = 8 * (static_cast<double>(valueCount) + 4 * largestUpdate);
}

} // namespace caspian
