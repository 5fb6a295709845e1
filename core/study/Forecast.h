#pragma once

#include "core/results/Results.h"

namespace fracvisco {

struct Forecast {
    double seconds = 0;
    double bytes = 0;
};

/// Of a run like `sample`, with h divided by `inSpace`, the step by `inTime`, and this degree.
Forecast forecastOf(const Results& sample, double inSpace, double inTime, int degree);

/// "about 40 s and 1.2 GB"
std::string describeForecast(const Forecast& forecast);

} // namespace fracvisco
