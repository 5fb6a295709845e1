#include "core/linalg/SmallMatrix.h"
#include "core/base/Simd.h"

#include <algorithm>

namespace fracvisco {
namespace {

FRACVISCO_SIMD void multiplyTiles(const double* tile, std::size_t full, const Vector& diagonal, const double* x,
                                  double* y) {
    const std::size_t size = diagonal.size();
    for (std::size_t i = 0; i < size; i += 4)
        *quadAt(y + i) = *quadAt(&diagonal[i]) * *quadAt(x + i);
    for (std::size_t j = 0; j < full; j += 4) {
        const std::array along{x[j], x[j + 1], x[j + 2], x[j + 3]};
        Quad mirrored[4] = {};
        for (std::size_t i = j; i < size; i += 4, tile += 16) {
            const Quad input = *quadAt(x + i);
            Quad sum = *quadAt(y + i);
#pragma GCC unroll 4
            for (std::size_t k = 0; k < 4; ++k) {
                const Quad column = *quadAt(tile + 4 * k);
                sum += column * along[k];
                mirrored[k] += column * input;
            }
            *quadAt(y + i) = sum;
        }
        *quadAt(y + j) += Quad{sumOf(&mirrored[0]), sumOf(&mirrored[1]), sumOf(&mirrored[2]), sumOf(&mirrored[3])};
    }
}

std::size_t fullColumnsOf(const Eigen::MatrixXd& entries, Eigen::Index held) {
    const Eigen::Index size = entries.rows();
    if (size == held)
        return size;
    const double rounding = 1e-13 * entries.diagonal().tail(size - held).maxCoeff();
    for (Eigen::Index j = held; j + 1 < size; ++j)
        if (entries.col(j).tail(size - j - 1).cwiseAbs().maxCoeff() > rounding)
            return size;
    return held;
}

} // namespace

SmallMatrix::SmallMatrix(const Eigen::MatrixXd& entries, Eigen::Index held)
    : full_((fullColumnsOf(entries, held) + 3) / 4 * 4), diagonal_((entries.rows() + 3) / 4 * 4), x_(diagonal_),
      y_(diagonal_) {
    const auto size = static_cast<std::size_t>(entries.rows());
    for (std::size_t i = full_; i < size; ++i)
        diagonal_[i] = entries(i, i);
    tiles_.reserve(full_ * (2 * diagonal_.size() - full_ + 4) / 2);
    for (std::size_t j = 0; j < full_; j += 4)
        for (std::size_t i = j; i < size; i += 4)
            for (std::size_t column = j; column < j + 4; ++column)
                for (std::size_t row = i; row < i + 4; ++row) {
                    const auto [low, high] = std::minmax(row, column);
                    tiles_.push_back(high < size ? (i == j ? 0.5 : 1) * entries(high, low) : 0);
                }
}

void SmallMatrix::addProduct(double factor, std::span<const double> x, std::span<double> y) const {
    if (diagonal_.empty())
        return;
    std::ranges::copy(x, x_.begin());
    multiplyTiles(tiles_.data(), full_, diagonal_, x_.data(), y_.data());
    addScaled(factor, y_, y);
}

} // namespace fracvisco
