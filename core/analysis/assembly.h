#pragma once

#include "core/analysis/dofs.h"
#include "core/analysis/element_basis.h"

#include <Eigen/SparseCore>

namespace caspian {

/// The upper triangle by columns. With free components numbered first, their block is the leading columns.
using SymmetricMatrix = Eigen::SparseMatrix<double>;

/// Zeros wherever two components share an element: the pattern of every element type.
SymmetricMatrix sparsityPattern(const Mesh& mesh, const Dofs& dofs);

/// Calls visit(patch, element) for every element, in parallel but never at once for two that share a node. The
/// order of the calls that touch any one node does not depend on the number of threads.
void forEachElementApart(const Mesh& mesh, const Job& job, const std::function<void(int, const Index3&)>& visit);

using ElementMatrix = std::function<void(int patch, const ElementBasis&, Eigen::MatrixXd&)>;

/// Adds every element's matrix straight into a matrix that has the sparsity pattern.
void assemble(const Mesh& mesh, const Dofs& dofs, const ElementMatrix& elementMatrix, SymmetricMatrix& matrix,
              const Job& job = {});

SymmetricMatrix assembleStiffness(const Mesh& mesh, const Dofs& dofs, const Formulation& formulation,
                                  const Job& job = {});

} // namespace caspian
