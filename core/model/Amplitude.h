#pragma once

#include "core/base/Formula.h"

#include <functional>
#include <vector>

namespace fracvisco {

/// A factor that varies in time: a formula, or a table that is interpolated linearly and held beyond its ends.
struct Amplitude {
    Formula formula{1};
    std::vector<double> times; ///< Not decreasing; empty for a formula. A repeated time is a jump.
    std::vector<double> values;

    /// The amplitude as a function of time, for use by one thread.
    std::function<double(double)> function() const;
};

} // namespace fracvisco
