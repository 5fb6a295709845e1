#pragma once

#include "core/analysis/Simulator.h"
#include "core/linalg/Factorisation.h"
#include "core/results/Problem.h"

namespace fracvisco {

/// Steps all the finite element unknowns.
Results solveFull(const Problem& problem, Factorisation& factorisation, const RunOptions& options,
                  const Progress& progress);

} // namespace fracvisco
