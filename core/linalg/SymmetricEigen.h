#pragma once

#include <Eigen/Core>

namespace fracvisco {

/// The eigenvalues of a symmetric matrix, the least first, and its orthonormal eigenvectors as columns. LAPACK finds
/// them several times sooner than Eigen, once there are hundreds.
struct SymmetricEigen {
    /// Reads the lower triangle. Throws RunError.
    explicit SymmetricEigen(Eigen::MatrixXd matrix);

    Eigen::MatrixXd vectors;
    Eigen::VectorXd values;
};

} // namespace fracvisco
