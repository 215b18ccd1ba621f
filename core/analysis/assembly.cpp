#include "core/analysis/assembly.h"

#include "core/analysis/element.h"
#include "core/base/parallel.h"

#include <algorithm>
#include <numeric>

namespace caspian {
namespace {

struct ControlPoint {
    int patch;
    int index;
};

/// For each node, the nodes that it shares an element with.
class Neighbours {
public:
    explicit Neighbours(const Mesh& mesh)
        : mesh_(mesh), starts_(mesh.nodes.size() + 1, 0), reach_(mesh.patches.size()) {
        for (const MeshPatch& patch : mesh.patches)
            for (const int node : patch.nodes)
                ++starts_[node];
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        points_.resize(starts_.back());
        for (int p = 0; p < countOf(mesh.patches); ++p) {
            const MeshPatch& patch = mesh.patches[p];
            for (int i = 0; i < countOf(patch.nodes); ++i)
                points_[--starts_[patch.nodes[i]]] = {p, i};
            for (int d = 0; d < 3; ++d) {
                const int count = patch.shape.counts()[d];
                reach_[p][d].assign(count, {count, 0});
                for (const Span& span : patch.spans[d])
                    for (int i = span.first, last = std::min(i + 2, count - 1); i <= last; ++i)
                        reach_[p][d][i] = {std::min(reach_[p][d][i].first, span.first), last};
            }
        }
    }

    /// The numbers of all components of a node's neighbours, ascending.
    void componentsNear(int node, const Dofs& dofs, std::vector<int>& numbers) const {
        numbers.clear();
        for (int use = starts_[node]; use < starts_[node + 1]; ++use) {
            const MeshPatch& patch = mesh_.patches[points_[use].patch];
            const Index3 counts = patch.shape.counts();
            Index3 first = gridIndex(points_[use].index, counts);
            Index3 size;
            for (int d = 0; d < 3; ++d) {
                const Reach& reach = reach_[points_[use].patch][d][first[d]];
                first[d] = reach.first;
                size[d] = reach.last - reach.first + 1;
            }
            forEachIndex(size, [&](const Index3& i) {
                const int neighbour = patch.nodes[flatIndex(first, counts) + flatIndex(i, counts)];
                for (int c = 0; c < mesh_.dimension; ++c)
                    numbers.push_back(dofs.number(neighbour, c));
            });
        }
        int highest = 0;
        for (int c = 0; c < mesh_.dimension; ++c)
            highest = std::max(highest, dofs.number(node, c));
        std::erase_if(numbers, [&](int number) { return number > highest; });
        std::sort(numbers.begin(), numbers.end());
        numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    }

private:
    struct Reach {
        int first;
        int last;
    };

    const Mesh& mesh_;
    std::vector<int> starts_;
    std::vector<ControlPoint> points_;
    std::vector<std::array<std::vector<Reach>, 3>> reach_;
};

bool repeatsANode(const MeshPatch& patch) {
    // Only boundary points are ever joined.
    std::vector<int> points;
    for (const Part& side : Part::all(patch.shape.dimension(), 1))
        for (const int index : patch.shape.indicesOn(side))
            points.push_back(index);
    std::sort(points.begin(), points.end(),
              [&](int a, int b) { return std::pair(patch.nodes[a], a) < std::pair(patch.nodes[b], b); });
    return std::adjacent_find(points.begin(), points.end(),
                              [&](int a, int b) { return a != b && patch.nodes[a] == patch.nodes[b]; }) != points.end();
}

void turnToNodeFrames(const ElementBasis& basis, const Dofs& dofs, Eigen::MatrixXd& matrix) {
    const int d = basis.dimension();
    for (int a = 0; a < basis.nodeCount(); ++a) {
        if (const Mat3* frame = dofs.frameOf(basis.node(a))) {
            matrix.middleRows(a * d, d) = frame->topLeftCorner(d, d).transpose() * matrix.middleRows(a * d, d);
            matrix.middleCols(a * d, d) = matrix.middleCols(a * d, d) * frame->topLeftCorner(d, d);
        }
    }
}

void addElement(const ElementBasis& basis, const Dofs& dofs, const Eigen::MatrixXd& element, SymmetricMatrix& matrix) {
    struct Component {
        int global;
        int local;
    };
    std::array<Component, 81> sorted;
    const int size = basis.nodeCount() * basis.dimension();
    for (int i = 0; i < size; ++i)
        sorted[i] = {dofs.number(basis.node(i / basis.dimension()), i % basis.dimension()), i};
    std::sort(sorted.begin(), sorted.begin() + size, [](const auto& a, const auto& b) { return a.global < b.global; });
    const int* rows = matrix.innerIndexPtr();
    for (int j = 0; j < size; ++j) {
        int entry = matrix.outerIndexPtr()[sorted[j].global];
        for (int i = 0; i < size && sorted[i].global <= sorted[j].global; ++i) {
            while (rows[entry] < sorted[i].global)
                ++entry;
            matrix.valuePtr()[entry] += element(sorted[i].local, sorted[j].local);
        }
    }
}

} // namespace

SymmetricMatrix sparsityPattern(const Mesh& mesh, const Dofs& dofs) {
    const Neighbours neighbours(mesh);
    constexpr int chunk = 512;
    const int chunks = (countOf(mesh.nodes) + chunk - 1) / chunk;
    SymmetricMatrix matrix(dofs.count(), dofs.count());
    int* starts = matrix.outerIndexPtr();
    // Each chunk keeps its columns' rows until all lengths, and so all places, are known.
    std::vector<std::vector<int>> rows(chunks);
    const auto forEachNode = [&](const auto& visit) {
        parallelFor(chunks, [&](int index) {
            std::vector<int> scratch;
            for (int node = std::min((index + 1) * chunk, countOf(mesh.nodes)) - 1; node >= index * chunk; --node)
                visit(node, rows[index], scratch);
        });
    };
    forEachNode([&](int node, std::vector<int>& kept, std::vector<int>& near) {
        neighbours.componentsNear(node, dofs, near);
        for (int c = 0; c < mesh.dimension; ++c) {
            const int column = dofs.number(node, c);
            starts[column + 1] = static_cast<int>(std::upper_bound(near.begin(), near.end(), column) - near.begin());
        }
        kept.push_back(countOf(near));
        kept.insert(kept.end(), near.begin(), near.end());
    });
    std::partial_sum(starts, starts + dofs.count() + 1, starts);
    matrix.resizeNonZeros(starts[dofs.count()]);
    std::vector<int> cursors(chunks, 0);
    forEachNode([&](int node, const std::vector<int>& kept, const std::vector<int>&) {
        int& cursor = cursors[node / chunk];
        for (int c = 0; c < mesh.dimension; ++c) {
            const int column = dofs.number(node, c);
            const int length = starts[column + 1] - starts[column];
            std::copy_n(kept.begin() + cursor + 1, length, matrix.innerIndexPtr() + starts[column]);
            std::fill_n(matrix.valuePtr() + starts[column], length, 0.0);
        }
        cursor += kept[cursor] + 1;
    });
    return matrix;
}

void forEachElementApart(const Mesh& mesh, const Job& job, const std::function<void(int, const Index3&)>& visit) {
    double done = 0;
    const double total = mesh.elementCount();
    for (int patch = 0; patch < countOf(mesh.patches); ++patch) {
        const Index3 counts = mesh.patches[patch].elementCounts();
        // A seam or a collapsed side joins distant boundary elements, so those are then left for one thread.
        const bool defersBoundary = repeatsANode(mesh.patches[patch]);
        const auto isDeferred = [&](const Index3& element) {
            for (int d = 0; d < mesh.dimension && defersBoundary; ++d)
                if (element[d] == 0 || element[d] == counts[d] - 1)
                    return true;
            return false;
        };
        // Rows of elements that are three apart share no control point.
        forEachIndex({1, 3, 3}, [&](const Index3& colour) {
            const Index3 rows{1, (counts[1] - colour[1] + 2) / 3, (counts[2] - colour[2] + 2) / 3};
            job.report("Assembling", done / total);
            parallelFor(product(rows), [&](int row) {
                job.throwIfStopped();
                const Index3 at = gridIndex(row, rows);
                for (Index3 element{0, colour[1] + 3 * at[1], colour[2] + 3 * at[2]}; element[0] < counts[0];
                     ++element[0])
                    if (!isDeferred(element))
                        visit(patch, element);
            });
            done += product(rows) * counts[0];
        });
        if (defersBoundary)
            forEachIndex(counts, [&](const Index3& element) {
                if (isDeferred(element))
                    visit(patch, element);
            });
    }
}

void assemble(const Mesh& mesh, const Dofs& dofs, const ElementMatrix& elementMatrix, SymmetricMatrix& matrix,
              const Job& job) {
    forEachElementApart(mesh, job, [&](int patch, const Index3& element) {
        const ElementBasis basis(mesh, patch, element);
        Eigen::MatrixXd local;
        elementMatrix(patch, basis, local);
        turnToNodeFrames(basis, dofs, local);
        addElement(basis, dofs, local, matrix);
    });
}

SymmetricMatrix assembleStiffness(const Mesh& mesh, const Dofs& dofs, const Formulation& formulation, const Job& job) {
    SymmetricMatrix matrix = sparsityPattern(mesh, dofs);
    const std::vector<QuadraturePoint> rule = gaussRule(mesh.dimension, formulation.quadrature);
    const auto stiffness = [&](int patch, const ElementBasis& basis, Eigen::MatrixXd& local) {
        elementStiffness(basis, moduliOf(formulation.element, mesh.patches[patch].material, mesh.analysis), rule,
                         local);
    };
    assemble(mesh, dofs, stiffness, matrix, job);
    return matrix;
}

} // namespace caspian
