#pragma once

#include "core/fractional/RelaxationLaw.h"

namespace fracvisco {

/// phi(t) = phi0 + the sum of weights[j] exp(-t / times[j]), as it stands in for a law over a band of times.
struct PronySeries {
    double phi0 = 0;
    std::vector<double> weights;
    std::vector<double> times; ///< Rising.
    double from = 0;
    double to = 0;
    double relaxationError = 0; ///< The largest relative error of phi over the band.
    double modulusError = 0;    ///< The same for the complex modulus, from 1 / to to 1 / from in radians a second.

    double instantaneous() const;
    double relaxation(double time) const;
};

/// The shortest series found whose errors are both within `tolerance`, or else the closest. Throws InputError, with the
/// key "from", "to" or "tolerance", for values that make no sense.
PronySeries pronySeries(const RelaxationLaw& law, double from, double to, double tolerance);

} // namespace fracvisco
