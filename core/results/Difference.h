#pragma once

#include "core/results/Results.h"

namespace fracvisco {

/// How far one run lies from another with the same steps, each relative to the peak in `reference`.
/// For modes, both are the relative difference of the roots.
struct RunDifference {
    double motion = 0; ///< In displacement and velocity: at the probes, and all over the body in some frames.
    double stress = 0; ///< At the probes.
};

RunDifference differenceBetween(const Results& run, const Results& reference, std::size_t mostFrames = 12);

/// The largest component of stress at the centres of some cells, in some frames.
double largestStressIn(const Results& run, std::size_t mostFrames = 12);

} // namespace fracvisco
