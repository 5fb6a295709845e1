#pragma once

#include "core/base/Progress.h"
#include "core/figures/Figure.h"
#include "core/lesson/Lesson.h"
#include "core/material/MaterialPoint.h"
#include "core/results/RunOptions.h"

namespace fracvisco {

class Simulator;

/// What an experiment gives: things to measure by name, and things to show.
struct Outcome {
    Constants numbers; ///< The case's parameters among them.
    std::map<std::string, SampledHistory> curves;
    std::vector<Figure> figures;
    TextGrid table;                         ///< With headings, or empty.
    std::shared_ptr<const Results> results; ///< Of a body.
    std::vector<std::string> warnings;
};

/// What can be measured of a complete run of Experiment::Body. `advice` counts the warnings that were given before it.
Outcome outcomeOfRun(const Results& results, std::size_t advice);

/// For the experiments on a material point, whose modulus and density are 1 unless a band makes a dispersion real.
/// Throws InputError.
Outcome outcomeAtPoint(Experiment experiment, const Case& model, const std::vector<double>& drawing);

/// The step's experiment at any setting. The figure of a body that the step shows comes first. Throws InputError,
/// RunError or Cancelled.
Outcome runExperiment(const LessonStep& step, const Setting& setting, Simulator& simulator,
                      const Progress& progress = {}, RunOptions options = {.expectedRuns = 4});

} // namespace fracvisco
