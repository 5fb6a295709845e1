#pragma once

#include "core/lesson/Measure.h"

namespace fracvisco {

bool showsCurve(const Figure& figure, const SampledHistory& curve);

/// Draws each target whose curve this figure shows, and makes room for it. One that cannot be placed is left out; the
/// player says why.
void addTargets(Figure& figure, const std::vector<Target>& targets, const Outcome& outcome);

/// Adds faint copies of those curves of the earlier figure that have moved since.
void addFormerCurves(Figure& figure, const Figure& former);

} // namespace fracvisco
