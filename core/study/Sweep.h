#pragma once

#include "core/analysis/Simulator.h"

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace fracvisco {

struct SweepOptions {
    int jobs = 1; ///< How many cases are solved at once.
    /// The options of one run, asked for just before it starts. The sweep fills in expectedRuns.
    std::function<RunOptions(std::size_t index)> optionsFor;
    /// Called as each run ends, in any order, by one thread at a time.
    std::function<void(std::size_t index, const std::shared_ptr<const Results>&)> onResult;
    /// Without this nothing is returned, so that a long sweep holds one run for each job.
    bool keepResults = true;
    /// Where the cases differ in one number, its value in each. A long sweep at a loose tolerance then shares a basis.
    std::vector<double> values;
};

/// Solves the cases and returns their results in order. Each job keeps what its next case can reuse.
/// Every case is checked against its mesh before any is solved. The first failure stops the rest and is thrown, with
/// `failed`, if given, set to its position.
std::vector<std::shared_ptr<const Results>> runSweep(std::span<const Case> cases, const SweepOptions& options = {},
                                                     const Progress& progress = {}, std::size_t* failed = nullptr);

} // namespace fracvisco
