#pragma once

#include "core/fitting/Fit.h"

namespace fracvisco {

/// Where the law does not suit the data, the data scatter widely, or they leave a parameter open.
std::vector<std::string> fitWarnings(const Fit& fit, const Measurement& measurement);

/// Whether a Prony series lets a material that is still a solid at the longest time measured give way after it.
bool collapsesUnseen(const Fit& fit, const Measurement& measurement);

} // namespace fracvisco
