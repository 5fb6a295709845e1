#pragma once

#include "core/fitting/Fit.h"

#include <filesystem>
#include <string>

namespace fracvisco {

/// One row for each point: its time or angular frequency, then what was measured, the fit, and their log10 ratio.
std::string fitCsv(const Fit& fit, const Measurement& measurement);

/// "A fit to hdpe.csv. Relaxation: 71 points from ...", to keep with the material.
std::string describeFitSource(const Fit& fit, const Measurement& measurement, const std::string& fileName);

/// "cold.csv and 7 more".
std::string describeFiles(const std::vector<std::filesystem::path>& paths);

} // namespace fracvisco
