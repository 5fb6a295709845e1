#pragma once

#include "core/results/Problem.h"
#include "core/results/RunOptions.h"

namespace fracvisco {

/// Steps all the finite element unknowns.
TimeHistory solveFull(const Problem& problem, const RunOptions& options, const Progress& progress);

/// The same at large strain, or with obstacles.
TimeHistory solveNonlinear(Problem& problem, const RunOptions& options, const Progress& progress);

} // namespace fracvisco
