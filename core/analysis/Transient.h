#pragma once

#include "core/analysis/InitialValues.h"
#include "core/reduction/ReducedRun.h"

namespace fracvisco {

/// The analysis in time. It keeps its basis and its initial values for the next case.
class Transient {
public:
    Results run(const Case& model, BodySystem system, Factorisation& factorisation, const RunOptions& options,
                const Progress& progress);

private:
    Results solve(Problem& problem, Factorisation& factorisation, const RunOptions& options, const Progress& progress);

    InitialValues initialValues_;
    ReducedSolver reduced_;
};

} // namespace fracvisco
