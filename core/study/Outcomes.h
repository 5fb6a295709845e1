#pragma once

#include "core/results/Results.h"

namespace fracvisco {

/// One number that sums a run up.
struct RunOutcome {
    std::string column; ///< "tip.peak", "mode1.damping_ratio"
    std::string label;
    std::string unit;
    double value = 0;
};

/// Peaks, final values and lost energy; or the peaks of a response; or each mode's frequency and damping.
std::vector<RunOutcome> outcomesOf(const Results& results);

} // namespace fracvisco
