#pragma once

#include "app/cli/Console.h"
#include "app/cli/Json.h"
#include "core/calibration/Calibration.h"
#include "core/study/Accuracy.h"

#include <string>
#include <vector>

namespace fracvisco::cli {

/// The mesh's notices and the advice on a case. Throws InputError if the case does not fit the mesh.
std::vector<Warning> adviceFor(const Case& model, const Mesh& mesh);

/// Shows the warnings, and returns their texts without repeats.
std::vector<std::string> showWarnings(const std::vector<Warning>& warnings, Console& console);

Json errorsJson(const Errors& errors);

/// Values at the final time.
Json runJson(const Results& results, const std::vector<std::string>& warnings);
std::string runText(const Results& results);

Json accuracyJson(const Accuracy& accuracy, const Results& results);
std::string accuracyText(const Accuracy& accuracy, const Results& results);

Json calibrationJson(const Calibration& result, const std::vector<std::string>& warnings);

} // namespace fracvisco::cli
