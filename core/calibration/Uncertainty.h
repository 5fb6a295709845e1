#pragma once

#include "core/base/Vectors.h"

#include <Eigen/Core>

namespace fracvisco {

/// Residuals that share one noise, as stretches of the whole list. They have been divided by a guess at that noise.
struct NoiseGroup {
    /// Records, each in its own order; or patches of a field, which are independent of each other.
    std::vector<std::vector<Eigen::Index>> stretches;
    bool arePatches = false;
    bool isKnown = false; ///< Whether the guess was the user's.

    Eigen::Index size() const;
};

/// What the residuals of one group show.
struct NoiseEstimate {
    double size = 1;        ///< Their standard deviation.
    double correlation = 0; ///< Of each with the next.
    bool isCorrelated = false;
    bool exceedsKnown = false;
};

/// Of a least-squares estimate, where the model is taken to be linear.
struct Uncertainty {
    Eigen::MatrixXd covariance;
    Eigen::MatrixXd gain;       ///< The estimate moves by this times a change in the data.
    std::vector<bool> isOpen;   ///< Whether some change of it, with others, leaves the residuals as they are.
    double quantile = 1.96;     ///< The standard errors in half of a 95% interval.
    bool hasSpareValues = true; ///< Otherwise the guess at the noise had to serve.
    std::vector<NoiseEstimate> noises;
};

/// The noise of a record is taken to be an autoregression of the order that the residuals support, so that correlated
/// noise, or a model's smooth misfit, does not pass for many independent values.
Uncertainty uncertaintyOf(const Eigen::MatrixXd& jacobian, const Vector& residuals,
                          const std::vector<NoiseGroup>& groups);

} // namespace fracvisco
