#pragma once

#include "core/stepping/Stepping.h"

namespace fracvisco {

/// The resolvent of a time scheme at one real frequency, as a map from a velocity w and internal variables z to new
/// ones, W and Z:
///     (newMass M + sum of lead K) W = oldMass M w + sum of K (velocityLoad w + sum of load z)
///     Z = keep z + fromOld w + fromNew W
struct Resolvent {
    struct Variable {
        double weight = 0; ///< In the spectrum.
        double keep = 0;
        double fromOld = 0;
        double fromNew = 0;
        double load = 0;
        bool operator==(const Variable&) const = default;
    };
    struct Term {
        std::vector<Variable> variables;
        double velocityLoad = 0;
        double lead = 0;
        bool operator==(const Term&) const = default;
    };

    Resolvent(const Dynamics& dynamics, double frequency);
    bool operator==(const Resolvent&) const = default;

    double newMass = 0;
    double oldMass = 0;
    std::vector<Term> terms;
};

} // namespace fracvisco
