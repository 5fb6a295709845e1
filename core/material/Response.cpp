#include "core/material/Response.h"

#include "core/fractional/Spectrum.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fracvisco {
namespace {

RelaxationSpectrum spectrumOver(const MaterialPoint& point, double shortest, double longest, double tolerance) {
    return scaledSpectrum(point.modulus, point.law->spectrum(shortest, longest, tolerance));
}

RelaxationSpectrum spectrumForSignal(const MaterialPoint& point, const SampledHistory& signal, double tolerance) {
    const double whole = signal.times.back() - signal.times.front();
    double shortest = whole;
    for (std::size_t i = 1; i < signal.times.size(); ++i)
        if (const double step = signal.times[i] - signal.times[i - 1]; step > 0)
            shortest = std::min(shortest, step);
    return whole > 0 ? spectrumOver(point, std::max(shortest, 1e-10 * whole), whole, tolerance)
                     : spectrumOver(point, 1, 1, tolerance);
}

RelaxationSpectrum spectrumForTimes(const MaterialPoint& point, const std::vector<double>& times, double tolerance) {
    const auto [first, last] = std::ranges::minmax(times);
    return spectrumOver(point, first / 2, last, tolerance);
}

/// 1 / G(s) = instant + the sum of residues[j] / (s + rates[j]). A rate of 0 is steady flow.
struct Retardation {
    double instant = 0;
    std::vector<double> residues;
    std::vector<double> rates;
};

/// G(-rate), which falls from one pole to the next, and the slope of G there.
std::pair<double, double> onNegativeAxis(const RelaxationSpectrum& spectrum, double rate) {
    double sum = spectrum.dashpot;
    double slope = spectrum.dashpot;
    for (std::size_t j = 0; j < spectrum.rates.size(); ++j) {
        const double inverse = 1 / (spectrum.rates[j] - rate);
        sum += spectrum.weights[j] * inverse;
        slope += spectrum.weights[j] * spectrum.rates[j] * inverse * inverse;
    }
    return {spectrum.spring - rate * sum, slope};
}

/// The zeros of G lie one between each two poles, one below the first, and with a dashpot one above the last.
Retardation retardationOf(const RelaxationSpectrum& spectrum) {
    std::vector<double> poles = spectrum.rates;
    std::ranges::sort(poles);
    Retardation result;
    const double glassy = std::accumulate(spectrum.weights.begin(), spectrum.weights.end(), spectrum.spring);
    if (spectrum.dashpot > 0)
        poles.push_back(2 * (glassy / spectrum.dashpot + (poles.empty() ? 0 : poles.back())));
    else
        result.instant = 1 / glassy;
    double previous = 0;
    for (const double pole : poles) {
        double low = previous > 0 ? previous : 1e-100 * pole;
        double high = pole;
        previous = pole;
        for (int halving = 0; halving < 64 && high - low > 1e-14 * high; ++halving) {
            const double middle = std::sqrt(low) * std::sqrt(high);
            (onNegativeAxis(spectrum, middle).first > 0 ? low : high) = middle;
        }
        if (const double slope = onNegativeAxis(spectrum, (low + high) / 2).second; slope > 0) {
            result.rates.push_back((low + high) / 2);
            result.residues.push_back(1 / slope);
        }
    }
    return result;
}

/// How each exponential carries over one step, computed again only when the step changes.
class StepFactors {
public:
    struct Factor {
        double decay = 1;
        double mean = 1; ///< Of the exponential over the step.
        double late = 0; ///< The same, weighted by the share of the step that has passed.
    };

    explicit StepFactors(std::vector<double> rates) : rates_(std::move(rates)), factors_(rates_.size()) {}

    const std::vector<Factor>& over(double step) {
        if (std::abs(step - step_) > 1e-10 * step) {
            step_ = step;
            for (std::size_t j = 0; j < rates_.size(); ++j) {
                const double z = rates_[j] * step;
                const double fall = -std::expm1(-z);
                const double late = z > 1e-3 ? (1 - fall / z) / z : (1 - z / 3 * (1 - z / 4 * (1 - z / 5))) / 2;
                factors_[j] = {1 - fall, z > 0 ? fall / z : 1, late};
            }
        }
        return factors_;
    }

private:
    std::vector<double> rates_;
    std::vector<Factor> factors_;
    double step_ = -1;
};

} // namespace

std::vector<double> stressHistory(const MaterialPoint& point, const SampledHistory& strain, double tolerance) {
    if (strain.times.empty())
        return {};
    const RelaxationSpectrum spectrum = spectrumForSignal(point, strain, tolerance);
    StepFactors factors(spectrum.rates);
    std::vector<double> stretches(spectrum.rates.size());
    std::vector<double> stress(strain.times.size());
    for (std::size_t i = 0; i < stress.size(); ++i) {
        const double step = i == 0 ? 0 : strain.times[i] - strain.times[i - 1];
        const double change = strain.values[i] - (i == 0 ? 0 : strain.values[i - 1]);
        const auto& carried = factors.over(step);
        double sum = spectrum.spring * strain.values[i] + (step > 0 ? spectrum.dashpot * change / step : 0);
        for (std::size_t j = 0; j < stretches.size(); ++j) {
            stretches[j] = carried[j].decay * stretches[j] + carried[j].mean * change;
            sum += spectrum.weights[j] * stretches[j];
        }
        stress[i] = sum;
    }
    return stress;
}

std::vector<double> strainHistory(const MaterialPoint& point, const SampledHistory& stress, double tolerance) {
    if (stress.times.empty())
        return {};
    const Retardation retardation = retardationOf(spectrumForSignal(point, stress, tolerance));
    StepFactors factors(retardation.rates);
    std::vector<double> impulses(retardation.rates.size());
    std::vector<double> strain(stress.times.size());
    for (std::size_t i = 0; i < strain.size(); ++i) {
        const double step = i == 0 ? 0 : stress.times[i] - stress.times[i - 1];
        const double before = i == 0 ? 0 : stress.values[i - 1];
        const auto& carried = factors.over(step);
        double sum = retardation.instant * stress.values[i];
        for (std::size_t j = 0; j < impulses.size(); ++j) {
            impulses[j] = carried[j].decay * impulses[j] +
                          step * (carried[j].mean * before + carried[j].late * (stress.values[i] - before));
            sum += retardation.residues[j] * impulses[j];
        }
        strain[i] = sum;
    }
    return strain;
}

std::vector<double> relaxationCurve(const MaterialPoint& point, const std::vector<double>& times, double tolerance) {
    const RelaxationSpectrum spectrum = spectrumForTimes(point, times, tolerance);
    std::vector<double> curve(times.size());
    std::ranges::transform(times, curve.begin(), [&](double time) { return spectrumRelaxation(spectrum, time); });
    return curve;
}

std::vector<double> creepCurve(const MaterialPoint& point, const std::vector<double>& times, double tolerance) {
    const Retardation retardation = retardationOf(spectrumForTimes(point, times, tolerance));
    std::vector<double> curve(times.size(), retardation.instant);
    for (std::size_t i = 0; i < times.size(); ++i)
        for (std::size_t j = 0; j < retardation.rates.size(); ++j)
            curve[i] -= retardation.residues[j] * std::expm1(-retardation.rates[j] * times[i]) / retardation.rates[j];
    return curve;
}

} // namespace fracvisco
