#pragma once

#include "core/study/Outcomes.h"
#include "ui/charts/Chart.h"
#include "ui/document/SweepKeys.h"

namespace fracvisco::ui {

/// One of the one or two things that a sweep varies.
struct SweepAxis {
    SweepKey key;
    std::vector<std::string> values;
    std::vector<double> places; ///< The numbers themselves, or else 1, 2, 3.
    bool logarithmic = false;

    SweepAxis(SweepKey varied, std::vector<std::string> given, const CaseFile& file);
    std::size_t nearest(double place) const;
};

/// Of each run, with the last axis changing fastest. Empty for a run that has not finished.
using SweepOutcomes = std::vector<std::vector<RunOutcome>>;

/// The outcome of this column against one axis, or as a map over two.
Chart outcomeChart(const std::vector<SweepAxis>& axes, const SweepOutcomes& outcomes, const RunOutcome& shown);

} // namespace fracvisco::ui
