#pragma once

#include "core/model/Capacity.h"
#include "core/results/Results.h"

namespace fracvisco {

/// Of a run like `sample`, with h divided by `inSpace`, the step by `inTime`, and this degree.
Forecast forecastOf(const Results& sample, double inSpace, double inTime, int degree);

} // namespace fracvisco
