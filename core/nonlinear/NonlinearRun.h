#pragma once

#include "core/results/Problem.h"
#include "core/results/RunOptions.h"

namespace fracvisco {

/// A run in time at large strain, or with obstacles, by the l-stable scheme.
class NonlinearRun {
public:
    /// It suits the problem's gauges to itself, so make it before a Recorder. The problem must outlive it.
    NonlinearRun(Problem& problem, const RunOptions& options, const Progress& progress);
    ~NonlinearRun();

    /// Throws RunError where it cannot go on.
    void integrate(const StepObserver& observer);
    std::vector<Warning> warnings() const;

    /// Turns the system of a vibration of the same body into that about the final state. It then needs a solver.
    void linearise(const Case& vibration, BodySystem& system);

private:
    struct Parts;
    class Scheme;
    std::unique_ptr<Parts> parts_;
};

} // namespace fracvisco
