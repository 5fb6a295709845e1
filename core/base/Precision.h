#pragma once

#include "core/base/Platform.h"

#include <algorithm>
#include <complex>

namespace fracvisco {

/// In which a factor is kept. Its solutions are refined to double precision either way.
enum class Precision { Auto, Single, Double };

/// The same kind of number in half the bytes.
template <class Number>
using SingleOf = std::conditional_t<std::is_floating_point_v<Number>, float, std::complex<float>>;

/// Whether a factor that has so many bytes in double precision is tried in single.
inline bool keepsSingle(Precision precision, double bytes) {
    // For a smaller one, refinement costs more time than the factorisation saves.
    constexpr double large = 2.5e9;
    return precision == Precision::Auto ? bytes > std::min(large, machineMemory() / 2) : precision == Precision::Single;
}

} // namespace fracvisco
