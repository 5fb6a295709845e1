#include "core/calibration/Uncertainty.h"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>

namespace fracvisco {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;

// Of the normal matrix with a unit diagonal. Differences of runs cannot tell less from nothing.
constexpr double nullCurvature = 1e-7;
constexpr std::size_t highestOrder = 24;
constexpr double fewestToJudgeNoise = 8;

/// Student's, for 97.5%, by the series of Cornish and Fisher.
double studentQuantile(double freedom) {
    const double x = 1 / std::max(freedom, 1.0);
    return 1.959964 + x * (2.372271 + x * (2.822499 + x * (2.555850 + x * 1.589534)));
}

/// The sum over the stretches of the products of residuals that are so far apart.
double lagProduct(const NoiseGroup& group, const Vector& residuals, std::size_t lag) {
    double sum = 0;
    for (const std::vector<Index>& rows : group.stretches)
        for (std::size_t i = lag; i < rows.size(); ++i)
            sum += residuals[rows[i]] * residuals[rows[i - lag]];
    return sum;
}

struct Autoregression {
    Vector correlations{1}; ///< From a lag of 0, until they have died away.
    std::size_t order = 0;
};

/// By Levinson's recursion. The order is the one with the best Bayesian information criterion.
Autoregression autoregressionOf(const NoiseGroup& group, const Vector& residuals) {
    const std::size_t longest = std::ranges::max(group.stretches, {}, &std::vector<Index>::size).size();
    const auto count = static_cast<double>(group.size());
    const double whole = lagProduct(group, residuals, 0);
    Vector seen{1};
    Vector terms;
    Vector chosen;
    double left = 1;
    double bestScore = 0;
    for (std::size_t order = 1; order <= std::min(highestOrder, longest / 5) && whole > 0 && left > 1e-10; ++order) {
        seen.push_back(lagProduct(group, residuals, order) / whole);
        double reflection = seen[order];
        for (std::size_t k = 1; k < order; ++k)
            reflection -= terms[k - 1] * seen[order - k];
        reflection /= left;
        addScaled(-reflection, Vector(terms.rbegin(), terms.rend()), terms);
        terms.push_back(reflection);
        left *= 1 - reflection * reflection;
        if (const double score = count * std::log(left) + static_cast<double>(order) * std::log(count);
            score < bestScore) {
            bestScore = score;
            chosen = terms;
        }
    }
    Autoregression model{{seen.begin(), seen.begin() + std::ssize(chosen) + 1}, chosen.size()};
    Vector& rho = model.correlations;
    while (!chosen.empty() && rho.size() < std::min<std::size_t>(longest, 4000) &&
           largestMagnitude(std::span(rho).last(chosen.size())) > 1e-3) {
        double next = 0;
        for (std::size_t k = 0; k < chosen.size(); ++k)
            next += chosen[k] * rho[rho.size() - 1 - k];
        rho.push_back(next);
    }
    return model;
}

/// J' R J over one group, for a noise of unit size whose correlations are R; and how many independent values tell R.
struct GroupSpread {
    MatrixXd matrix;
    double freedom = 0;
    bool isCorrelated = false;
};

GroupSpread spreadOf(const MatrixXd& jacobian, const Vector& residuals, const NoiseGroup& group) {
    const Autoregression noise = autoregressionOf(group, residuals);
    const auto count = static_cast<double>(group.size());
    GroupSpread spread{MatrixXd::Zero(jacobian.cols(), jacobian.cols()), count, noise.order > 0};
    const bool byPatches = group.arePatches && noise.order > 0 && std::ssize(group.stretches) > 2 * jacobian.cols();
    const double variance = lagProduct(group, residuals, 0) / count;
    for (const std::vector<Index>& rows : group.stretches) {
        const MatrixXd own = jacobian(rows, Eigen::all);
        const Index length = own.rows();
        if (byPatches) {
            const Eigen::VectorXd pull =
                own.transpose() * Eigen::Map<const Eigen::VectorXd>(residuals.data(), jacobian.rows())(rows);
            spread.matrix += pull * pull.transpose() / variance;
            continue;
        }
        MatrixXd weighed = own;
        for (Index lag = 1; lag < std::min<Index>(length, std::ssize(noise.correlations)); ++lag) {
            weighed.topRows(length - lag) += noise.correlations[lag] * own.bottomRows(length - lag);
            weighed.bottomRows(length - lag) += noise.correlations[lag] * own.topRows(length - lag);
        }
        spread.matrix += own.transpose().lazyProduct(weighed);
    }
    // A few patches hold most of the wave.
    if (byPatches)
        spread.freedom = static_cast<double>(group.stretches.size()) / 4;
    else if (noise.order > 0)
        spread.freedom =
            count / (2 * (2 * dot(noise.correlations, noise.correlations) - 1) + static_cast<double>(noise.order));
    return spread;
}

/// The inverse of J' J on what the data determine.
MatrixXd inverseCurvature(const MatrixXd& jacobian, std::vector<bool>& isOpen) {
    const Eigen::VectorXd norms = jacobian.colwise().norm();
    const Eigen::VectorXd scales = (norms.array() > 1e-9 * norms.maxCoeff()).select(norms.cwiseInverse(), 0);
    const MatrixXd scaled = jacobian * scales.asDiagonal();
    const Eigen::SelfAdjointEigenSolver<MatrixXd> normal(scaled.transpose().lazyProduct(scaled).eval());
    MatrixXd inverse = MatrixXd::Zero(jacobian.cols(), jacobian.cols());
    isOpen.assign(jacobian.cols(), false);
    for (Index k = 0; k < jacobian.cols(); ++k) {
        const Eigen::VectorXd direction = normal.eigenvectors().col(k);
        if (normal.eigenvalues()[k] > nullCurvature)
            inverse += direction * direction.transpose() / normal.eigenvalues()[k];
        else
            for (Index j = 0; j < direction.size(); ++j)
                isOpen[j] = isOpen[j] || std::abs(direction[j]) > 0.01;
    }
    return scales.asDiagonal() * inverse * scales.asDiagonal();
}

} // namespace

Index NoiseGroup::size() const {
    Index count = 0;
    for (const std::vector<Index>& rows : stretches)
        count += std::ssize(rows);
    return count;
}

Uncertainty uncertaintyOf(const MatrixXd& jacobian, const Vector& residuals, const std::vector<NoiseGroup>& groups) {
    Uncertainty result;
    const MatrixXd inverse = inverseCurvature(jacobian, result.isOpen);
    result.gain = inverse.lazyProduct(jacobian.transpose());

    // The fit takes up some of the noise: one value's worth for each unknown, and more if it is correlated.
    std::vector<GroupSpread> spreads;
    Vector spare;
    double pooledSquares = 0;
    double pooledSpare = 0;
    for (const NoiseGroup& group : groups) {
        spreads.push_back(spreadOf(jacobian, residuals, group));
        const auto count = static_cast<double>(group.size());
        spare.push_back(std::max(count - inverse.lazyProduct(spreads.back().matrix).trace(),
                                 spreads.back().isCorrelated ? count / 4 : 0));
        pooledSquares += group.isKnown ? 0 : lagProduct(group, residuals, 0);
        pooledSpare += group.isKnown ? 0 : spare.back();
    }
    MatrixXd spread = MatrixXd::Zero(jacobian.cols(), jacobian.cols());
    double freedom = std::numeric_limits<double>::infinity();
    for (std::size_t g = 0; g < groups.size(); ++g) {
        const double squares = lagProduct(groups[g], residuals, 0);
        NoiseEstimate noise{.correlation = squares > 0 ? lagProduct(groups[g], residuals, 1) / squares : 0,
                            .isCorrelated = spreads[g].isCorrelated};
        const double own = std::min(spare[g], spreads[g].freedom);
        noise.exceedsKnown =
            groups[g].isKnown && own > 0.5 && squares / spare[g] > 1.2 + 4 * std::sqrt(2 / own) + 4 / own;
        if (noise.exceedsKnown || (!groups[g].isKnown && spare[g] >= fewestToJudgeNoise)) {
            noise.size = std::sqrt(squares / spare[g]);
            freedom = std::min(freedom, own);
        } else if (!groups[g].isKnown && pooledSpare > 0.5) {
            noise.size = std::sqrt(pooledSquares / pooledSpare);
            freedom = std::min(freedom, pooledSpare);
        } else if (!groups[g].isKnown) {
            result.hasSpareValues = false;
        }
        spread += noise.size * noise.size * spreads[g].matrix;
        result.noises.push_back(noise);
    }
    result.covariance = inverse * spread * inverse;
    result.quantile = studentQuantile(freedom);
    return result;
}

} // namespace fracvisco
