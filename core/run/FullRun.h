#pragma once

#include "core/run/Problem.h"
#include "core/run/Simulator.h"
#include "core/solver/Factorisation.h"

namespace fracvisco {

/// Steps all the finite element unknowns.
Results solveFull(const Problem& problem, Factorisation& factorisation, const RunOptions& options,
                  const Progress& progress);

} // namespace fracvisco
