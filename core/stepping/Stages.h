#pragma once

#include "core/stepping/InternalVariables.h"
#include "core/stepping/Stepping.h"

#include <numbers>

/// The two stages of the l-stable scheme. Each is a backward Euler step of `diagonal` times the step.
namespace fracvisco::sdirk {

inline constexpr double diagonal = 1 - 1 / std::numbers::sqrt2;
/// The second stage starts from y + reach (first stage - y).
inline constexpr double reach = (1 - diagonal) / diagonal;

/// How a spectrum follows the velocities of the stages. Its spring is the first variable.
struct Weights {
    Weights(const RelaxationSpectrum& spectrum, double span);

    double lead;      ///< What a stage's own velocity adds to the memory.
    double carry = 0; ///< What the first stage's velocity adds to the second's.
    std::vector<Recurrence> recurrences;
};

/// The times of the stages, and the prescribed values in each.
struct Targets {
    explicit Targets(const Excitation& excitation);
    void find(double from, double to, double span);

    std::array<double, 2> times{};
    std::array<Vector, 2> values;

private:
    const Excitation& excitation_;
    Vector atStart_;
};

} // namespace fracvisco::sdirk
