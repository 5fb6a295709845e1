#include "core/base/Vectors.h"

#include "core/base/Parallel.h"
#include "core/base/Simd.h"

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

// Four columns of this many rows stay in the first-level cache while every vector meets them.
constexpr std::size_t tileRows = 512;
constexpr std::size_t rowsPerTask = 4 * tileRows;

FRACVISCO_SIMD void dotTile(Columns columns, Columns vectors, std::size_t begin, std::size_t end, double* sums) {
    for (std::size_t j = 0; j < columns.size(); j += 4) {
        const std::size_t last = columns.size() - 1;
        const double* a = columns[j];
        const double* b = columns[std::min(j + 1, last)];
        const double* c = columns[std::min(j + 2, last)];
        const double* d = columns[std::min(j + 3, last)];
        for (std::size_t k = 0; k < vectors.size(); ++k) {
            const double* x = vectors[k];
            double sa = 0;
            double sb = 0;
            double sc = 0;
            double sd = 0;
#pragma omp simd reduction(+ : sa, sb, sc, sd)
            for (std::size_t i = begin; i < end; ++i) {
                sa += a[i] * x[i];
                sb += b[i] * x[i];
                sc += c[i] * x[i];
                sd += d[i] * x[i];
            }
            const std::array four{sa, sb, sc, sd};
            for (std::size_t m = 0; m < 4 && j + m <= last; ++m)
                sums[k * columns.size() + j + m] += four[m];
        }
    }
}

FRACVISCO_SIMD void addTile(Columns columns, std::span<const Vector> coefficients, std::span<double* const> vectors,
                            std::size_t begin, std::size_t end) {
    for (std::size_t j = 0; j < columns.size(); j += 4) {
        const std::size_t last = columns.size() - 1;
        const double* a = columns[j];
        const double* b = columns[std::min(j + 1, last)];
        const double* c = columns[std::min(j + 2, last)];
        const double* d = columns[std::min(j + 3, last)];
        for (std::size_t k = 0; k < vectors.size(); ++k) {
            const auto factor = [&](std::size_t m) { return j + m <= last ? coefficients[k][j + m] : 0; };
            const std::array w{factor(0), factor(1), factor(2), factor(3)};
            double* y = vectors[k];
#pragma omp simd
            for (std::size_t i = begin; i < end; ++i)
                y[i] += w[0] * a[i] + w[1] * b[i] + w[2] * c[i] + w[3] * d[i];
        }
    }
}

FRACVISCO_SIMD double dotKernel(const double* x, const double* y, std::size_t size) {
    Quad sums[4] = {};
    std::size_t i = 0;
    for (; i + 16 <= size; i += 16) {
#pragma GCC unroll 4
        for (std::size_t k = 0; k < 4; ++k)
            sums[k] += *quadAt(x + i + 4 * k) * *quadAt(y + i + 4 * k);
    }
    for (; i + 4 <= size; i += 4)
        sums[0] += *quadAt(x + i) * *quadAt(y + i);
    const Quad all = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    double sum = sumOf(&all);
    for (; i < size; ++i)
        sum += x[i] * y[i];
    return sum;
}

FRACVISCO_SIMD void sumKernel(double a, const double* x, double b, const double* y, double* out, std::size_t size) {
#pragma omp simd
    for (std::size_t i = 0; i < size; ++i)
        out[i] = a * x[i] + b * y[i];
}

} // namespace

double dot(std::span<const double> x, std::span<const double> y) {
    return dotKernel(x.data(), y.data(), x.size());
}

double largestMagnitude(std::span<const double> x) {
    double largest = 0;
    for (const double value : x)
        largest = std::max(largest, std::abs(value));
    return largest;
}

std::optional<double> multipleOf(std::span<const double> given, std::span<const double> known) {
    const double factor = dot(given, known) / dot(known, known);
    Vector rest(given.size());
    setSum(1, given, -factor, known, rest);
    if (std::isfinite(factor) && dot(rest, rest) <= 1e-26 * dot(given, given))
        return factor;
    return std::nullopt;
}

void addScaled(double factor, std::span<const double> x, std::span<double> y) {
    setSum(factor, x, 1, y, y);
}

void setSum(double a, std::span<const double> x, double b, std::span<const double> y, std::span<double> out) {
    // Vectors that long have left the cache, and two cores read memory faster than one.
    constexpr std::size_t grain = 32768;
    if (out.size() <= grain)
        return sumKernel(a, x.data(), b, y.data(), out.data(), out.size());
    parallelFor(out.size(), grain, [&](std::size_t begin, std::size_t end) {
        sumKernel(a, &x[begin], b, &y[begin], &out[begin], end - begin);
    });
}

void multiply(std::span<double> x, double factor) {
    setSum(factor, x, 0, x, x);
}

std::vector<Vector> dotColumns(Columns columns, Columns vectors, std::size_t length) {
    std::vector<Vector> pieces(pieceCount(length, rowsPerTask), Vector(columns.size() * vectors.size()));
    const std::size_t tile = vectors.size() == 1 ? rowsPerTask : tileRows;
    parallelFor(length, rowsPerTask, [&](std::size_t begin, std::size_t end) {
        for (std::size_t row = begin; row < end; row += tile)
            dotTile(columns, vectors, row, std::min(end, row + tile), pieces[begin / rowsPerTask].data());
    });
    std::vector<Vector> result(vectors.size(), Vector(columns.size()));
    for (const Vector& piece : pieces)
        for (std::size_t k = 0; k < vectors.size(); ++k)
            addScaled(1, std::span(piece).subspan(k * columns.size(), columns.size()), result[k]);
    return result;
}

void addColumns(Columns columns, std::span<const Vector> coefficients, std::span<double* const> vectors,
                std::size_t length) {
    const std::size_t tile = vectors.size() == 1 ? rowsPerTask : tileRows;
    parallelFor(length, rowsPerTask, [&](std::size_t begin, std::size_t end) {
        for (std::size_t row = begin; row < end; row += tile)
            addTile(columns, coefficients, vectors, row, std::min(end, row + tile));
    });
}

} // namespace fracvisco
