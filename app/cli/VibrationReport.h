#pragma once

#include "app/cli/Json.h"
#include "core/results/Vibration.h"

namespace fracvisco::cli {

/// Adds "modes"; or "frequencies", with the probes and reactions at each.
void addVibration(const Results& results, Json& json);
std::string vibrationText(const Results& results);

} // namespace fracvisco::cli
