#pragma once

#include "core/results/Quantity.h"
#include "ui/charts/Chart.h"

namespace fracvisco::ui {

/// "Velocity x (m/s)".
QString axisTitle(Quantity quantity, const Results& results);
ChartAxis timeAxis(const Results& results);

/// A moment of a run that ends at `end`, in digits that keep their width while it plays.
QString timeText(double time, double end);

/// The look of a pinned run's curve.
Series asPinned(Series series);

/// What tells two runs apart, as it is in the first: "alpha = 0.3". Empty if nothing simple does.
QString describeDifference(const Case& model, const Case& other);

} // namespace fracvisco::ui
