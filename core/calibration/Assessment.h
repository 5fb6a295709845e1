#pragma once

#include "core/calibration/Calibration.h"
#include "core/calibration/Trials.h"
#include "core/calibration/Weighing.h"

namespace fracvisco {

/// How sure the best fit is, and what is wrong with it.
Calibration assess(Trials& trials, const Weighing& weighing, const Vector& best, const Progress& progress);

} // namespace fracvisco
