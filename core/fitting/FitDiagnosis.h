#pragma once

#include "core/fitting/Fit.h"

namespace fracvisco {

/// Where the law does not suit the data, the data scatter widely, or they leave a parameter open.
std::vector<std::string> fitWarnings(const Fit& fit, const Measurement& measurement);

} // namespace fracvisco
