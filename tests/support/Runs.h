#pragma once

#include "core/analysis/Simulator.h"
#include "core/casefile/CaseFile.h"

#include <string>
#include <vector>

namespace fracvisco::test {

/// The case in `text`, after assignments as for --set.
Case caseFrom(const std::string& text, const std::vector<std::string>& assignments = {});

std::shared_ptr<const Results> solve(const std::string& text, const std::vector<std::string>& assignments = {},
                                     const RunOptions& options = {});

/// The largest difference between two runs in any probe's displacement, velocity or stress at any time, relative to
/// the peak of that quantity at that probe in `reference`.
double probeDifference(const Results& run, const Results& reference);

} // namespace fracvisco::test
