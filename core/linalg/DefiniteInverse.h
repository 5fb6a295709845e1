#pragma once

#include <Eigen/Core>
#include <optional>

namespace fracvisco {

/// The lower triangle of the inverse, from that of the matrix, for a third of the work of solving with the identity.
/// Nothing unless the matrix is positive definite.
std::optional<Eigen::MatrixXd> definiteInverse(Eigen::MatrixXd matrix);

} // namespace fracvisco
