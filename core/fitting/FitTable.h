#pragma once

#include "core/fitting/Fit.h"

#include <string>

namespace fracvisco {

/// One row for each point: its time or angular frequency, then what was measured, the fit, and their log10 ratio.
std::string fitCsv(const Fit& fit, const Measurement& measurement);

/// "A fit to hdpe.csv. Relaxation: 71 points from ...", to keep with the material.
std::string describeFitSource(const Fit& fit, const Measurement& measurement, const std::string& fileName);

} // namespace fracvisco
