#pragma once

#include "ui/charts/AxisScale.h"

namespace fracvisco::ui {

/// "20 ms", "3.2 min", "10 years".
QString durationText(double seconds);

/// Round durations for a logarithmic axis; empty if it spans too few of them.
std::vector<Tick> durationTicks(const AxisScale& scale, int most);

} // namespace fracvisco::ui
