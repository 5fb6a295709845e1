#pragma once

#include "core/linalg/ComplexVectors.h"

#include <Eigen/Core>

namespace fracvisco {

/// L D L' of a small complex symmetric matrix, which Eigen does not offer. It does not pivot, so a solve is refined
/// once.
class SymmetricSolver {
public:
    explicit SymmetricSolver(Eigen::MatrixXcd matrix);

    Eigen::VectorXcd solve(const Eigen::VectorXcd& rhs) const;
    /// The angle of the determinant, up to whole turns.
    double angle() const;

private:
    Eigen::VectorXcd substitute(Eigen::VectorXcd x) const;
    std::span<const Complex> below(Eigen::Index column) const;

    Eigen::MatrixXcd matrix_;
    Eigen::MatrixXcd factor_;
};

} // namespace fracvisco
