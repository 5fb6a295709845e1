#pragma once

#include "core/base/Vectors.h"
#include "core/fem/Space.h"

#include <memory>
#include <span>
#include <vector>

namespace fracvisco {

/// Which nodes share one of a set of cells, as compressed rows with sorted columns.
struct NodePattern {
    NodePattern(const Space& space, std::span<const int> cells);

    int rowCount() const { return static_cast<int>(rowStart.size()) - 1; }
    /// The place in `columns` of an entry that exists.
    int find(int row, int column) const;

    std::vector<int> rowStart;
    std::vector<int> columns;
};

/// A symmetric matrix on a space, with one small block for each pair of nodes.
struct NodeMatrix {
    std::shared_ptr<const NodePattern> pattern;
    int dimension = 0;
    bool scalar = false; ///< Each block is one number times the identity, as in a mass matrix.
    Vector values;       ///< Blocks row by row.

    /// Entry (i, j) of the block at a place in the pattern.
    double entry(std::size_t place, int i, int j) const {
        return scalar ? (i == j ? values[place] : 0) : values[(place * dimension + i) * dimension + j];
    }

    /// y += factor A x
    void addProduct(double factor, std::span<const double> x, std::span<double> y) const;
};

} // namespace fracvisco
