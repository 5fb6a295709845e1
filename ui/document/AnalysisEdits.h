#pragma once

#include "core/casefile/CaseFile.h"

namespace fracvisco::ui {

/// The analysis that the text asks for, even if it does not read.
Analysis analysisOf(const CaseFile& file);

/// Chooses it, and adds its table if that is missing, with values that suit `model`, the case as it was.
void setAnalysis(CaseFile& file, Analysis analysis, const Case* model);

} // namespace fracvisco::ui
