#pragma once

#include "core/linalg/Factorisation.h"
#include "core/results/Problem.h"
#include "core/results/RunOptions.h"

namespace fracvisco {

/// Steps all the finite element unknowns.
Results solveFull(const Problem& problem, Factorisation& factorisation, const RunOptions& options,
                  const Progress& progress);

} // namespace fracvisco
