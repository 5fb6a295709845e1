#pragma once

#include "core/casefile/KeyReader.h"

namespace fracvisco {

Obstacle readObstacle(const KeyReader& table, Amplitude amplitude, const Case& model);

/// Refuses what large strain and obstacles cannot go with, and notes the keys that have no effect.
void checkNonlinear(Case& model);

} // namespace fracvisco
