#pragma once

#include "core/results/Vibration.h"

namespace fracvisco {

/// A name for each of Oscillation::losses that the case can have.
std::vector<std::string> lossNames(const Case& model);

/// For modes: mode, s.re, s.im, frequency, damping_ratio, loss_factor, and "NAME.loss" for each share of the loss.
/// For a response: frequency, then .re, .im, .abs and .phase of each probe's and reaction's columns, and power.
std::string vibrationCsv(const Results& results);

} // namespace fracvisco
