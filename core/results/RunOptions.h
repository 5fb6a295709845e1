#pragma once

#include "core/model/Capacity.h"
#include "core/results/Results.h"

#include <functional>

namespace fracvisco {

/// For many runs of cases that are nearly the same, in time.
enum class BasisUse {
    Own,
    ToKeep, ///< Others will be solved in this run's basis, which makes one worth more.
    Kept,   ///< In the last run's basis as it is, if that can be. Nothing checks the answer.
};

struct RunOptions {
    bool energy = false;
    /// At most this many evenly spaced frames after the first are kept, or passed to onFrame. 0 for the last only.
    int frames = 0;
    /// Fewer frames are kept where they would not fit in this many bytes.
    std::size_t frameBudget = std::size_t{512} << 20;
    /// How many runs that differ only in material values or amplitudes are expected. More make a basis worth more.
    int expectedRuns = 1;
    BasisUse basisUse = BasisUse::Own;
    /// Accept a reduced basis at an estimate of 1e-3, as while a slider is held.
    bool preview = false;
    /// Receives the results so far, some ten times a second, while the full solve steps, and once more if it is
    /// cancelled or fails. A search for a reduced basis gives one early preview; with onFrame, it gives the state at
    /// t = 0 if it is cancelled.
    std::function<void(std::shared_ptr<const TimeHistory>)> onPartial;
    /// If set, frames go here as nodal values instead of being kept; only the last is in the results.
    std::function<void(const Body&, const Frame&)> onFrame;
    /// Called before the factorisation of a long run on one machine.
    std::function<void(const Forecast&)> onForecast;
    /// In place of the case's own.
    std::shared_ptr<const Mesh> mesh;

    double toleranceFor(const Case& model) const { return std::max(model.solver.tolerance, preview ? 1e-3 : 0); }
};

} // namespace fracvisco
