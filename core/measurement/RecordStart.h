#pragma once

#include "core/measurement/MeasuredRows.h"

namespace fracvisco {

/// Finds when the load of a step test was applied, if the clock was running before. `values` is the modulus or the
/// compliance. It sets the rows' clock where that is clear, and notes a doubt otherwise.
void settleClock(MeasuredRows& rows, const std::vector<double>& values);

/// The response, less what it was while the imposed quantity still rested at zero. A preload is noted.
std::vector<double> withoutPreload(MeasuredRows& rows, Measurand imposed, Measurand response);

} // namespace fracvisco
