#pragma once

#include "core/base/Progress.h"
#include "core/linalg/TriangularSolver.h"

namespace fracvisco {

/// Solves with a sum of a body's matrices, some unknowns being held at given values.
/// The ordering and the structure of the factor are found once, and serve every sum within the pattern.
class Factorisation {
public:
    /// `held` is sorted.
    Factorisation(std::shared_ptr<const NodePattern> pattern, int dimension, std::vector<int> held);
    Factorisation(const Factorisation&) = delete;
    Factorisation& operator=(const Factorisation&) = delete;

    bool suits(const std::shared_ptr<const NodePattern>& pattern, const std::vector<int>& held) const {
        return pattern == pattern_ && held == held_;
    }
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
    void add(int column, int unknown, double value, std::vector<Coupling>& couplings);

    std::shared_ptr<const NodePattern> pattern_;
    int dimension_;
    std::vector<int> held_;
    Supernodes structure_;
    TriangularSolver solver_;
    std::vector<int> columnOf_; ///< For each unknown; -1 if held.
    std::unique_ptr<double[]> values_;
    std::vector<Coupling> couplings_;
    MatrixSum factored_;
    double ratio_ = 1; ///< Of the sum in use to the one that was factored.
};

} // namespace fracvisco
