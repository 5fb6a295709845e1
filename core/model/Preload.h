#pragma once

#include "core/model/Case.h"

namespace fracvisco {

/// The run in time that comes before a vibration with a preload.
Case preloadOf(Case model);

/// The vibration itself, in which each entry's oscillation stands for its value.
Case oscillationOf(Case model);

} // namespace fracvisco
