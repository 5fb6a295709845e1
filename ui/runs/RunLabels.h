#pragma once

#include "core/figures/Labels.h"
#include "ui/charts/Chart.h"

namespace fracvisco::ui {

/// A moment of a run that ends at `end`, in digits that keep their width while it plays.
QString timeText(double time, double end);
/// The same with its unit, which on a logarithmic clock suits the moment: "3.2 min", "10 years".
QString momentText(double time, const TimeSettings& span);

/// The clock gives each step the same share of the way from 0 to 1, and so is logarithmic where steps grow.
double clockTime(const TimeSettings& span, double share);
double clockShare(const TimeSettings& span, double time);

/// What tells two runs apart, as it is in the first: "alpha = 0.3". Empty if nothing simple does.
QString describeDifference(const Case& model, const Case& other);

/// "Preview, within about 0.4% of the exact solve".
QString previewLabel(const SolveReport& report);

} // namespace fracvisco::ui
