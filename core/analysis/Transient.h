#pragma once

#include "core/analysis/InitialValues.h"
#include "core/reduction/ReducedRun.h"

namespace fracvisco {

/// `system` has its initial values. Spectra follow their laws to `spectrumTolerance`.
Problem problemOf(const Case& model, BodySystem system, double spectrumTolerance);

/// Streams the frames of a reduced run, and measures the errors that are due.
void completeRun(TimeHistory& results, const RunOptions& options, const Progress& progress);

/// The analysis in time. It keeps its basis and its initial values for the next case.
class Transient {
public:
    /// With the initial values and the spectra.
    Problem pose(const Case& model, BodySystem system, const Progress& progress);
    TimeHistory run(const Case& model, BodySystem system, const RunOptions& options, const Progress& progress);

private:
    TimeHistory solve(Problem& problem, const RunOptions& options, const Progress& progress);

    InitialValues initialValues_;
    ReducedSolver reduced_;
};

} // namespace fracvisco
