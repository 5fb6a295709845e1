#pragma once

#include "core/model/Capacity.h"
#include "core/system/BodySystem.h"

namespace fracvisco {

/// What is still to come once a system is built, from the counts of its factor and the pace of this machine. It orders
/// the unknowns. Nothing for a run that would take the reference machine under `shortest` seconds.
std::optional<Forecast> forecastRun(const Case& model, const BodySystem& system, double tolerance, double shortest,
                                    const Progress& progress);

} // namespace fracvisco
