#include "core/material/PronySeries.h"

#include "core/base/Error.h"
#include "core/fractional/Spectrum.h"
#include "core/material/MaterialPoint.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace fracvisco {
namespace {

struct BandSample {
    double time;
    double relaxation;
    std::complex<double> modulus;
};

/// A Prony series has no dashpot. These are ways to keep its viscosity: in a fast term of its own, or in the fastest
/// term that there is, which then keeps the first two terms of its G in powers of s.
std::vector<RelaxationSpectrum> withoutDashpot(RelaxationSpectrum spectrum, double from, double tolerance) {
    const double dashpot = std::exchange(spectrum.dashpot, 0);
    if (dashpot == 0)
        return {spectrum};
    std::vector<RelaxationSpectrum> ways;
    for (int fold = 2; std::pow(4, fold) < 100 / tolerance; ++fold) {
        RelaxationSpectrum& way = ways.emplace_back(spectrum);
        way.rates.push_back(std::pow(4, fold) / from);
        way.weights.push_back(dashpot * way.rates.back());
    }
    if (!spectrum.rates.empty()) {
        const double growth = 1 + dashpot * spectrum.rates.back() / spectrum.weights.back();
        spectrum.rates.back() *= growth;
        spectrum.weights.back() *= growth * growth;
        ways.push_back(spectrum);
    }
    return ways;
}

PronySeries measuredSeries(const RelaxationSpectrum& spectrum, const std::vector<BandSample>& samples) {
    PronySeries series{.phi0 = spectrum.spring, .from = samples.front().time, .to = samples.back().time};
    std::vector<std::size_t> order(spectrum.rates.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater(), [&](std::size_t j) { return spectrum.rates[j]; });
    for (const std::size_t j : order) {
        series.weights.push_back(spectrum.weights[j]);
        series.times.push_back(1 / spectrum.rates[j]);
    }
    for (const auto& [time, relaxation, modulus] : samples) {
        // A fluid's stress dies away altogether, and then has no relative error to speak of.
        const double size = std::max(relaxation, 1e-6 * std::abs(modulus));
        series.relaxationError =
            std::max(series.relaxationError, std::abs(series.relaxation(time) - relaxation) / size);
        series.modulusError =
            std::max(series.modulusError, std::abs(spectrumModulus(spectrum, {0, 1 / time}) / modulus - 1.0));
    }
    return series;
}

void checkBand(double from, double to, double tolerance) {
    if (!(from >= 1e-30))
        throw InputError({.key = "from"}, "the shortest time must be positive, and at least 1e-30.");
    if (!(to > from && to <= 1e30 && to <= 1e30 * from))
        throw InputError({.key = "to"}, "the longest time must be above the shortest, by at most 30 decades.");
    if (!(tolerance >= 1e-8 && tolerance < 1))
        throw InputError({.key = "tolerance"}, "the tolerance must lie between 1e-8 and 1. For 1%, give 0.01.");
}

} // namespace

double PronySeries::instantaneous() const {
    return std::accumulate(weights.begin(), weights.end(), phi0);
}

double PronySeries::relaxation(double time) const {
    double sum = phi0;
    for (std::size_t j = 0; j < times.size(); ++j)
        sum += weights[j] * std::exp(-time / times[j]);
    return sum;
}

PronySeries pronySeries(const RelaxationLaw& law, double from, double to, double tolerance) {
    checkBand(from, to, tolerance);
    std::vector<BandSample> samples;
    for (const double time : logSpaced(from, to, 20 + static_cast<int>(40 * std::log10(to / from))))
        samples.push_back({time, law.relaxation(time), law.modulus({0, 1 / time})});
    const auto rank = [&](const PronySeries& series) {
        const double error = std::max(series.relaxationError, series.modulusError);
        return error <= tolerance ? std::tuple(0, static_cast<double>(series.times.size()), series.instantaneous())
                                  : std::tuple(1, error, 0.0);
    };

    // A run's spectrum is made for a somewhat different band and measure of error, so a few are tried.
    std::optional<PronySeries> best;
    for (double asked = 30 * tolerance; asked > 1e-13 && !(best && std::get<0>(rank(*best)) == 0); asked /= 2)
        for (const auto& [early, late] : {std::pair{16.0, 2.0}, {16.0, 6.0}, {6.0, 2.0}, {6.0, 6.0}, {1.0, 4.0}}) {
            const RelaxationSpectrum spectrum = law.spectrum(from * early, to * late, asked);
            for (const RelaxationSpectrum& way : withoutDashpot(spectrum, from, tolerance)) {
                PronySeries series = measuredSeries(way, samples);
                if (!best || rank(series) < rank(*best))
                    best = std::move(series);
            }
        }
    return best.value_or(PronySeries{});
}

} // namespace fracvisco
