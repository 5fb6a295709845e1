#pragma once

#include "core/base/Vectors.h"

#include <Eigen/Core>

namespace fracvisco {

/// A dense symmetric matrix, laid out for thousands of products: half of it, in one piece that stays in the cache.
/// Where it is diagonal but for its `held` first rows, as in a basis of its own modes, only those and the diagonal are
/// kept.
class SmallMatrix {
public:
    SmallMatrix() = default;
    /// Reads the lower triangle.
    SmallMatrix(const Eigen::MatrixXd& entries, Eigen::Index held);

    /// y += factor A x, for one thread at a time.
    void addProduct(double factor, std::span<const double> x, std::span<double> y) const;

private:
    std::size_t full_ = 0; ///< The columns that are kept whole, in fours.
    Vector tiles_;         ///< Of four rows by four columns, down from the diagonal, where they are halved.
    Vector diagonal_;      ///< Zero in the full columns, and padded to fours.
    mutable Vector x_;
    mutable Vector y_;
};

} // namespace fracvisco
