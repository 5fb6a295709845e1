#pragma once

#include "app/cli/Json.h"
#include "core/results/Vibration.h"

namespace fracvisco::cli {

void addReadings(const FrequencyResponse& results, Json& json);
void addReadings(const DampedModes& results, Json& json);
std::string readingsText(const FrequencyResponse& results);
std::string readingsText(const DampedModes& results);

/// The components that this body has, under their names in JSON.
std::vector<std::pair<const char*, Vector>> probeFields(const ProbeSample& sample, const Body& body);
/// Of the force, or else of the moment.
Vector totalOf(const ForceSample& sample, bool moment, const Body& body);

} // namespace fracvisco::cli
