#pragma once

#include "core/results/ForceReader.h"
#include "core/results/ProbeReader.h"
#include "core/results/Problem.h"
#include "core/results/RunOptions.h"

namespace fracvisco {

/// Throws InputError, with the estimate, if the probe values of every step would not fit in the machine.
void requireRoomForProbes(const Case& model);

/// Fills results step by step: every probe value, and the frames that the options ask for.
class Recorder {
public:
    /// With a basis, states are coordinates, and frames are kept even if the options want them streamed.
    Recorder(const Problem& problem, const RunOptions& options, std::shared_ptr<const BasisVectors> basis);

    void record(int step, const State& state);
    /// For StepObserver::energy.
    std::vector<Energy>* energy() { return options_.energy ? &results_.energy : nullptr; }

    /// A copy of the results so far.
    TimeHistory snapshot() const;
    TimeHistory finish() { return std::move(results_); }

private:
    int strideFor(const State& state) const;
    void keepExtremes(const State& state);
    void differentiateProbes();
    std::shared_ptr<const Vector> accelerationAt(std::size_t recent) const;

    const RunOptions& options_;
    TimeHistory results_;
    std::vector<ProbeReader> probes_;
    std::vector<ForceReader> forces_;
    std::vector<ForceReader> moments_;
    std::vector<Vector> velocities_; ///< Of the last three steps.
    Vector change_;
    bool streamed_;
    int stride_ = 0;
};

} // namespace fracvisco
