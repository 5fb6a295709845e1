#pragma once

#include "core/resultfile/ResultTable.h"
#include "core/results/Vibration.h"

namespace fracvisco {

/// A name for each of Oscillation::losses that the case can have.
std::vector<std::string> lossNames(const Case& model);

/// Columns mode, s.re, s.im, frequency, damping_ratio, loss_factor, and "NAME.loss" for each share of the loss.
ResultTable modeTable(const DampedModes& results);
/// Columns frequency, then .re, .im, .abs and .phase of each probe's and reaction's columns, and power.
ResultTable responseTable(const FrequencyResponse& results);

} // namespace fracvisco
