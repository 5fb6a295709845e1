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

/// A scheme with no memory of its step, which may therefore change.
class FreeStepper : public Stepper {
public:
    /// Costs a factorisation.
    virtual void setStep(double step) = 0;
    /// Takes one such step.
    virtual void take(double from, double to, State& state) = 0;
};

/// Two-stage, stiffly accurate SDIRK on displacement, velocity and the spectrum's internal variables together.
std::unique_ptr<FreeStepper> startLStable(System&, const Excitation&, const Dynamics&, const StepObserver&);

using StartScheme = std::function<std::unique_ptr<FreeStepper>(const StepObserver&)>;

/// A scheme in steps that grow. It takes its own steps, and interpolates to the reported times.
std::unique_ptr<Stepper> startGrowing(const StartScheme&, State first, const TimeSettings&, const StepObserver&);

/// Runs such a scheme in equal or growing steps.
void integrate(const StartScheme& start, State first, const TimeSettings& time, const StepObserver& observer);

/// The scheme of Jang and Shaw (2021): Crank-Nicolson, with the exact convolution of a piecewise linear velocity.
std::unique_ptr<Stepper> startCrankNicolson(System&, const Excitation&, const Dynamics&, const StepObserver&);

} // namespace fracvisco
