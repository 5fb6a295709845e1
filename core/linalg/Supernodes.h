#pragma once

#include "core/linalg/ComplexVectors.h"
#include "core/linalg/NodeMatrix.h"

#include <cstdint>

namespace fracvisco {

/// Gives all the nodes in an order of elimination that may be good.
using SuggestOrder = std::function<std::vector<int>()>;

/// The structure of a Cholesky factor: runs of columns in postorder, each a dense block stored by columns.
struct Supernodes {
    /// Orders the nodes of a body in this dimension, given how many unknowns each has. A suggested order is taken if it
    /// gives a smaller factor. Throws RunError.
    Supernodes(const NodePattern& pattern, std::span<const int> unknownsAtNode, int dimension,
               const SuggestOrder& suggest);

    int count() const { return static_cast<int>(firstColumn.size()) - 1; }
    int width(int s) const { return firstColumn[s + 1] - firstColumn[s]; }
    std::span<const int> rowsOf(int s) const {
        return std::span(rows).subspan(firstRow[s], firstRow[s + 1] - firstRow[s]);
    }
    /// Those that its columns cause.
    double operationsOf(int s) const;

    std::vector<int> columnOfNode; ///< Of its first unknown; the others follow.
    std::vector<int> ofColumn;
    std::vector<int> firstColumn{0}; ///< One more than there are supernodes, as are the next two.
    std::vector<std::int64_t> firstRow{0};
    std::vector<std::int64_t> firstValue{0};
    std::vector<int> rows;
    double operations = 0;

    struct Range {
        int begin;
        int end;
    };
    std::vector<Range> subtrees; ///< Independent of each other, so that cores share them; the largest first.
    std::vector<int> top;        ///< The supernodes above them.

private:
    void append(std::span<const int> own, int columns);
    void split();
};

} // namespace fracvisco
