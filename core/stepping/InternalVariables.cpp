#include "core/stepping/InternalVariables.h"

#include "core/base/Parallel.h"
#include "core/base/Simd.h"

#include <algorithm>

namespace fracvisco {
namespace {

constexpr std::size_t blocksPerTask = 16;

struct HistoryBlock {
    double* z;
    std::size_t stride;
    std::size_t length;
    std::array<const double*, 2> x;
    std::array<const double*, 2> stiffened;
    std::array<double*, 2> sums;
};

// With `products`, also adds z . K x[0] and z . K x[1] of each variable before it changes.
FRACVISCO_SIMD void advanceBlock(std::span<const Recurrence> recurrences, const HistoryBlock& block, double* products) {
    const double* x0 = block.x[0];
    const double* x1 = block.x[1];
    const double* k0 = block.stiffened[0];
    const double* k1 = block.stiffened[1];
    double* sum0 = block.sums[0];
    double* sum1 = block.sums[1];
    const std::size_t length = block.length;
    std::fill_n(sum0, length, 0);
    std::fill_n(sum1, length, 0);
    for (std::size_t j = 0; j < recurrences.size(); ++j) {
        double* z = block.z + j * block.stride;
        if (products != nullptr) {
            double first = 0;
            double second = 0;
#pragma omp simd reduction(+ : first, second)
            for (std::size_t i = 0; i < length; ++i) {
                first += z[i] * k0[i];
                second += z[i] * k1[i];
            }
            products[2 * j] += first;
            products[2 * j + 1] += second;
        }
        const Recurrence r = recurrences[j];
#pragma omp simd
        for (std::size_t i = 0; i < length; ++i) {
            const double next = r.decay * z[i] + r.gain[0] * x0[i] + r.gain[1] * x1[i];
            z[i] = next;
            sum0[i] += r.share[0] * next;
            sum1[i] += r.share[1] * next;
        }
    }
}

} // namespace

InternalVariables::InternalVariables(const System& system, std::size_t term, std::vector<Recurrence> recurrences,
                                     const Vector& start)
    : recurrences_(std::move(recurrences)),
      blockSize_(std::clamp<std::size_t>(start.size(), 1, 256)), sums_{Vector(start.size()), Vector(start.size())},
      squares_(recurrences_.size()) {
    for (std::size_t begin = 0; begin < start.size(); begin += blockSize_)
        if (system.touches(term, begin, std::min(begin + blockSize_, start.size())))
            blockStarts_.push_back(begin);
    z_.resize(blockStarts_.size() * recurrences_.size() * blockSize_);
    if (largestMagnitude(start) == 0)
        return;

    for (std::size_t row = 0; row < z_.size() / blockSize_; ++row) {
        const std::size_t begin = blockStarts_[row / recurrences_.size()];
        std::copy_n(&start[begin], std::min(blockSize_, start.size() - begin), &z_[row * blockSize_]);
    }
    for (const Recurrence& recurrence : recurrences_)
        for (int k = 0; k < 2; ++k)
            addScaled(recurrence.share[k], start, sums_[k]);
    Vector stiffened(start.size());
    system.addStiffness(term, 1, start, stiffened);
    std::ranges::fill(squares_, dot(start, stiffened));
}

void InternalVariables::retune(std::vector<Recurrence> recurrences) {
    // A step that changes nothing gives the new sums.
    for (std::size_t j = 0; j < recurrences.size(); ++j)
        recurrences_[j] = {1, {}, recurrences[j].share};
    const Vector none(sums_[0].size());
    advance({&none, &none});
    recurrences_ = std::move(recurrences);
}

void InternalVariables::advance(VectorPair x, VectorPair stiffened) {
    const std::size_t count = recurrences_.size();
    const bool squared = stiffened[0] != nullptr;
    const std::size_t tasks = pieceCount(blockStarts_.size(), blocksPerTask);
    Vector products(squared ? tasks * 2 * count : 0);
    const VectorPair k = squared ? stiffened : x;
    parallelFor(blockStarts_.size(), blocksPerTask, [&](std::size_t first, std::size_t last) {
        for (std::size_t b = first; b < last; ++b) {
            const std::size_t at = blockStarts_[b];
            const HistoryBlock block{&z_[b * count * blockSize_],
                                     blockSize_,
                                     std::min(blockSize_, sums_[0].size() - at),
                                     {&(*x[0])[at], &(*x[1])[at]},
                                     {&(*k[0])[at], &(*k[1])[at]},
                                     {&sums_[0][at], &sums_[1][at]}};
            advanceBlock(recurrences_, block, squared ? &products[first / blocksPerTask * 2 * count] : nullptr);
        }
    });
    if (!squared)
        return;

    for (std::size_t i = 2 * count; i < products.size(); ++i)
        products[i % (2 * count)] += products[i];
    const double x00 = dot(*x[0], *k[0]);
    const double x01 = dot(*x[0], *k[1]);
    const double x11 = dot(*x[1], *k[1]);
    for (std::size_t j = 0; j < count; ++j) {
        const double decay = recurrences_[j].decay;
        const auto [g0, g1] = recurrences_[j].gain;
        squares_[j] = decay * (decay * squares_[j] + 2 * (g0 * products[2 * j] + g1 * products[2 * j + 1])) +
                      g0 * g0 * x00 + 2 * g0 * g1 * x01 + g1 * g1 * x11;
    }
}

} // namespace fracvisco
