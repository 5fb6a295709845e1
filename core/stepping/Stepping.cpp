#include "core/stepping/Stepper.h"

#include <fmt/format.h>

namespace fracvisco {
namespace {

void requireFinite(const State& state, double time) {
    double squares = dot(state.velocity, state.velocity) + dot(state.displacement, state.displacement);
    for (const Vector& memory : state.memory)
        squares += dot(memory, memory);
    if (!std::isfinite(squares))
        throw RunError(fmt::format("The motion is no longer finite at t = {:.6g}: it has outgrown what a number can "
                                   "hold. Check the sizes and units of the loads, amplitudes, density and moduli.",
                                   time));
}

void takeSteps(Stepper& stepper, State state, const TimeSettings& time, const StepObserver& observer) {
    for (int n = 0; n <= time.steps; ++n) {
        if (n > 0)
            stepper.advance(n - 1, state);
        requireFinite(state, time.at(n));
        observer.onStep(n, state);
    }
}

} // namespace

State initialState(const Excitation& excitation, const Dynamics& dynamics) {
    State state{excitation.displacement, excitation.velocity, {}};
    const double step = dynamics.time.step();
    for (const TermLaw& term : dynamics.terms) {
        const double atStart = largestMagnitude(state.displacement) > 0 ? term.firstResponse(step) : 0;
        Vector& memory = state.memory.emplace_back(state.velocity.size());
        setSum(atStart, state.displacement, term.law->viscosity(), state.velocity, memory);
    }
    return state;
}

void integrate(const StartScheme& start, State first, const TimeSettings& time, const StepObserver& observer) {
    const std::unique_ptr<Stepper> stepper =
        time.grows() ? startGrowing(start, first, time, observer) : start(observer);
    takeSteps(*stepper, std::move(first), time, observer);
}

void integrate(System& system, const Excitation& excitation, const Dynamics& dynamics, const StepObserver& observer) {
    if (dynamics.time.scheme == Scheme::CrankNicolson)
        return takeSteps(*startCrankNicolson(system, excitation, dynamics, observer),
                         initialState(excitation, dynamics), dynamics.time, observer);
    integrate([&](const StepObserver& own) { return startLStable(system, excitation, dynamics, own); },
              initialState(excitation, dynamics), dynamics.time, observer);
}

} // namespace fracvisco
