#pragma once

#include "core/material/MaterialPoint.h"

namespace fracvisco {

/// The error allowed by default, relative to the stiffness on the same time scale. A larger one is quicker.
constexpr double responseTolerance = 1e-9;

/// The stress at each sample of a strain that was zero before the first. Times must not fall, and need not be even.
/// At a jump, a stress that is infinite for the law comes out as merely large.
std::vector<double> stressHistory(const MaterialPoint& point, const SampledHistory& strain,
                                  double tolerance = responseTolerance);

/// The strain at each sample of a stress that was zero before the first.
std::vector<double> strainHistory(const MaterialPoint& point, const SampledHistory& stress,
                                  double tolerance = responseTolerance);

/// What relaxationModulus and creepCompliance give, but sooner for many times. The times are positive.
std::vector<double> relaxationCurve(const MaterialPoint& point, const std::vector<double>& times,
                                    double tolerance = responseTolerance);
std::vector<double> creepCurve(const MaterialPoint& point, const std::vector<double>& times,
                               double tolerance = responseTolerance);

} // namespace fracvisco
