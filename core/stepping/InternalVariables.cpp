#include "core/stepping/InternalVariables.h"

#include "core/base/Parallel.h"
#include "core/base/Platform.h"
#include "core/base/Simd.h"

#include <algorithm>

namespace fracvisco {
namespace {

constexpr std::size_t blocksPerTask = 8;
constexpr int variablesOfAPass = 3;

struct HistoryBlock {
    double* z;
    std::size_t stride;
    std::size_t length;
    std::array<const double*, 2> x;
    std::array<const double*, 2> stiffened;
    std::array<double*, 2> sums;
};

// Takes a step of N variables, so that they share the reading of the inputs and the writing of the sums. With
// `products`, also adds z . K x[0] and z . K x[1] of each variable before it changes.
template <int N>
inline void advanceVariables(const Recurrence* recurrences, double* z, const HistoryBlock& block, double* products) {
    const double* x0 = block.x[0];
    const double* x1 = block.x[1];
    double* sum0 = block.sums[0];
    double* sum1 = block.sums[1];
    const std::size_t stride = block.stride;
    const std::size_t length = block.length;
    const std::size_t whole = length - length % 4;
    if (products != nullptr) {
        Quad sums[2 * N] = {};
        for (std::size_t i = 0; i < whole; i += 4) {
#pragma GCC unroll 8
            for (int m = 0; m < 2 * N; ++m)
                sums[m] += *quadAt(z + m / 2 * stride + i) * *quadAt(block.stiffened[m % 2] + i);
        }
        for (int m = 0; m < 2 * N; ++m) {
            products[m] += sumOf(&sums[m]);
            for (std::size_t i = whole; i < length; ++i)
                products[m] += z[m / 2 * stride + i] * block.stiffened[m % 2][i];
        }
    }
    std::array<Recurrence, N> r;
    std::copy_n(recurrences, N, r.begin());
    for (std::size_t i = 0; i < whole; i += 4) {
        const Quad early = *quadAt(x0 + i);
        const Quad late = *quadAt(x1 + i);
        Quad first = *quadAt(sum0 + i);
        Quad second = *quadAt(sum1 + i);
#pragma GCC unroll 4
        for (int m = 0; m < N; ++m) {
            // The processor does not foresee rows that are read side by side.
            __builtin_prefetch(z + (N + m) * stride + i);
            const Quad next = r[m].decay * *quadAt(z + m * stride + i) + r[m].gain[0] * early + r[m].gain[1] * late;
            *quadAt(z + m * stride + i) = next;
            first += r[m].share[0] * next;
            second += r[m].share[1] * next;
        }
        *quadAt(sum0 + i) = first;
        *quadAt(sum1 + i) = second;
    }
    for (int m = 0; m < N; ++m)
        for (std::size_t i = whole; i < length; ++i) {
            double& next = z[m * stride + i];
            next = r[m].decay * next + r[m].gain[0] * x0[i] + r[m].gain[1] * x1[i];
            sum0[i] += r[m].share[0] * next;
            sum1[i] += r[m].share[1] * next;
        }
}

FRACVISCO_SIMD void advanceBlock(std::span<const Recurrence> recurrences, const HistoryBlock& block, double* products) {
    for (double* sum : block.sums)
        std::fill_n(sum, block.length, 0);
    const auto productsOf = [=](std::size_t j) { return products != nullptr ? products + 2 * j : nullptr; };
    std::size_t j = 0;
    for (; j + variablesOfAPass <= recurrences.size(); j += variablesOfAPass)
        advanceVariables<variablesOfAPass>(&recurrences[j], block.z + j * block.stride, block, productsOf(j));
    for (; j < recurrences.size(); ++j)
        advanceVariables<1>(&recurrences[j], block.z + j * block.stride, block, productsOf(j));
}

FRACVISCO_SIMD void addSquares(double weight, const double* z, std::span<double> sums) {
#pragma omp simd
    for (std::size_t i = 0; i < sums.size(); ++i)
        sums[i] += weight * z[i] * z[i];
}

} // namespace

InternalVariables::InternalVariables(const System* system, std::size_t term, std::vector<Recurrence> recurrences,
                                     const Vector& start)
    : recurrences_(std::move(recurrences)),
      blockSize_(std::clamp<std::size_t>(start.size(), 1, 256)), sums_{Vector(start.size()), Vector(start.size())},
      squares_(recurrences_.size()) {
    for (std::size_t begin = 0; begin < start.size(); begin += blockSize_)
        if (system == nullptr || system->touches(term, begin, std::min(begin + blockSize_, start.size())))
            blockStarts_.push_back(begin);
    const std::size_t count = blockStarts_.size() * recurrences_.size() * blockSize_;
    z_.reserve(count + variablesOfAPass * blockSize_); // For the prefetching.
    preferHugePages(z_.data(), count * sizeof(double));
    z_.resize(count);
    if (largestMagnitude(start) == 0)
        return;

    for (std::size_t row = 0; row < z_.size() / blockSize_; ++row) {
        const std::size_t begin = blockStarts_[row / recurrences_.size()];
        std::copy_n(&start[begin], std::min(blockSize_, start.size() - begin), &z_[row * blockSize_]);
    }
    for (const Recurrence& recurrence : recurrences_)
        for (int k = 0; k < 2; ++k)
            addScaled(recurrence.share[k], start, sums_[k]);
    if (system == nullptr)
        return;
    Vector stiffened(start.size());
    system->addStiffness(term, 1, start, stiffened);
    std::ranges::fill(squares_, dot(start, stiffened));
}

Vector InternalVariables::weightedSquares(const Vector& weights) const {
    Vector sums(sums_[0].size());
    parallelFor(blockStarts_.size(), blocksPerTask, [&](std::size_t first, std::size_t last) {
        for (std::size_t b = first; b < last; ++b)
            for (std::size_t j = 0; j < weights.size(); ++j)
                addSquares(
                    weights[j], &z_[(b * weights.size() + j) * blockSize_],
                    std::span(sums).subspan(blockStarts_[b], std::min(blockSize_, sums.size() - blockStarts_[b])));
    });
    return sums;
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
