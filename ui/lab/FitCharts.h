#pragma once

#include "core/fitting/Fit.h"
#include "core/fitting/MasterCurve.h"
#include "ui/charts/Chart.h"

namespace fracvisco::ui {

Chart dataChart(const Measurement& measured, const std::optional<Fit>& fit);
Chart residualChart(const Measurement& measured, const Fit& fit);

/// From blue for the coldest to red for the warmest.
QColor sweepColour(std::size_t sweep, std::size_t count);

/// log10 a of each sweep that is on show, by its position.
using ShownFactors = std::map<std::size_t, double>;

/// One series for each sweep on show, in order; then for oscillation as many of the loss modulus.
Chart sweepsChart(const std::vector<Sweep>& sweeps, const ShownFactors& factors);
Chart shiftChart(const MasterCurve& master, std::size_t sweepCount);
/// A plot that no shift can change, so that sweeps which superpose lie on one line.
Chart unshiftableChart(const std::vector<Sweep>& sweeps, const ShownFactors& factors);

} // namespace fracvisco::ui
