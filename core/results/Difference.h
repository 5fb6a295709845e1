#pragma once

#include "core/results/Results.h"

namespace fracvisco {

/// How far one run lies from another on the same space and steps, each relative to the peak in `reference`.
struct RunDifference {
    double motion = 0; ///< In displacement and velocity: at the probes, and at all nodes in some of the common frames.
    double stress = 0; ///< At the probes.
};

RunDifference differenceBetween(const Results& run, const Results& reference, std::size_t mostFrames = 12);

} // namespace fracvisco
