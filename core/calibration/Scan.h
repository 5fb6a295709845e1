#pragma once

#include "core/calibration/Trials.h"

namespace fracvisco {

/// A wave or a resonance that starts a period off draws a descent into a false minimum. This walks across the range of
/// the unknown that changes the curves' shapes most, and gives the places where they are most like the measured ones,
/// the best first. `onBetter` hears of each that leads.
std::vector<Vector> scanForStarts(Trials& trials, const Vector& start,
                                  const std::function<void(const Vector&)>& onBetter);

/// From 0 where each curve has the measured shape, whatever its size, to 1 where they are unrelated.
double unlikenessOf(std::span<const Comparison> comparisons);

} // namespace fracvisco
