#pragma once

#include "core/linalg/Supernodes.h"

namespace fracvisco {

/// Solves L S L' x = b, where S is diagonal with entries of 1 and -1. CHOLMOD's own solve makes BLAS calls on tiny
/// blocks, on one core; this one streams through L and gives independent subtrees of the elimination tree to different
/// cores.
class TriangularSolver {
public:
    /// Columns are read four rows at a time, so a factor needs room for this many more numbers.
    static constexpr int overrun = 3;

    explicit TriangularSolver(const Supernodes& structure);

    /// Lays a real factor out in the order in which solve() reads it. A complex one stays in its blocks.
    template <class Real>
    void pack(Real* values) const;
    /// `x` starts with the right-hand side, and then with the solution, in the factor's order. The arithmetic is in
    /// double precision, however the factor is stored.
    template <class Stored, class Number>
    void solve(const Stored* values, std::span<const int> negative, std::vector<Number>& x) const;

private:
    const Supernodes& structure_;
    /// A subtree's rows that belong to the top point at private copies past the end of the unknowns.
    std::vector<int> rows_;
    std::vector<int> copied_;
    std::vector<std::int64_t> firstPacked_{0};
    std::size_t tallest_ = 0;
};

} // namespace fracvisco
