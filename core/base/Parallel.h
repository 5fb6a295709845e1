#pragma once

#include <cstddef>
#include <functional>

namespace fracvisco {

/// Runs body(begin, end) over [0, count) in pieces of `grain` items, on all cores. The pieces do not depend on the
/// number of cores, so sums kept per piece (number begin / grain) repeat exactly. An exception reaches the caller.
void parallelFor(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& body);

inline std::size_t pieceCount(std::size_t count, std::size_t grain) {
    return (count + grain - 1) / grain;
}

int coreCount();

} // namespace fracvisco
