#pragma once

#include "core/base/buffer.h"
#include "core/iterative/point_grid.h"

namespace caspian {

// Sum factorization over a whole patch. Coefficients are carried to the points along the first direction, then the
// second, then the third, and sums go back the same way. One vector of points of the first direction moves together,
// and only the few planes of coefficients that the sweep is passing are kept.

/// A field at one vector of points, or what its test functions and their slopes are to be multiplied by.
template <class Pack>
struct Jet {
    Pack value;
    std::array<Pack, 3> slope;
};

enum class Parts { Value, Slopes, Both };

/// Σ factors[a] · term(a), over the functions that live at a point.
template <int Width, class Term>
auto combine(const Vec3& factors, const Term& term) {
    auto sum = factors[0] * term(0);
    repeat<Width - 1>([&](int a) { sum += factors[a + 1] * term(a + 1); });
    return sum;
}

/// The storage that Interpolator and Integrator share: a few planes of a tile, transformed along the first two
/// directions.
template <class Pack, int Fields, int Width, Parts Wanted>
class TilePlanes {
protected:
    static constexpr bool hasValue = Wanted != Parts::Slopes;
    static constexpr bool hasSlopes = Wanted != Parts::Value;
    /// The value, and the slopes along the first two directions.
    static constexpr int partCount = hasSlopes ? 3 : 1;
    using Row = std::array<std::array<Pack, partCount>, Fields>;
    /// A field that is transformed along the first direction only, and its slope along that.
    struct Pair {
        Pack value;
        Pack slope;
    };
    using Pairs = std::array<Pair, Fields>;
    /// By function of the second direction.
    using Strip = std::array<Pairs, 3 * PointGrid::tileRows>;

    TilePlanes(const PointGrid& grid, int tile)
        : grid_(grid), counts_(grid.functionCounts()), fieldSize_(product(counts_)),
          firstRow_(tile * PointGrid::tileRows), rows_(&grid.lines[1].points[firstRow_]),
          rowCount_(std::min(PointGrid::tileRows, countOf(grid.lines[1].points) - firstRow_)),
          stripCount_(rows_[rowCount_ - 1].first + Width - rows_[0].first), planes_(Width * PointGrid::tileRows) {}

    void start(int block) {
        block_ = &grid_.blocks[block];
        next_ = 0;
    }

    Row* plane(int k) { return planes_.data() + k % Width * PointGrid::tileRows; }
    int indexOf(int j, int k) const { return flatIndex({block_->first, rows_[0].first + j, k}, counts_); }

    // NOLINTBEGIN(readability-identifier-naming)
    const PointGrid& grid_;
    Index3 counts_;
    int fieldSize_;
    int firstRow_;
    const LinePoint* rows_;
    int rowCount_;
    int stripCount_;
    Buffer<Row> planes_;
    const LaneBlock* block_ = nullptr;
    std::array<Row*, Width> current_{};
    /// The first plane that the sweep has not reached.
    int next_ = 0;
    // NOLINTEND(readability-identifier-naming)
};

/// Gives fields at the points of a tile. Their coefficients stand field after field.
template <class Pack, int Fields, int Width, Parts Wanted>
class Interpolator : TilePlanes<Pack, Fields, Width, Wanted> {
    using Base = TilePlanes<Pack, Fields, Width, Wanted>;
    using Base::block_, Base::counts_, Base::current_, Base::grid_, Base::next_, Base::rows_;

public:
    Interpolator(const PointGrid& grid, int tile, const double* coefficients)
        : Base(grid, tile), coefficients_(coefficients) {}

    using Base::start;

    void seek(int z) {
        const int first = grid_.lines[2].points[z].first;
        for (int k = std::exchange(next_, first + Width); k < first + Width; ++k)
            fill(k);
        for (int a = 0; a < Width; ++a)
            current_[a] = this->plane(first + a);
    }

    void finish() {}

    std::array<Jet<Pack>, Fields> at(int y, int z) const {
        const LinePoint& point = grid_.lines[2].points[z];
        std::array<Jet<Pack>, Fields> jets;
        repeat<Fields>([&](int f) {
            const auto along = [&](const Vec3& factors, int part) {
                return combine<Width>(factors, [&](int a) { return current_[a][y - this->firstRow_][f][part]; });
            };
            jets[f].value = Base::hasValue ? along(point.value, 0) : Pack{};
            if constexpr (Base::hasSlopes)
                jets[f].slope = {along(point.value, 1), along(point.value, 2), along(point.slope, 0)};
        });
        return jets;
    }

private:
    void fill(int k) {
        typename Base::Row* plane = this->plane(k);
        if (k >= counts_[2]) { // A plane model has one.
            std::fill_n(plane, this->rowCount_, typename Base::Row{});
            return;
        }
        typename Base::Strip strip;
        const LaneArray<Pack> values = block_->template values<Pack>();
        const LaneArray<Pack> slopes = block_->template slopes<Pack>();
        for (int j = 0; j < this->stripCount_; ++j) {
            const double* coefficients = coefficients_ + this->indexOf(j, k);
            typename Base::Pairs sums{};
            for (int i = 0; i < block_->count; ++i) {
                repeat<Fields>([&](int f) {
                    sums[f].value += coefficients[i + f * this->fieldSize_] * values[i];
                    if constexpr (Base::hasSlopes)
                        sums[f].slope += coefficients[i + f * this->fieldSize_] * slopes[i];
                });
            }
            repeat<Fields>([&](int f) { strip[j][f] = sums[f]; });
        }
        for (int y = 0; y < this->rowCount_; ++y) {
            const auto* near = &strip[rows_[y].first - rows_[0].first];
            const Vec3 value = rows_[y].value;
            const Vec3 slope = rows_[y].slope;
            repeat<Fields>([&](int f) {
                plane[y][f][0] = combine<Width>(value, [&](int a) { return near[a][f].value; });
                if constexpr (Base::hasSlopes) {
                    plane[y][f][1] = combine<Width>(value, [&](int a) { return near[a][f].slope; });
                    plane[y][f][2] = combine<Width>(slope, [&](int a) { return near[a][f].value; });
                }
            });
        }
    }

    const double* coefficients_;
};

/// The transpose of an Interpolator: adds, for each function, its products with what is given at the points.
template <class Pack, int Fields, int Width, Parts Wanted>
class Integrator : TilePlanes<Pack, Fields, Width, Wanted> {
    using Base = TilePlanes<Pack, Fields, Width, Wanted>;
    using Base::block_, Base::counts_, Base::current_, Base::grid_, Base::next_, Base::rows_;

public:
    Integrator(const PointGrid& grid, int tile, double* sums) : Base(grid, tile), sums_(sums) {
        std::fill_n(this->plane(0), Width * PointGrid::tileRows, typename Base::Row{});
    }

    using Base::start;

    void seek(int z) {
        const int first = grid_.lines[2].points[z].first;
        for (int k = std::exchange(next_, first + Width); k < first + Width; ++k)
            flush(k - Width);
        for (int a = 0; a < Width; ++a)
            current_[a] = this->plane(first + a);
    }

    void finish() {
        for (int k = next_ - Width; k < next_; ++k)
            flush(k);
    }

    void add(int y, int z, const std::array<Jet<Pack>, Fields>& jets) {
        const Vec3 value = grid_.lines[2].points[z].value;
        const Vec3 slope = grid_.lines[2].points[z].slope;
        repeat<Width>([&](int a) {
            typename Base::Row& row = current_[a][y - this->firstRow_];
            repeat<Fields>([&](int f) {
                if constexpr (Base::hasValue)
                    row[f][0] += value[a] * jets[f].value;
                if constexpr (Base::hasSlopes) {
                    row[f][0] += slope[a] * jets[f].slope[2];
                    row[f][1] += value[a] * jets[f].slope[0];
                    row[f][2] += value[a] * jets[f].slope[1];
                }
            });
        });
    }

private:
    /// Adds a plane to the sums, and leaves it zero for its next use.
    void flush(int k) {
        if (k < 0)
            return;
        typename Base::Strip strip;
        repeat<Fields>([&](int f) { sumRows(this->plane(k), f, strip); });
        const LaneArray<Pack> values = block_->template values<Pack>();
        const LaneArray<Pack> slopes = block_->template slopes<Pack>();
        for (int j = 0; j < this->stripCount_ && k < counts_[2]; ++j) {
            double* sums = sums_ + this->indexOf(j, k);
            for (int i = 0; i < block_->count; ++i) {
                repeat<Fields>([&](int f) {
                    Pack products = strip[j][f].value * values[i];
                    if constexpr (Base::hasSlopes)
                        products += strip[j][f].slope * slopes[i];
                    sums[i + f * this->fieldSize_] += products.sum();
                });
            }
        }
    }

    /// Sums a field along the second direction. The sums of the functions that live at a row stay in registers.
    void sumRows(typename Base::Row* plane, int f, typename Base::Strip& strip) const {
        std::array<typename Base::Pair, Width> live{};
        for (int j = 0, y = 0; j < this->stripCount_; ++j) {
            for (; y < this->rowCount_ && rows_[y].first - rows_[0].first == j; ++y) {
                const LinePoint& row = rows_[y];
                auto& parts = plane[y][f];
                repeat<Width>([&](int a) {
                    live[a].value += row.value[a] * parts[0];
                    if constexpr (Base::hasSlopes) {
                        live[a].value += row.slope[a] * parts[2];
                        live[a].slope += row.value[a] * parts[1];
                    }
                });
                repeat<Base::partCount>([&](int part) { parts[part] = Pack{}; });
            }
            strip[j][f] = live[0];
            repeat<Width>([&](int a) { live[a] = a + 1 < Width ? live[a + 1] : typename Base::Pair{}; });
        }
    }

    double* sums_;
};

/// One vector of points of a grid, and their place in an array that is in the order of the sweep.
struct SweepPoint {
    int block;
    int y;
    int z;
    std::size_t slot;
    /// Its place in an array for the first layer of elements alone.
    std::size_t layerSlot;
};

/// Visits the points of a tile, and keeps interpolators and integrators on the same points in step.
template <class Visitor, class... Followers>
void sweep(const PointGrid& grid, int tile, const Visitor& visit, Followers&... followers) {
    const std::vector<LinePoint>& layers = grid.lines[2].points;
    const int firstRow = tile * PointGrid::tileRows;
    const int lastRow = std::min(firstRow + PointGrid::tileRows, countOf(grid.lines[1].points));
    std::size_t slot = firstRow * grid.blocks.size() * layers.size();
    for (int block = 0; block < countOf(grid.blocks); ++block) {
        (followers.start(block), ...);
        for (int from = 0, to = 0; from < countOf(layers); from = to) {
            while (to < countOf(layers) && layers[to].element == layers[from].element)
                ++to;
            (followers.seek(from), ...);
            std::size_t layerSlot = (firstRow * grid.blocks.size() + block * (lastRow - firstRow)) * (to - from);
            for (int y = firstRow; y < lastRow; ++y)
                for (int z = from; z < to; ++z)
                    visit(SweepPoint{block, y, z, slot++, layerSlot++});
        }
        (followers.finish(), ...);
    }
}

} // namespace caspian
