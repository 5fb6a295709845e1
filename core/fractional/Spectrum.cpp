#include "core/fractional/Spectrum.h"
#include "core/fractional/InverseLaplace.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fracvisco {
namespace {

/// The root of x + asinh(x / width) = target. In v = asinh(x / width) it is convex, so Newton's method cannot stray.
double unstretch(double target, double width) {
    const double size = std::abs(target);
    double v = std::min(size / (1 + width), std::asinh(size / width));
    for (int iteration = 0; iteration < 60; ++iteration) {
        const double x = width * std::sinh(v);
        const double change = (x + v - size) / (std::sqrt(x * x + width * width) + 1);
        v -= change;
        if (change <= 1e-10 * v)
            break;
    }
    return std::copysign(width * std::sinh(v), target);
}

} // namespace

// A step's convolution still feels rates well above 1 / step; the factor was chosen to give the shortest lists.
SpectralBand::SpectralBand(double step, double end, double relativeError)
    : slowest(1 / std::max(step, end)), fastest(48 / step), highestFrequency(2 * std::numbers::pi / step),
      tolerance(std::clamp(relativeError, 1e-13, 0.1)) {}

double exponentialRemainder(int order, double x) {
    if (x > 0.5)
        return order == 1 ? -std::expm1(-x) / x : (1 + std::expm1(-x) / x) / x;
    double term = order == 1 ? 1 : 0.5;
    double sum = term;
    for (int k = 1; k < 18; ++k) {
        term *= -x / (k + order);
        sum += term;
    }
    return sum;
}

double spectrumRelaxation(const RelaxationSpectrum& spectrum, double time) {
    double sum = spectrum.spring;
    for (std::size_t j = 0; j < spectrum.rates.size(); ++j)
        sum += spectrum.weights[j] * std::exp(-spectrum.rates[j] * time);
    return sum;
}

std::complex<double> spectrumModulus(const RelaxationSpectrum& spectrum, std::complex<double> s) {
    std::complex<double> sum = spectrum.dashpot;
    for (std::size_t j = 0; j < spectrum.rates.size(); ++j)
        sum += spectrum.weights[j] / (s + spectrum.rates[j]);
    return spectrum.spring + s * sum;
}

ConvolutionWeights spectrumWeights(const RelaxationSpectrum& spectrum, double step, int steps) {
    ConvolutionWeights weights{std::vector<double>(steps + 1, spectrum.spring * step / 2),
                               std::vector<double>(steps + 1, spectrum.spring * step)};
    weights.first[0] = 0;
    weights.lag[0] = spectrum.spring * step / 2 + spectrum.dashpot;
    for (std::size_t j = 0; j < spectrum.rates.size(); ++j) {
        const double z = spectrum.rates[j] * step;
        const double falling = exponentialRemainder(2, z);
        const double mean = exponentialRemainder(1, z);
        const double rising = z > 0.5 ? (mean - std::exp(-z)) / z : mean - falling;
        const double size = spectrum.weights[j] * step;
        weights.lag[0] += size * falling;
        for (int n = 1; n <= steps && z * (n - 1) < 700; ++n) {
            const double decayed = size * std::exp(-z * (n - 1));
            weights.first[n] += decayed * rising;
            weights.lag[n] += decayed * mean * mean;
        }
    }
    return weights;
}

double convolveByTransform(const RelaxationLaw& law, double power, double time) {
    const auto transform = [&](std::complex<double> s) {
        return law.modulusWithoutDashpot(s / time) * std::pow(s, -2 - power);
    };
    const double memory = time == 0 ? 0 : std::tgamma(power + 1) * time * invertLaplace(transform, 1, power + 2);
    return (law.viscosity() + memory) * std::pow(time, power);
}

void completeSpectrum(RelaxationSpectrum& spectrum, const ComplexModulus& exact, const SpectralBand& band) {
    spectrum.spring = spectrum.dashpot = 0;
    const double low = (exact(band.slowest) - spectrumModulus(spectrum, band.slowest)).real();
    const double high = (exact(band.fastest) - spectrumModulus(spectrum, band.fastest)).real();
    const double dashpot = (high - low) / (band.fastest - band.slowest);
    const double spring = low - dashpot * band.slowest;
    spectrum.spring = std::max(spring, 0.0);
    spectrum.dashpot = std::max(dashpot, 0.0);
    if (spectrum.rates.empty())
        return;
    // Rounding can leave either a little negative. An outermost term that acts as one then takes up the difference.
    if (spring < 0 && spectrum.rates.front() < band.slowest && spectrum.weights.front() > -2 * spring)
        spectrum.weights.front() += spring;
    const double deficit = dashpot * spectrum.rates.back();
    if (dashpot < 0 && spectrum.rates.back() > band.fastest && spectrum.weights.back() > -2 * deficit)
        spectrum.weights.back() += deficit;
}

// The trapezoid rule in u = x + asinh(x / width), where x = ln(r tau): even in ln r far from the spike, and even in
// the logarithm of the distance close to it. Its error is near exp(-pi^2 / spacing).
RelaxationSpectrum sampleSpectrum(const SpectralDensity& density, const ComplexModulus& exact,
                                  const SpectralBand& band) {
    const double digits = -std::log(band.tolerance);
    const double spacing = std::numbers::pi * std::numbers::pi / (digits + 5);
    const double width = std::min(density.spikeWidth, 1e6);
    const double logTau = std::log(density.tau);
    const auto node = [&](double x) { return std::lround((x + std::asinh(x / width)) / spacing); };
    const long last = node(std::log(band.fastest) + logTau + digits + 2);

    RelaxationSpectrum spectrum;
    for (long k = node(std::log(band.slowest) + logTau - digits - 3); k <= last; ++k) {
        const double x = unstretch(static_cast<double>(k) * spacing, width);
        const double weight = spacing * density.at(x) / (1 + 1 / std::sqrt(x * x + width * width));
        if (weight > 0) {
            spectrum.weights.push_back(weight);
            spectrum.rates.push_back(std::exp(x - logTau));
        }
    }
    completeSpectrum(spectrum, exact, band);
    return spectrum;
}

} // namespace fracvisco
