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
    explicit Factorisation(Sparsity sparsity, const SuggestOrder& suggest = {});
    Factorisation(const Factorisation&) = delete;
    Factorisation& operator=(const Factorisation&) = delete;

    const Sparsity& sparsity() const { return sparsity_; }
    double entryCount() const { return static_cast<double>(structure_.firstValue.back()); }
    double operationCount() const { return structure_.operations; }

    /// Does nothing if the factor already is that of this sum, or of a multiple. Throws RunError or Cancelled.
    void factor(const MatrixSum& sum, const Progress& progress = {});
    /// Takes the held entries of `x` as given, and finds the others.
    void solve(std::span<const double> rhs, std::span<double> x) const;

    /// The same for the complex symmetric sum in which each matrix has one more factor. It replaces the real factor.
    void factor(const MatrixSum& sum, const ComplexVector& factors, const Progress& progress = {});
    void solve(std::span<const Complex> rhs, std::span<Complex> x) const;

private:
    template <class Number>
    struct Coupling {
        int column;
        int held;
        Number value;
    };
    template <class Number>
    struct Numbers {
        std::unique_ptr<Number[]> values;
        std::vector<Coupling<Number>> couplings;
    };

    template <class Number>
    void fill(const MatrixSum& sum, const std::vector<Number>& weights, Numbers<Number>& numbers) const;
    template <class Number>
    void addBlocks(const NodeMatrix& matrix, Number weight, int unknown, Number* values,
                   std::vector<Coupling<Number>>& couplings) const;
    template <class Number>
    void addProjection(const NodeMatrix& matrix, Number weight, Numbers<Number>& numbers) const;
    template <class Number>
    void add(int row, int column, Number value, Number* values) const;
    template <class Number>
    void solveWith(const Numbers<Number>& numbers, std::span<const Number> rhs, std::span<Number> x) const;

    Sparsity sparsity_;
    Supernodes structure_;
    TriangularSolver solver_;
    std::vector<int> columnOf_;                  ///< For each unknown; -1 if held.
    std::vector<std::vector<int>> extraColumns_; ///< For the unknowns of each projection.
    Vector signs_;                               ///< Of each pivot: those of the extra unknowns are negative.
    Numbers<double> real_;
    Numbers<Complex> complex_;
    MatrixSum factored_;
    double ratio_ = 1; ///< Of the sum in use to the one that was factored.
};

} // namespace fracvisco
