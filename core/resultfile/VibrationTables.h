#pragma once

#include "core/resultfile/ResultTable.h"
#include "core/results/Vibration.h"

namespace fracvisco {

/// A name for each of Oscillation::losses that the case can have.
std::vector<std::string> lossNames(const Case& model);

/// Columns mode, s.re, s.im, frequency, damping_ratio, loss_factor, "NAME.loss" for each share of the loss,
/// energy_ratio, and the effective masses and inertias.
ResultTable modeTable(const DampedModes& results);
/// Columns frequency, then .re, .im, .abs and .phase of each probe's and reaction's columns, power, and the same of the
/// accelerations and moments.
ResultTable responseTable(const FrequencyResponse& results);
/// Columns frequency, input, and the spectral density of each of those readings.
ResultTable densityTable(const FrequencyResponse& results);
/// Column sigmas, with rows for 1 and 3, and each of those readings.
ResultTable rmsTable(const FrequencyResponse& results, const RandomResponse& random);
/// Columns frequency, and .re, .im, .abs and .phase of each dynamic stiffness. A row lacks those solved elsewhere.
ResultTable stiffnessTable(const FrequencyResponse& results);

} // namespace fracvisco
