#pragma once

#include "core/reduction/KrylovSequences.h"
#include "core/reduction/ReducedSpace.h"
#include "core/results/Problem.h"
#include "core/results/RunOptions.h"

#include <string>
#include <variant>

namespace fracvisco {

/// Solves in a basis that grows until its error estimate meets the tolerance, and keeps that basis for the next case.
class ReducedSolver {
public:
    /// The results, or the reason why the full solve should be used.
    std::variant<TimeHistory, std::string> solve(const Problem& problem, const RunOptions& options,
                                                 const Progress& progress);
    /// What rules a basis out before any work; empty if nothing does.
    static std::string obstacleTo(const Problem& problem);

    struct Kept {
        ReducedBasis basis;
        KrylovSequences sequences;
        std::vector<ReducedSpace> spaces; ///< At the last two sizes.
        double spent = 0;                 ///< In the units of the CostModel.
        bool hasConverged = false;        ///< For the last case that it was tried on.
    };

private:
    std::unique_ptr<Kept> kept_;
};

} // namespace fracvisco
