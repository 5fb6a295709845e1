#pragma once

#include "core/material/MaterialPoint.h"

namespace fracvisco {

/// The stress at each sample of a strain that was zero before the first. Times must not fall, and need not be even.
/// At a jump, a stress that is infinite for the law comes out as merely large.
std::vector<double> stressHistory(const MaterialPoint& point, const Signal& strain);

/// The strain at each sample of a stress that was zero before the first.
std::vector<double> strainHistory(const MaterialPoint& point, const Signal& stress);

/// What relaxationModulus and creepCompliance give, to about 1e-8 and sooner for many times. The times are positive.
std::vector<double> relaxationCurve(const MaterialPoint& point, const std::vector<double>& times);
std::vector<double> creepCurve(const MaterialPoint& point, const std::vector<double>& times);

} // namespace fracvisco
