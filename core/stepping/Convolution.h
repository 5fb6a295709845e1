#pragma once

#include "core/stepping/InternalVariables.h"
#include "core/stepping/Stepping.h"

namespace fracvisco {

/// The exact convolution of one term's phi with a piecewise linear velocity: q[n + 1] = known + lead w[n + 1].
class Convolution {
public:
    virtual ~Convolution() = default;

    virtual double lead() const = 0;
    /// The part of q[n + 1] that w[0] to w[n] give; `now` is w[n].
    virtual void known(const Vector& now, Vector& out) = 0;
    /// Takes in the step from w[n] to w[n + 1].
    virtual void record(const Vector& now, const Vector& next) = 0;
};

/// The paper's sum over every past step, or the same through the spectrum, as the dynamics ask.
std::unique_ptr<Convolution> makeConvolution(const System& system, const Dynamics& dynamics, std::size_t term,
                                             std::size_t size);

/// Steps the spring, then each exponential, exactly for a velocity that is linear between x[0] and x[1].
std::vector<Recurrence> exactRecurrences(const RelaxationSpectrum& spectrum, double step);

} // namespace fracvisco
