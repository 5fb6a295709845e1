#pragma once

#include "core/linalg/LinearSolver.h"

namespace fracvisco {

/// The matrix B' inverse(C) B, which is dense, kept as its sparse parts. B leads to a few extra unknowns, each of which
/// sits at a node and has that node's neighbours. A LinearSolver solves for them with the rest.
class Projection {
public:
    struct Rows {
        std::shared_ptr<const NodePattern> pattern;
        int dimension = 0; ///< 2 or 3, since a bar never locks.
        std::vector<int> nodes;
        std::vector<Vector> entries; ///< For each neighbour of the node, one for each axis.

        /// Adds to the entries of one neighbour.
        void add(int row, int neighbour, const double* values) {
            const int place = pattern->find(nodes[row], neighbour) - pattern->rowStart[nodes[row]];
            for (int axis = 0; axis < dimension; ++axis)
                entries[row][place * dimension + axis] += values[axis];
        }
    };

    /// `gram` is C, which is positive definite.
    Projection(Rows rows, NodeMatrix gram);
    /// With other entries in B, as in a deformed body. The same solver serves.
    Projection(const Projection& other, Rows rows)
        : rows_(std::move(rows)), gram_(other.gram_), factor_(other.factor_), factorEntries_(other.factorEntries_) {}

    const Rows& rows() const { return rows_; }
    const NodeMatrix& gram() const { return *gram_; }
    int size() const { return static_cast<int>(rows_.nodes.size()); }
    /// The entries that a product reads.
    double entryCount() const;

    /// B x
    Vector loadOf(std::span<const double> x) const;
    /// inverse(C) B x
    Vector project(std::span<const double> x) const { return solve(loadOf(x)); }
    /// inverse(C) load
    Vector solve(std::span<const double> load) const;
    /// y += factor B' p
    void addTransposed(double factor, const Vector& p, std::span<double> y) const;

private:
    Rows rows_;
    std::shared_ptr<const NodeMatrix> gram_;
    RealFactor factor_;
    double factorEntries_;
};

} // namespace fracvisco
