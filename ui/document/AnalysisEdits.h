#pragma once

#include "core/casefile/CaseFile.h"

namespace fracvisco::ui {

/// The table of the analysis that the text asks for, even if it does not read: "time", "static" and so on.
std::string analysisOf(const CaseFile& file);

/// Chooses it, and adds its table if that is missing, with values that suit `model`, the case as it was.
void setAnalysis(CaseFile& file, const std::string& table, const Case* model);

} // namespace fracvisco::ui
