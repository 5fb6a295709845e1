#include "core/linalg/NodeMatrix.h"

#include "core/base/Parallel.h"
#include "core/base/Simd.h"
#include "core/linalg/Projection.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace fracvisco {
namespace {

// The blocks at places [first, last), times x.
template <int D, bool Scalar>
inline void multiplyRow(const double* values, const int* columns, std::size_t first, std::size_t last, const double* x,
                        std::array<double, D>& sums) {
    const auto input = [&](std::size_t place) { return x + static_cast<std::size_t>(columns[place]) * D; };
    if constexpr (D == 2 && Scalar) {
        Duo sum{};
        for (std::size_t place = first; place < last; ++place)
            sum += values[place] * *duoAt(input(place));
        sums = {sum[0], sum[1]};
    } else if constexpr (D == 2) {
        Duo upper{};
        Duo lower{};
        for (std::size_t place = first; place < last; ++place) {
            upper += *duoAt(values + 4 * place) * *duoAt(input(place));
            lower += *duoAt(values + 4 * place + 2) * *duoAt(input(place));
        }
        sums = {upper[0] + upper[1], lower[0] + lower[1]};
    } else {
        // One sum for each entry of a block keeps the additions independent of each other.
        std::array<double, D * D> parts{};
        for (std::size_t place = first; place < last; ++place) {
#pragma GCC unroll 9
            for (int k = 0; k < (Scalar ? D : D * D); ++k)
                parts[k] += values[Scalar ? place : place * D * D + k] * input(place)[k % D];
        }
#pragma GCC unroll 9
        for (int k = 0; k < (Scalar ? D : D * D); ++k)
            sums[Scalar ? k : k / D] += parts[k];
    }
}

template <int D, bool Scalar>
inline void multiplyRowsOf(const NodeMatrix& matrix, double factor, const double* x, double* y, int begin, int end) {
    const int* rowStart = matrix.pattern->rowStart.data();
    const int* columns = matrix.pattern->columns.data();
    const double* values = matrix.values.data();
    for (int row = begin; row < end; ++row) {
        std::array<double, D> sums{};
        multiplyRow<D, Scalar>(values, columns, rowStart[row], rowStart[row + 1], x, sums);
#pragma GCC unroll 3
        for (int i = 0; i < D; ++i)
            y[static_cast<std::size_t>(row) * D + i] += factor * sums[i];
    }
}

FRACVISCO_SIMD void multiplyRows(const NodeMatrix& matrix, double factor, const double* x, double* y, int begin,
                                 int end) {
    if (matrix.dimension == 1)
        multiplyRowsOf<1, true>(matrix, factor, x, y, begin, end);
    else if (matrix.dimension == 2 && matrix.scalar)
        multiplyRowsOf<2, true>(matrix, factor, x, y, begin, end);
    else if (matrix.dimension == 2)
        multiplyRowsOf<2, false>(matrix, factor, x, y, begin, end);
    else if (matrix.scalar)
        multiplyRowsOf<3, true>(matrix, factor, x, y, begin, end);
    else
        multiplyRowsOf<3, false>(matrix, factor, x, y, begin, end);
}

} // namespace

NodePattern::NodePattern(int nodeCount, std::span<const int> cells,
                         const std::function<std::span<const int>(int)>& nodesOf)
    : rowStart(nodeCount + 1) {
    std::vector<int> cellStart(nodeCount + 1);
    for (const int cell : cells)
        for (const int node : nodesOf(cell))
            ++cellStart[node];
    std::partial_sum(cellStart.begin(), cellStart.end(), cellStart.begin());
    std::vector<int> cellsAtNode(cellStart.back());
    for (const int cell : cells)
        for (const int node : nodesOf(cell))
            cellsAtNode[--cellStart[node]] = cell;

    std::vector<int> seenInRow(nodeCount, -1);
    for (int row = 0; row < nodeCount; ++row) {
        for (int i = cellStart[row]; i < cellStart[row + 1]; ++i)
            for (const int node : nodesOf(cellsAtNode[i]))
                if (std::exchange(seenInRow[node], row) != row)
                    columns.push_back(node);
        std::sort(columns.begin() + rowStart[row], columns.end());
        rowStart[row + 1] = static_cast<int>(columns.size());
    }
    columns.shrink_to_fit();
}

int NodePattern::find(int row, int column) const {
    // Rows are short, and counting has no branch to mispredict.
    int place = rowStart[row];
    for (int i = rowStart[row]; i < rowStart[row + 1]; ++i)
        place += columns[i] < column ? 1 : 0;
    return place;
}

void NodeMatrix::addProduct(double factor, std::span<const double> x, std::span<double> y) const {
    if (projection)
        projection->addTransposed(factor * projectionWeight, projection->project(x), y);
    for (const Functional& square : squares)
        square.addTo(factor * square(x), y);
    addProductOfBlocks(factor, x, y);
}

void NodeMatrix::addProductOfBlocks(double factor, std::span<const double> x, std::span<double> y) const {
    parallelFor(values.empty() ? 0 : pattern->rowCount(), 1024, [&](std::size_t begin, std::size_t end) {
        multiplyRows(*this, factor, x.data(), y.data(), static_cast<int>(begin), static_cast<int>(end));
    });
}

void NodeMatrix::addColumns(double factor, const Functional& x, std::span<double> y) const {
    if (!squares.empty() || (projection && std::ranges::any_of(x.unknowns, [&](int unknown) {
                                 return !projection->rows().pattern->row(unknown / dimension).empty();
                             }))) {
        Vector whole(y.size());
        x.addTo(1, whole);
        return addProduct(factor, whole, y);
    }
    for (std::size_t i = 0; i < x.unknowns.size() && !values.empty(); ++i) {
        const int node = x.unknowns[i] / dimension;
        for (int place = pattern->rowStart[node]; place < pattern->rowStart[node + 1]; ++place)
            for (int j = 0; j < dimension; ++j)
                y[pattern->columns[place] * dimension + j] +=
                    factor * x.weights[i] * entry(place, x.unknowns[i] % dimension, j);
    }
}

void addProduct(const MatrixSum& sum, std::span<const double> x, std::span<double> y) {
    for (const auto& [matrix, weight] : sum)
        matrix->addProduct(weight, x, y);
}

} // namespace fracvisco
