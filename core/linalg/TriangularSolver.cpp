#include "core/linalg/TriangularSolver.h"

#include "core/base/Parallel.h"
#include "core/base/Simd.h"

#include <algorithm>
#include <cstring>

namespace fracvisco {
namespace {

template <class Number>
struct Supernode {
    const Number* values;
    const int* rows;
    std::ptrdiff_t width;
    std::ptrdiff_t height;
};

template <class Number>
struct PackedFactor {
    const Supernodes& structure;
    const int* rows;
    const Number* values;
    const std::int64_t* firstValue;

    Supernode<Number> operator[](int s) const {
        return {values + firstValue[s], rows + structure.firstRow[s], structure.width(s),
                structure.firstRow[s + 1] - structure.firstRow[s]};
    }
};

// A packed factor is one stream, which the processor fetches ahead whichever way it is read. Columns go in panels of
// four, then two, then one. A panel holds its triangle by rows, with the diagonal inverted, and then tiles of up to
// four rows, each by columns.
template <class Real>
Real* packPanel(const std::vector<Real>& panel, std::ptrdiff_t width, Real* out) {
    const std::ptrdiff_t height = std::ssize(panel) / width;
    for (std::ptrdiff_t k = 0; k < width; ++k) {
        for (std::ptrdiff_t m = 0; m < k; ++m)
            *out++ = panel[m * height + k];
        *out++ = 1 / panel[k * height + k];
    }
    std::ptrdiff_t i = width;
    for (; i + 4 <= height; i += 4)
        for (std::ptrdiff_t k = 0; k < width; ++k, out += 4)
            std::memcpy(out, &panel[k * height + i], 4 * sizeof(Real));
    for (std::ptrdiff_t k = 0; k < width && i < height; ++k)
        out = std::copy_n(&panel[k * height + i], height - i, out);
    return out;
}

// Eliminates the N columns of a panel, with `work` at its first row. Returns the end of the panel.
template <int N, class Real>
inline const Real* forwardPanel(const Real* next, std::ptrdiff_t height, double* work) {
    std::array<double, N> x;
#pragma GCC unroll 4
    for (int k = 0; k < N; ++k) {
        double value = work[k];
#pragma GCC unroll 4
        for (int m = 0; m < k; ++m)
            value -= *next++ * x[m];
        work[k] = x[k] = value * *next++;
    }
    const auto subtractTile = [&](std::ptrdiff_t row, std::ptrdiff_t rows) {
        Quad value = *quadAt(work + row);
#pragma GCC unroll 4
        for (int k = 0; k < N; ++k) {
            Quad entries;
            load(entries, next + k * rows);
            value -= entries * x[k];
        }
        *quadAt(work + row) = value;
        next += N * rows;
    };
    std::ptrdiff_t i = N;
    for (; i + 4 <= height; i += 4)
        subtractTile(i, 4);
    if (i < height)
        subtractTile(i, height - i);
    return next;
}

// The same backwards, from the end of the panel. Zeros must follow the last row of `work`.
template <int N, class Real>
inline const Real* backwardPanel(const Real* next, std::ptrdiff_t height, double* work) {
    Quad sums[N] = {};
    const auto addTile = [&](std::ptrdiff_t row, std::ptrdiff_t rows) {
        next -= N * rows;
#pragma GCC unroll 4
        for (int k = 0; k < N; ++k) {
            Quad entries;
            load(entries, next + k * rows);
            sums[k] += entries * *quadAt(work + row);
        }
    };
    const std::ptrdiff_t whole = height - (height - N) % 4;
    if (whole < height)
        addTile(whole, height - whole);
    for (std::ptrdiff_t i = whole - 4; i >= N; i -= 4)
        addTile(i, 4);
    std::array<double, N> x;
#pragma GCC unroll 4
    for (int k = 0; k < N; ++k)
        x[k] = work[k] - sumOf(&sums[k]);
#pragma GCC unroll 4
    for (int k = N - 1; k >= 0; --k) {
        work[k] = x[k] *= *--next;
#pragma GCC unroll 4
        for (int m = k - 1; m >= 0; --m)
            x[m] -= *--next * x[k];
    }
    return next;
}

template <class Real>
FRACVISCO_SIMD void sweepForward(const PackedFactor<Real>& factor, int begin, int end, double* x, double* work) {
    for (int s = begin; s < end; ++s) {
        auto [next, rows, width, height] = factor[s];
        for (std::ptrdiff_t i = 0; i < height; ++i)
            work[i] = x[rows[i]];
        std::ptrdiff_t j = 0;
        for (; j + 4 <= width; j += 4)
            next = forwardPanel<4>(next, height - j, work + j);
        if ((width & 2) != 0)
            next = forwardPanel<2>(next, height - j, work + j);
        if ((width & 1) != 0)
            forwardPanel<1>(next, height - width + 1, work + width - 1);
        for (std::ptrdiff_t i = 0; i < height; ++i)
            x[rows[i]] = work[i];
    }
}

template <class Real>
FRACVISCO_SIMD void sweepBackward(const PackedFactor<Real>& factor, int begin, int end, double* x, double* work) {
    const Real* next = factor.values + factor.firstValue[end];
    for (int s = end - 1; s >= begin; --s) {
        const auto [values, rows, width, height] = factor[s];
        for (std::ptrdiff_t i = 0; i < height; ++i)
            work[i] = x[rows[i]];
        std::fill_n(work + height, TriangularSolver::overrun, 0);
        std::ptrdiff_t j = width - width % 4;
        if ((width & 1) != 0)
            next = backwardPanel<1>(next, height - width + 1, work + width - 1);
        if ((width & 2) != 0)
            next = backwardPanel<2>(next, height - j, work + j);
        for (j -= 4; j >= 0; j -= 4)
            next = backwardPanel<4>(next, height - j, work + j);
        std::copy_n(work, width, x + rows[0]);
    }
}

template <class Real>
FRACVISCO_SIMD void sweepForward(const PackedFactor<std::complex<Real>>& factor, int begin, int end, Complex* x,
                                 Complex* work) {
    auto* pairs = reinterpret_cast<double*>(work);
    for (int s = begin; s < end; ++s) {
        const Supernode node = factor[s];
        for (std::ptrdiff_t i = 0; i < node.height; ++i)
            work[i] = x[node.rows[i]];
        for (std::ptrdiff_t j = 0; j < node.width; ++j) {
            const Complex found = work[j] /= Complex(node.values[j * node.height + j]);
            const double re = found.real();
            const double im = found.imag();
            const auto* column = reinterpret_cast<const Real*>(node.values + j * node.height);
#pragma omp simd
            for (std::ptrdiff_t i = j + 1; i < node.height; ++i) {
                pairs[2 * i] -= re * column[2 * i] - im * column[2 * i + 1];
                pairs[2 * i + 1] -= re * column[2 * i + 1] + im * column[2 * i];
            }
        }
        for (std::ptrdiff_t i = 0; i < node.height; ++i)
            x[node.rows[i]] = work[i];
    }
}

template <class Real>
FRACVISCO_SIMD void sweepBackward(const PackedFactor<std::complex<Real>>& factor, int begin, int end, Complex* x,
                                  Complex* work) {
    const auto* pairs = reinterpret_cast<const double*>(work);
    for (int s = end - 1; s >= begin; --s) {
        const Supernode node = factor[s];
        for (std::ptrdiff_t i = 0; i < node.height; ++i)
            work[i] = x[node.rows[i]];
        for (std::ptrdiff_t j = node.width - 1; j >= 0; --j) {
            const auto* column = reinterpret_cast<const Real*>(node.values + j * node.height);
            double re = 0;
            double im = 0;
#pragma omp simd reduction(+ : re, im)
            for (std::ptrdiff_t i = j + 1; i < node.height; ++i) {
                re += column[2 * i] * pairs[2 * i] - column[2 * i + 1] * pairs[2 * i + 1];
                im += column[2 * i] * pairs[2 * i + 1] + column[2 * i + 1] * pairs[2 * i];
            }
            work[j] = (work[j] - Complex(re, im)) / Complex(node.values[j * node.height + j]);
        }
        std::copy_n(work, node.width, x + node.rows[0]);
    }
}

} // namespace

TriangularSolver::TriangularSolver(const Supernodes& structure) : structure_(structure), rows_(structure.rows) {
    for (int s = 0; s < structure.count(); ++s) {
        const std::int64_t width = structure.width(s);
        firstPacked_.push_back(firstPacked_.back() + width * std::ssize(structure.rowsOf(s)) - width * (width - 1) / 2);
        tallest_ = std::max(tallest_, structure.rowsOf(s).size() + overrun);
    }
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

template <class Real>
void TriangularSolver::pack(Real* values) const {
    Real* out = values;
    std::vector<Real> panel;
    for (int s = 0; s < structure_.count(); ++s) {
        const std::ptrdiff_t height = std::ssize(structure_.rowsOf(s));
        for (std::ptrdiff_t j = 0, width = 4; j < structure_.width(s); j += width) {
            while (j + width > structure_.width(s))
                width /= 2;
            panel.clear();
            for (std::ptrdiff_t k = j; k < j + width; ++k) {
                const Real* column = values + structure_.firstValue[s] + k * height;
                panel.insert(panel.end(), column + j, column + height);
            }
            out = packPanel(panel, width, out);
        }
    }
    std::fill_n(out, overrun, 0);
}

template <class Stored, class Number>
void TriangularSolver::solve(const Stored* values, std::span<const int> negative, std::vector<Number>& x) const {
    const PackedFactor<Stored> factor{structure_, rows_.data(), values,
                                      (std::is_floating_point_v<Stored> ? firstPacked_ : structure_.firstValue).data()};
    const auto forward = [&](int begin, int end, Number* work) { sweepForward(factor, begin, end, x.data(), work); };
    const auto backward = [&](int begin, int end, Number* work) { sweepBackward(factor, begin, end, x.data(), work); };
    const auto onSubtrees = [&](const auto& sweep) {
        parallelFor(structure_.subtrees.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
            std::vector<Number> work(tallest_);
            sweep(structure_.subtrees[i].begin, structure_.subtrees[i].end, work.data());
        });
    };
    const std::size_t size = x.size();
    x.resize(size + copied_.size());
    const std::span<Number> copies = std::span(x).subspan(size);
    std::vector<Number> work(tallest_);

    onSubtrees(forward);
    for (std::size_t i = 0; i < copied_.size(); ++i)
        x[copied_[i]] += copies[i];
    for (const int s : structure_.top)
        forward(s, s + 1, work.data());

    for (const int column : negative)
        x[column] = -x[column];
    for (auto s = structure_.top.rbegin(); s != structure_.top.rend(); ++s)
        backward(*s, *s + 1, work.data());
    for (std::size_t i = 0; i < copied_.size(); ++i)
        copies[i] = x[copied_[i]];
    onSubtrees(backward);
    x.resize(size);
}

template void TriangularSolver::pack(double*) const;
template void TriangularSolver::pack(float*) const;
template void TriangularSolver::solve(const double*, std::span<const int>, Vector&) const;
template void TriangularSolver::solve(const float*, std::span<const int>, Vector&) const;
template void TriangularSolver::solve(const Complex*, std::span<const int>, ComplexVector&) const;
template void TriangularSolver::solve(const std::complex<float>*, std::span<const int>, ComplexVector&) const;

} // namespace fracvisco
