#pragma once

#include "core/base/Progress.h"
#include "core/linalg/TriangularSolver.h"

namespace fracvisco {

/// What the ordering and the structure of a factor depend on.
struct Sparsity {
    std::shared_ptr<const NodePattern> pattern;
    int perNode = 0;       ///< Unknowns.
    int dimension = 0;     ///< Of the body.
    std::vector<int> held; ///< Sorted.
    std::vector<std::shared_ptr<const Projection>> projections;

    bool operator==(const Sparsity&) const = default;
};

/// Solves with a sum of a body's matrices, some unknowns being held at given values.
/// The ordering and the structure of the factor are found once, and serve every sum within the pattern.
class Factorisation {
public:
    explicit Factorisation(Sparsity sparsity);
    Factorisation(const Factorisation&) = delete;
    Factorisation& operator=(const Factorisation&) = delete;

    const Sparsity& sparsity() const { return sparsity_; }
    double entryCount() const { return static_cast<double>(structure_.firstValue.back()); }
    double operationCount() const { return structure_.operations; }

    /// Does nothing if the factor already is that of this sum, or of a multiple. Throws RunError or Cancelled.
    void factor(const MatrixSum& sum, const Progress& progress = {});
    /// Takes the held entries of `x` as given, and finds the others.
    void solve(std::span<const double> rhs, std::span<double> x) const;

private:
    struct Coupling {
        int column;
        int held;
        double value;
    };

    void fill(const MatrixSum& sum);
    void addBlocks(const NodeMatrix& matrix, double weight, int unknown, std::vector<Coupling>& couplings);
    void addProjection(const NodeMatrix& matrix, double weight);
    void add(int row, int column, double value);

    Sparsity sparsity_;
    Supernodes structure_;
    TriangularSolver solver_;
    std::vector<int> columnOf_;                  ///< For each unknown; -1 if held.
    std::vector<std::vector<int>> extraColumns_; ///< For the unknowns of each projection.
    Vector signs_;                               ///< Of each pivot: those of the extra unknowns are negative.
    std::unique_ptr<double[]> values_;
    std::vector<Coupling> couplings_;
    MatrixSum factored_;
    double ratio_ = 1; ///< Of the sum in use to the one that was factored.
};

} // namespace fracvisco
