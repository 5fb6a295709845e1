#pragma once

#include "core/linalg/Functional.h"

#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace fracvisco {

/// Which nodes share one of a set of cells, as compressed rows with sorted columns.
struct NodePattern {
    NodePattern(int nodeCount, std::span<const int> cells, const std::function<std::span<const int>(int)>& nodesOf);

    int rowCount() const { return static_cast<int>(rowStart.size()) - 1; }
    std::span<const int> row(int node) const {
        return std::span(columns).subspan(rowStart[node], rowStart[node + 1] - rowStart[node]);
    }
    /// The place in `columns` of an entry that exists.
    int find(int row, int column) const;

    std::vector<int> rowStart;
    std::vector<int> columns;
};

class Projection;

/// A symmetric matrix on a space, with one small block for each pair of nodes, plus a multiple of a Projection.
struct NodeMatrix {
    std::shared_ptr<const NodePattern> pattern;
    int dimension = 0;
    bool scalar = false; ///< Each block is one number times the identity, as in a mass matrix.
    Vector values;       ///< Blocks row by row; empty if all are zero.
    std::shared_ptr<const Projection> projection;
    double projectionWeight = 0;
    /// The matrix also holds f f' for each of these. They read only unknowns that are held or tied: see Ties.
    std::vector<Functional> squares;

    /// Entry (i, j) of the block at a place in the pattern.
    double entry(std::size_t place, int i, int j) const {
        return scalar ? (i == j ? values[place] : 0) : values[(place * dimension + i) * dimension + j];
    }

    /// y += factor A x
    void addProduct(double factor, std::span<const double> x, std::span<double> y) const;
    /// The same without the projection and the squares.
    void addProductOfBlocks(double factor, std::span<const double> x, std::span<double> y) const;
    /// The whole product for an x that lists its unknowns, in a time that goes with their number.
    void addColumns(double factor, const Functional& x, std::span<double> y) const;
};

struct ScaledMatrix {
    std::shared_ptr<const NodeMatrix> matrix;
    double weight = 1;

    bool operator==(const ScaledMatrix&) const = default;
};

/// Densities and moduli are kept apart from their matrices, so that sliders leave the matrices valid.
using MatrixSum = std::vector<ScaledMatrix>;

/// y += the sum times x
void addProduct(const MatrixSum& sum, std::span<const double> x, std::span<double> y);

} // namespace fracvisco
