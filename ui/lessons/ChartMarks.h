#pragma once

#include "core/lesson/Outcome.h"
#include "ui/charts/Chart.h"

namespace fracvisco::ui {

/// Draws each target whose curve this chart shows. One that cannot be placed is left out; the player says why.
void addTargets(Chart& chart, const std::vector<Target>& targets, const Outcome& outcome, const QPalette& palette);

/// Adds faint copies of those curves of the earlier chart that have moved since.
void addFormerCurves(Chart& chart, const Chart& former);

} // namespace fracvisco::ui
