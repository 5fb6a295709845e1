#pragma once

#include "core/base/Vectors.h"

#include <span>
#include <vector>

namespace fracvisco {

/// A Cholesky factor in CHOLMOD's layout: supernodes in postorder, each a dense block stored by columns.
struct SupernodalFactor {
    std::span<const int> firstColumn; ///< One more than there are supernodes, as are the next two.
    std::span<const int> firstRow;    ///< Into `rows`.
    std::span<const int> firstValue;
    std::span<const int> rows;
};

/// Solves L L' x = b. CHOLMOD's own solve makes BLAS calls on tiny blocks, on one core; this one streams through L
/// and gives independent subtrees of the elimination tree to different cores.
class TriangularSolver {
public:
    explicit TriangularSolver(const SupernodalFactor& structure);

    /// The right-hand side before solve(), and the solution after it, in the factor's order.
    std::span<double> unknowns() { return std::span(x_).first(structure_.firstColumn.back()); }
    void solve(const double* values);

private:
    struct Subtree {
        int begin;
        int end;
    };
    void split();
    void redirectRows();

    SupernodalFactor structure_;
    std::vector<Subtree> subtrees_;
    std::vector<int> top_;
    /// A subtree's rows that belong to the top point at private copies past the end of the unknowns.
    std::vector<int> rows_;
    std::vector<int> copied_;
    Vector x_;
    int tallest_ = 0;
};

} // namespace fracvisco
