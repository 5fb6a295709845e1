#include "core/linalg/TriangularSolver.h"

#include "core/base/Parallel.h"
#include "core/base/Simd.h"

#include <algorithm>

namespace fracvisco {
namespace {

template <class Number>
struct SupernodeOf {
    const Number* values;
    const int* rows;
    std::ptrdiff_t width;
    std::ptrdiff_t height;
};
using Supernode = SupernodeOf<double>;

template <class Number>
struct Factor {
    const Supernodes& structure;
    const int* rows;
    const Number* values;

    SupernodeOf<Number> operator[](int s) const {
        return {values + structure.firstValue[s], rows + structure.firstRow[s], structure.width(s),
                structure.firstRow[s + 1] - structure.firstRow[s]};
    }
};

// Eliminates N columns from j on. Taking several at once saves passes over the work vector.
template <int N>
inline void forwardColumns(const Supernode& node, std::ptrdiff_t j, double* work) {
    const double* column = node.values + j * node.height;
    std::array<double, N> x;
#pragma GCC unroll 4
    for (int k = 0; k < N; ++k) {
        double value = work[j + k];
#pragma GCC unroll 4
        for (int m = 0; m < k; ++m)
            value -= column[m * node.height + j + k] * x[m];
        work[j + k] = x[k] = value * (1 / column[k * node.height + j + k]);
    }
#pragma omp simd
    for (std::ptrdiff_t i = j + N; i < node.height; ++i) {
        double value = work[i];
#pragma GCC unroll 4
        for (int k = 0; k < N; ++k)
            value -= column[k * node.height + i] * x[k];
        work[i] = value;
    }
}

template <int N>
inline void backwardColumns(const Supernode& node, std::ptrdiff_t j, double* work) {
    const double* column = node.values + j * node.height;
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
#pragma omp simd reduction(+ : a, b, c, d)
    for (std::ptrdiff_t i = j + N; i < node.height; ++i) {
        a += column[i] * work[i];
        if constexpr (N > 1)
            b += column[node.height + i] * work[i];
        if constexpr (N > 2) {
            c += column[2 * node.height + i] * work[i];
            d += column[3 * node.height + i] * work[i];
        }
    }
    const std::array sums{a, b, c, d};
#pragma GCC unroll 4
    for (int k = N - 1; k >= 0; --k) {
        double value = work[j + k] - sums[k];
#pragma GCC unroll 4
        for (int m = N - 1; m > k; --m)
            value -= column[k * node.height + j + m] * work[j + m];
        work[j + k] = value * (1 / column[k * node.height + j + k]);
    }
}

FRACVISCO_SIMD void sweepForward(const Factor<double>& factor, int begin, int end, double* x, double* work) {
    for (int s = begin; s < end; ++s) {
        const Supernode node = factor[s];
        for (std::ptrdiff_t i = 0; i < node.height; ++i)
            work[i] = x[node.rows[i]];
        std::ptrdiff_t j = 0;
        for (; j + 4 <= node.width; j += 4)
            forwardColumns<4>(node, j, work);
        if ((node.width & 2) != 0)
            forwardColumns<2>(node, j, work);
        if ((node.width & 1) != 0)
            forwardColumns<1>(node, node.width - 1, work);
        for (std::ptrdiff_t i = 0; i < node.height; ++i)
            x[node.rows[i]] = work[i];
    }
}

// Going backwards through blocks that are each read forwards defeats the processor's own prefetching.
inline void prefetchBelow(const double* from, std::ptrdiff_t count) {
    constexpr std::ptrdiff_t distance = 1024;
    for (std::ptrdiff_t i = 0; i < std::min(count, distance); i += 8)
        __builtin_prefetch(reinterpret_cast<const char*>(from) + (i - distance) * 8);
}

FRACVISCO_SIMD void sweepBackward(const Factor<double>& factor, int begin, int end, double* x, double* work) {
    for (int s = end - 1; s >= begin; --s) {
        const Supernode node = factor[s];
        for (std::ptrdiff_t i = 0; i < node.height; ++i)
            work[i] = x[node.rows[i]];
        std::ptrdiff_t j = node.width - node.width % 4;
        prefetchBelow(node.values + j * node.height, (node.width - j) * node.height);
        if ((node.width & 1) != 0)
            backwardColumns<1>(node, node.width - 1, work);
        if ((node.width & 2) != 0)
            backwardColumns<2>(node, j, work);
        for (j -= 4; j >= 0; j -= 4) {
            prefetchBelow(node.values + j * node.height, 4 * node.height);
            backwardColumns<4>(node, j, work);
        }
        std::copy_n(work, node.width, x + node.rows[0]);
    }
}

void sweepForward(const Factor<Complex>& factor, int begin, int end, Complex* x, Complex* work) {
    for (int s = begin; s < end; ++s) {
        const auto [values, rows, width, height] = factor[s];
        for (std::ptrdiff_t i = 0; i < height; ++i)
            work[i] = x[rows[i]];
        for (std::ptrdiff_t j = 0; j < width; ++j) {
            const Complex* column = values + j * height;
            work[j] /= column[j];
            addScaled(-work[j], std::span(column + j + 1, column + height), std::span(work + j + 1, work + height));
        }
        for (std::ptrdiff_t i = 0; i < height; ++i)
            x[rows[i]] = work[i];
    }
}

void sweepBackward(const Factor<Complex>& factor, int begin, int end, Complex* x, Complex* work) {
    for (int s = end - 1; s >= begin; --s) {
        const auto [values, rows, width, height] = factor[s];
        for (std::ptrdiff_t i = 0; i < height; ++i)
            work[i] = x[rows[i]];
        for (std::ptrdiff_t j = width - 1; j >= 0; --j) {
            const Complex* column = values + j * height;
            work[j] -= dot(std::span(column + j + 1, column + height), std::span(work + j + 1, work + height));
            work[j] /= column[j];
        }
        std::copy_n(work, width, x + rows[0]);
    }
}

} // namespace

TriangularSolver::TriangularSolver(const Supernodes& structure) : structure_(structure), rows_(structure.rows) {
    for (int s = 0; s < structure.count(); ++s)
        tallest_ = std::max(tallest_, structure.rowsOf(s).size());
    const int size = structure_.firstColumn.back();
    std::vector<int> copyOf(size, -1);
    for (const Supernodes::Range& tree : structure.subtrees) {
        const int firstCopy = size + static_cast<int>(copied_.size());
        for (std::int64_t i = structure_.firstRow[tree.begin]; i < structure_.firstRow[tree.end]; ++i) {
            int& row = rows_[i];
            if (row < structure_.firstColumn[tree.end])
                continue;
            if (copyOf[row] < firstCopy) {
                copyOf[row] = size + static_cast<int>(copied_.size());
                copied_.push_back(row);
            }
            row = copyOf[row];
        }
    }
}

template <class Number>
void TriangularSolver::solve(const Number* values, std::span<const std::vector<int>> negative, Number* x) const {
    const Factor<Number> factor{structure_, rows_.data(), values};
    const auto onSubtrees = [&](void (*sweep)(const Factor<Number>&, int, int, Number*, Number*)) {
        parallelFor(structure_.subtrees.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
            std::vector<Number> work(tallest_);
            sweep(factor, structure_.subtrees[i].begin, structure_.subtrees[i].end, x, work.data());
        });
    };
    const std::span<Number> copies(x + structure_.ofColumn.size(), copied_.size());
    std::vector<Number> work(tallest_);

    std::ranges::fill(copies, 0);
    onSubtrees(sweepForward);
    for (std::size_t i = 0; i < copied_.size(); ++i)
        x[copied_[i]] += copies[i];
    for (const int s : structure_.top)
        sweepForward(factor, s, s + 1, x, work.data());

    for (const std::vector<int>& columns : negative)
        for (const int column : columns)
            x[column] = -x[column];
    for (auto s = structure_.top.rbegin(); s != structure_.top.rend(); ++s)
        sweepBackward(factor, *s, *s + 1, x, work.data());
    for (std::size_t i = 0; i < copied_.size(); ++i)
        copies[i] = x[copied_[i]];
    onSubtrees(sweepBackward);
}

template void TriangularSolver::solve(const double*, std::span<const std::vector<int>>, double*) const;
template void TriangularSolver::solve(const Complex*, std::span<const std::vector<int>>, Complex*) const;

} // namespace fracvisco
