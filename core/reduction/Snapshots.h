#pragma once

#include "core/linalg/NodeMatrix.h"

#include <Eigen/Core>

namespace fracvisco {

/// The leading singular vectors of all the fields that it has been shown, found a batch at a time.
class Snapshots {
public:
    /// Fields are measured in `norm`. At most `capacity` vectors are kept, and none that weighs less than `negligible`.
    Snapshots(MatrixSum norm, Eigen::Index capacity, double negligible)
        : norm_(std::move(norm)), capacity_(capacity), negligible_(negligible) {}

    /// Each series counts as if its largest field had a norm of 1. Returns the share of them that was new.
    double add(const std::vector<std::vector<Vector>>& series);

    Eigen::Index size() const { return vectors_.cols(); }
    /// The weightiest comes first.
    Vector operator[](Eigen::Index i) const { return {vectors_.col(i).begin(), vectors_.col(i).end()}; }

private:
    MatrixSum norm_;
    Eigen::Index capacity_;
    double negligible_;
    Eigen::MatrixXd vectors_; ///< Orthogonal, and each as long as its singular value.
    Eigen::VectorXd squares_;
};

} // namespace fracvisco
