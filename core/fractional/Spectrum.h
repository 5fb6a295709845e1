#pragma once

#include "core/fractional/RelaxationLaw.h"

#include <functional>

namespace fracvisco {

using ComplexModulus = std::function<std::complex<double>(std::complex<double>)>;

/// The rates that matter between the times `step` and `end`, and how closely they are to be followed.
struct SpectralBand {
    /// The tolerance is brought within what double precision can meet.
    SpectralBand(double step, double end, double relativeError);

    double slowest;
    double fastest;
    double highestFrequency; ///< The angular frequency up to which G is checked.
    double tolerance;
};

/// H in phi(t) = the integral of H exp(-r t) d(ln r).
struct SpectralDensity {
    std::function<double(double)> at; ///< Takes ln(r tau).
    double tau = 1;
    double spikeWidth = 1e6; ///< The distance from r = 1 / tau to the nearest pole of H, in ln r.
};

/// The sum over k of (-x)^k / (k + order)!, without cancellation. It is the mean of exp(-x u) over 0 < u < 1 for order
/// 1, and that of (1 - u) exp(-x u) for order 2.
double exponentialRemainder(int order, double x);

double spectrumRelaxation(const RelaxationSpectrum& spectrum, double time);
std::complex<double> spectrumModulus(const RelaxationSpectrum& spectrum, std::complex<double> s);

RelaxationSpectrum scaledSpectrum(double factor, RelaxationSpectrum spectrum);

/// The exact spectrum of the two in series, slowest first. The second may also be a lone negative spring that is
/// stiffer than the first ever is, which takes that much compliance away.
RelaxationSpectrum spectraInSeries(const RelaxationSpectrum& first, const RelaxationSpectrum& second);

/// Exact weights. The dashpot is taken for the limit of fast exponentials, so first[0] is 0.
ConvolutionWeights spectrumWeights(const RelaxationSpectrum& spectrum, double step, int steps);

/// Sets the spring and the dashpot so that G is exact at both ends of the band.
void completeSpectrum(RelaxationSpectrum& spectrum, const ComplexModulus& exact, const SpectralBand& band);

/// A hundred or more exponentials that follow the density, with its far tails as a spring and a dashpot.
RelaxationSpectrum sampleSpectrum(const SpectralDensity& density, const ComplexModulus& exact,
                                  const SpectralBand& band);

/// As few exponentials as will match `exact` over the band, slowest first, from many that do.
RelaxationSpectrum shortenSpectrum(const RelaxationSpectrum& fine, const ComplexModulus& exact,
                                   const SpectralBand& band);

/// The same from values of G alone. Throws InputError, with the frequency, if no springs and dashpots give them.
RelaxationSpectrum fitSpectrum(const ComplexModulus& exact, const SpectralBand& band);

/// RelaxationLaw::convolvePower, from the law's modulus.
double convolveByTransform(const RelaxationLaw& law, double power, double time);

} // namespace fracvisco
