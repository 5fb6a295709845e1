#pragma once

#include "core/model/Case.h"
#include "core/system/Excitation.h"
#include "core/system/State.h"
#include "core/system/System.h"

#include <functional>
#include <memory>
#include <vector>

namespace fracvisco {

/// The memory of one stress term.
struct TermLaw {
    std::shared_ptr<const RelaxationLaw> law;
    RelaxationSpectrum spectrum;
    bool absorbs = false; ///< What it dissipates has left the body.

    /// To a strain at t = 0. Where phi(0) is infinite, its mean over the first step stands in.
    double firstResponse(double step) const {
        return std::isinf(law->glassy()) ? law->convolvePower(0, step) / step : law->glassy();
    }
};

/// What a time scheme needs besides the space it runs in.
struct Dynamics {
    TimeSettings time;
    std::vector<TermLaw> terms;
    bool directHistory = false;
};

struct StepObserver {
    /// Called for t = 0 and after each step. It may throw to stop the run.
    std::function<void(int step, const State&)> onStep;
    /// If set, gains an entry before each onStep, at the cost of a product with K for each solve.
    std::vector<Energy>* energy = nullptr;
};

State initialState(const Excitation& excitation, const Dynamics& dynamics);

/// Runs the scheme that dynamics.time names. Throws RunError if the motion stops being finite.
void integrate(System& system, const Excitation& excitation, const Dynamics& dynamics, const StepObserver& observer);

} // namespace fracvisco
