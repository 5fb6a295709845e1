#pragma once

#include "core/casefile/KeyReader.h"

namespace fracvisco {

/// Reads [time], [frequency], [modes] and [solver], of which only the table of the analysis in use must be there.
/// `model` has its boundaries and loads.
void readAnalyses(const KeyReader& top, std::optional<Analysis> analysis, Case& model);

} // namespace fracvisco
