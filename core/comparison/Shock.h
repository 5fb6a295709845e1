#pragma once

#include "core/results/Results.h"

namespace fracvisco {

/// For each natural frequency, the largest acceleration of a mass on a spring whose foot has this one, during it or
/// after. The acceleration is straight between its samples.
Vector shockSpectrum(std::span<const double> times, std::span<const double> accelerations,
                     std::span<const double> frequencies, double dampingRatio);

struct ShockSpectra {
    Vector frequencies; ///< From one cycle in the run to one in ten steps.
    double dampingRatio = 0;
    std::vector<std::pair<ColumnName, Vector>> curves;
};

/// Along each axis: of the probes, of the supports with a uniform acceleration, and of measured accelerations.
ShockSpectra shockSpectraOf(const TimeHistory& results);

/// Whether a case has a prescribed acceleration in time, or asks for the spectrum.
bool hasShock(const Case& model);

} // namespace fracvisco
