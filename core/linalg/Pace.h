#pragma once

#include "core/linalg/LinearSolver.h"

namespace fracvisco {

/// The times of a factor, in nanoseconds of the reference machine: two cores that multiply dense matrices at 90
/// Gflop/s and read their memory at 29 GB/s. Each coefficient is the measured time of its kernel for one entry.
struct FactorCosts {
    FactorCosts(const FactorSize& size, double unknowns, bool isComplex = false);

    double bytes;
    double factorisation;
    double estimate; ///< One pair of substitutions.
    double solve;    ///< With its refinement.
};

/// How many times as long as the reference this machine takes.
struct Pace {
    double arithmetic = 1;
    double memory = 1;
};

/// Measured on all cores when it is first asked for, in a third of a second and 256 MB.
Pace machinePace();

} // namespace fracvisco
