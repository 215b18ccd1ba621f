#pragma once

#include "core/element/strains.h"

namespace caspian {

// Cutting every element in half in each direction, and giving each piece to its corner, divides a patch into one cell
// for each knot. Cells end at the sides of the patch and at double knots, so a direction has one cell fewer than
// control points.

Index3 cellCountsOf(const MeshPatch& patch);

/// The number in the whole mesh of a patch's first cell. Past the last patch, it is the number of cells.
int firstCellOf(const Mesh& mesh, int patch);

/// The cell of an element's corner.
Index3 cellAt(const MeshPatch& patch, const Index3& element, int corner);

struct KnotCell {
    /// The cell's piece of one element.
    struct Piece {
        Index3 element;
        /// Two Gauss points per direction within the piece, in the element's parent coordinates.
        QuadratureRule rule;
        /// Where each of the element's nodes stands among the cell's.
        std::array<int, maxElementNodes> places;
    };

    KnotCell(const Mesh& mesh, int patch, const Index3& cell);

    std::vector<Piece> pieces;
    /// Of all its elements: up to four in each direction.
    std::vector<int> nodes;
};

} // namespace caspian
