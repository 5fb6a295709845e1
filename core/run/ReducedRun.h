#pragma once

#include "core/run/Problem.h"
#include "core/run/Simulator.h"
#include "core/solver/KrylovChains.h"
#include "core/solver/ReducedSpace.h"

#include <string>
#include <variant>

namespace fracvisco {

/// Solves in a basis that grows until its error estimate meets the tolerance, and keeps that basis for the next case.
class ReducedSolver {
public:
    /// The results, or the reason why the full solve should be used.
    std::variant<Results, std::string> solve(const Problem& problem, Factorisation& factorisation,
                                             const RunOptions& options, const Progress& progress);

    struct Kept {
        ReducedBasis basis;
        std::unique_ptr<KrylovChains> chains;
        std::vector<ReducedSpace> spaces; ///< At the last two sizes.
        double spent = 0;                 ///< In the units of the CostModel.
    };

private:
    std::unique_ptr<Kept> kept_;
};

} // namespace fracvisco
