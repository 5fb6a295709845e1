#include "core/linalg/TriangularSolver.h"

#include "core/base/Parallel.h"
#include "core/base/Simd.h"

#include <algorithm>
#include <numeric>

namespace fracvisco {
namespace {

struct Supernode {
    const double* values;
    const int* rows;
    std::ptrdiff_t width;
    std::ptrdiff_t height;
};

inline Supernode supernodeOf(const SupernodalFactor& factor, const double* values, int s) {
    return {values + factor.firstValue[s], &factor.rows[factor.firstRow[s]],
            factor.firstColumn[s + 1] - factor.firstColumn[s], factor.firstRow[s + 1] - factor.firstRow[s]};
}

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

FRACVISCO_SIMD void sweepForward(const SupernodalFactor& factor, const double* values, int begin, int end, double* x,
                                 double* work) {
    for (int s = begin; s < end; ++s) {
        const Supernode node = supernodeOf(factor, values, s);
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

FRACVISCO_SIMD void sweepBackward(const SupernodalFactor& factor, const double* values, int begin, int end, double* x,
                                  double* work) {
    for (int s = end - 1; s >= begin; --s) {
        const Supernode node = supernodeOf(factor, values, s);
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

} // namespace

TriangularSolver::TriangularSolver(const SupernodalFactor& structure)
    : structure_(structure), rows_(structure.rows.begin(), structure.rows.end()) {
    for (std::size_t s = 0; s + 1 < structure_.firstRow.size(); ++s)
        tallest_ = std::max(tallest_, structure_.firstRow[s + 1] - structure_.firstRow[s]);
    split();
    redirectRows();
    structure_.rows = rows_;
    x_.resize(structure_.firstColumn.back() + copied_.size());
}

void TriangularSolver::split() {
    const int count = static_cast<int>(structure_.firstColumn.size()) - 1;
    const auto work = [&](const Subtree& tree) {
        return static_cast<double>(structure_.firstValue[tree.end] - structure_.firstValue[tree.begin]);
    };
    const double total = work({0, count});
    constexpr double worthSharing = 1e5;
    if (total < worthSharing || coreCount() == 1) {
        subtrees_ = {{0, count}};
        return;
    }

    // In postorder a subtree is the range from its first descendant to its root.
    std::vector<int> first(count);
    std::iota(first.begin(), first.end(), 0);
    for (int s = 0; s < count; ++s) {
        const int below = structure_.firstRow[s] + structure_.firstColumn[s + 1] - structure_.firstColumn[s];
        if (below < structure_.firstRow[s + 1]) {
            const auto parent =
                std::ranges::upper_bound(structure_.firstColumn, rows_[below]) - structure_.firstColumn.begin() - 1;
            first[parent] = std::min(first[parent], first[s]);
        }
    }
    std::vector<Subtree> trees;
    const auto addForest = [&](int begin, int end) {
        for (; end > begin; end = first[end - 1])
            trees.push_back({first[end - 1], end});
    };
    addForest(0, count);

    // Move roots to the top, one by one, and keep the split that would finish soonest.
    std::vector<int> top;
    double topWork = 0;
    double soonest = 2 * total;
    for (int attempt = 0; attempt < 200 && !trees.empty() && topWork < soonest; ++attempt) {
        std::ranges::sort(trees, std::greater(), work);
        Vector loads(coreCount());
        for (const Subtree& tree : trees)
            *std::ranges::min_element(loads) += work(tree);
        if (topWork + std::ranges::max(loads) < soonest) {
            soonest = topWork + std::ranges::max(loads);
            subtrees_ = trees;
            top_ = top;
        }
        const Subtree largest = trees.front();
        trees.erase(trees.begin());
        top.push_back(largest.end - 1);
        topWork += work({largest.end - 1, largest.end});
        addForest(largest.begin, largest.end - 1);
    }
    std::ranges::sort(top_);
}

void TriangularSolver::redirectRows() {
    const int size = structure_.firstColumn.back();
    std::vector<int> copyOf(size, -1);
    for (const Subtree& tree : subtrees_) {
        const int firstCopy = size + static_cast<int>(copied_.size());
        for (int i = structure_.firstRow[tree.begin]; i < structure_.firstRow[tree.end]; ++i) {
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

void TriangularSolver::solve(const double* values) {
    const auto onSubtrees = [&](auto sweep) {
        parallelFor(subtrees_.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
            Vector work(tallest_);
            sweep(structure_, values, subtrees_[i].begin, subtrees_[i].end, x_.data(), work.data());
        });
    };
    const std::span<double> copies = std::span(x_).last(copied_.size());
    Vector work(tallest_);

    std::ranges::fill(copies, 0);
    onSubtrees(sweepForward);
    for (std::size_t i = 0; i < copied_.size(); ++i)
        x_[copied_[i]] += copies[i];
    for (const int s : top_)
        sweepForward(structure_, values, s, s + 1, x_.data(), work.data());

    for (auto s = top_.rbegin(); s != top_.rend(); ++s)
        sweepBackward(structure_, values, *s, *s + 1, x_.data(), work.data());
    for (std::size_t i = 0; i < copied_.size(); ++i)
        copies[i] = x_[copied_[i]];
    onSubtrees(sweepBackward);
}

} // namespace fracvisco
