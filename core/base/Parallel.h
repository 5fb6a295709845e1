#pragma once

#include <cstddef>
#include <functional>

namespace fracvisco {

/// Runs body(begin, end) over [0, count) in pieces of `grain` items, on all cores. The pieces do not depend on the
/// number of cores, so sums kept per piece (number begin / grain) repeat exactly. An exception reaches the caller.
void parallelFor(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& body);

/// Runs two tasks at once, where there is a core for each. Both run to their end, even if the other throws.
void sideBySide(const std::function<void()>& first, const std::function<void()>& second);

inline std::size_t pieceCount(std::size_t count, std::size_t grain) {
    return (count + grain - 1) / grain;
}

int coreCount();

} // namespace fracvisco
