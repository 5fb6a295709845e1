#pragma once

#include "core/figures/MeasuredFigures.h"
#include "ui/charts/Chart.h"

namespace fracvisco::ui {

/// The measurement with the model, as curves or as the picture of a field at the time nearest to `time`.
Chart measuredChart(const Comparison& comparison, const MeasuredChoice& choice, double time);

} // namespace fracvisco::ui
