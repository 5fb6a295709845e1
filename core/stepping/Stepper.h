#pragma once

#include "core/stepping/Stepping.h"

namespace fracvisco {

/// A time scheme under way.
class Stepper {
public:
    virtual ~Stepper() = default;
    /// Takes the state from step n to step n + 1.
    virtual void advance(int n, State& state) = 0;
};

/// Two-stage, stiffly accurate SDIRK on displacement, velocity and the spectrum's internal variables together.
std::unique_ptr<Stepper> startLStable(System&, const Excitation&, const Dynamics&, const StepObserver&);

/// The scheme of Jang and Shaw (2021): Crank-Nicolson, with the exact convolution of a piecewise linear velocity.
std::unique_ptr<Stepper> startCrankNicolson(System&, const Excitation&, const Dynamics&, const StepObserver&);

} // namespace fracvisco
