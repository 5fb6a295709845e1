#pragma once

#include "core/base/Error.h"
#include "core/base/Precision.h"
#include "core/base/Progress.h"
#include "core/linalg/ComplexVectors.h"
#include "core/linalg/NodeMatrix.h"

namespace fracvisco {

/// What the ordering and the structure of a factor depend on.
struct Sparsity {
    std::shared_ptr<const NodePattern> pattern;
    int perNode = 0;       ///< Unknowns.
    int dimension = 0;     ///< Of the body.
    std::vector<int> held; ///< The unknowns with a Dirichlet condition, sorted.
    std::vector<std::shared_ptr<const Projection>> projections;

    bool operator==(const Sparsity&) const = default;
};

/// The inverse of one symmetric matrix. It never changes, and serves for as long as it is kept, on any thread.
template <class Number>
class Factor {
public:
    virtual ~Factor() = default;
    /// Takes the held entries of `x` as given, and finds the others.
    virtual void solve(std::span<const Number> rhs, std::span<Number> x) const = 0;
    /// The same without refinement, so perhaps to three digits only. It serves a method that corrects itself.
    virtual void estimate(std::span<const Number> rhs, std::span<Number> x) const { solve(rhs, x); }
    /// Of a real matrix, how many eigenvalues are negative.
    virtual int unstableShapes() const = 0;

    /// The same where the held entries are zero.
    std::vector<Number> responseTo(const std::vector<Number>& force) const {
        std::vector<Number> x(force.size());
        solve(force, x);
        return x;
    }
    std::vector<Number> roughResponseTo(const std::vector<Number>& force) const {
        std::vector<Number> x(force.size());
        estimate(force, x);
        return x;
    }
};

using RealFactor = std::shared_ptr<const Factor<double>>;
using ComplexFactor = std::shared_ptr<const Factor<Complex>>;

inline constexpr const char* singularSystem =
    "The system is singular to working precision. If the body is held, rounding has swamped it: use fewer cells across "
    "a "
    "very thin part, or lower an extreme bulk modulus. A body that is free to move needs a density that is not "
    "negligible beside its stiffness: check the units.";

struct FactorSize {
    double entries = 0;
    double operations = 0; ///< To make it.
    Precision precision = Precision::Auto;

    /// Whether it is tried in single precision, if an entry has so many bytes in double.
    bool isSingle(std::size_t entryBytes = sizeof(double)) const {
        return keepsSingle(precision, static_cast<double>(entryBytes) * entries);
    }
};

/// Factorises sums of a body's matrices, which lie within one Sparsity. A factor is large, so let one go before asking
/// for the next. Each function may throw RunError or Cancelled.
class LinearSolver {
public:
    virtual ~LinearSolver() = default;

    virtual const Sparsity& sparsity() const = 0;
    virtual FactorSize size(const Progress& progress) const = 0;
    /// Of a sum that is definite, or nearly, since there is no pivoting. To ask for the same one again costs nothing.
    virtual RealFactor factoriseIndefinite(const MatrixSum& sum, const Progress& progress) const = 0;
    /// The same of one that must be positive definite.
    RealFactor factorise(const MatrixSum& sum, const Progress& progress) const {
        RealFactor factor = factoriseIndefinite(sum, progress);
        if (factor->unstableShapes() > 0)
            throw RunError(singularSystem);
        return factor;
    }
    /// Of the complex symmetric sum in which each matrix has one more factor.
    virtual ComplexFactor factorise(const MatrixSum& sum, const ComplexVector& factors,
                                    const Progress& progress) const = 0;
};

} // namespace fracvisco
