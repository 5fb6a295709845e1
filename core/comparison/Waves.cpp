#include "core/comparison/Waves.h"

#include "core/comparison/Readings.h"
#include "core/formats/Csv.h"
#include "core/materialfile/MaterialModuli.h"

#include <bit>
#include <numeric>
#include <unsupported/Eigen/FFT>

namespace fracvisco {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;
// A frequency counts where the farthest trace has this share of its peak.
constexpr double weakestShare = 0.15;
constexpr std::size_t mostWaveFrequencies = 60;

/// The transform of the rate, which comes to rest even where the record creeps. The last tenth is faded out.
Spectrum rateSpectrumOf(const Vector& times, const Vector& values) {
    Vector at;
    Vector known;
    for (std::size_t i = 0; i < times.size(); ++i)
        if (!std::isnan(values[i]) && (at.empty() || times[i] > at.back())) {
            at.push_back(times[i]);
            known.push_back(values[i]);
        }
    if (at.size() < 4)
        return {};
    const std::size_t steps = std::min<std::size_t>(times.size() - 1, 1 << 16);
    const double step = (times.back() - times.front()) / static_cast<double>(steps);
    const auto valueAt = [&](std::size_t i) {
        return Stencil(at, std::clamp(times.front() + step * static_cast<double>(i), at.front(), at.back())).of(known);
    };
    Vector changes(std::bit_ceil(4 * steps));
    for (std::size_t i = 0; i < steps; ++i) {
        const double left = std::min(1.0, 10 * (1 - static_cast<double>(i) / static_cast<double>(steps)));
        changes[i] = (valueAt(i + 1) - valueAt(i)) * std::pow(std::sin(left * std::numbers::pi / 2), 2);
    }
    Spectrum spectrum;
    Eigen::FFT<double>().fwd(spectrum.values, changes);
    spectrum.values.resize(changes.size() / 2);
    for (std::size_t k = 0; k < spectrum.values.size(); ++k)
        spectrum.frequencies.push_back(static_cast<double>(k) / (step * static_cast<double>(changes.size())));
    return spectrum;
}

/// The phase by which the second lags, through whole turns. At `peak` it is near what their best alignment gives.
Vector lagsBetween(const Spectrum& near, const Spectrum& far, std::size_t peak) {
    const std::size_t count = near.values.size();
    ComplexVector cross(2 * count);
    for (std::size_t k = 0; k < count; ++k)
        cross[k] = far.values[k] * std::conj(near.values[k]);
    ComplexVector correlation;
    Eigen::FFT<double>().inv(correlation, cross);
    const auto best =
        std::ranges::max_element(correlation, {}, [](Complex value) { return value.real(); }) - correlation.begin();
    const double share = std::remainder(static_cast<double>(best) / static_cast<double>(2 * count), 1);
    Vector lags(count);
    const auto follow = [&](std::size_t k, double expected) {
        lags[k] = expected + std::remainder(-std::arg(cross[k]) - expected, fullTurn);
    };
    follow(peak, fullTurn * share * static_cast<double>(peak));
    for (std::size_t k = peak + 1; k < count; ++k)
        follow(k, lags[k - 1]);
    for (std::size_t k = peak; k > 0; --k)
        follow(k - 1, lags[k]);
    return lags;
}

/// The k of logarithms that fall as -i k r. The noise of each is in inverse proportion to its amplitude.
Complex wavenumberOf(const Vector& distances, const ComplexVector& logarithms, const Vector& weights) {
    const double middle = dot(weights, distances) / std::reduce(weights.begin(), weights.end());
    Complex along;
    double square = 0;
    for (std::size_t i = 0; i < distances.size(); ++i) {
        along += weights[i] * (distances[i] - middle) * logarithms[i];
        square += weights[i] * std::pow(distances[i] - middle, 2);
    }
    return Complex(0, 1) * along / square;
}

/// A ring spreads as a Hankel function: as the root of r, and nearer its source by the next terms of that series.
Complex ringWavenumberOf(const Vector& distances, const ComplexVector& logarithms, const Vector& weights) {
    Complex k;
    for (int round = 0; round < 4; ++round) {
        ComplexVector plain = logarithms;
        for (std::size_t i = 0; i < distances.size(); ++i) {
            const Complex z = k * distances[i];
            plain[i] += std::log(distances[i]) / 2;
            if (std::abs(z) > 1)
                plain[i] -= std::log(1.0 + Complex(0, 1) / (8.0 * z) - 9.0 / (256.0 * z * z));
        }
        k = wavenumberOf(distances, plain, weights);
    }
    return k;
}

} // namespace

Spectrum spectrumOf(const Vector& times, const Vector& values) {
    Spectrum spectrum = rateSpectrumOf(times, values);
    for (std::size_t k = 1; k < spectrum.values.size(); ++k) {
        const double step = 1 / (2 * spectrum.frequencies[1] * static_cast<double>(spectrum.values.size()));
        const double omega = fullTurn * spectrum.frequencies[k];
        spectrum.values[k] *= std::polar(step, -omega * times.front()) / (std::polar(1.0, omega * step) - 1.0);
    }
    if (!spectrum.values.empty())
        spectrum.values[0] = std::nan("");
    return spectrum;
}

Dispersion dispersionOf(TraceRow row, bool cylindrical) {
    std::map<double, Spectrum> byDistance;
    for (std::size_t i = 0; i < row.traces.size(); ++i)
        if (Spectrum spectrum = rateSpectrumOf(row.times, row.traces[i]);
            std::ranges::any_of(spectrum.values, [](Complex value) { return std::abs(value) > 0; }) &&
            (!cylindrical || row.distances[i] > 0))
            byDistance.emplace(row.distances[i], std::move(spectrum));
    if (byDistance.size() < 2)
        return {};
    Vector distances;
    std::vector<Spectrum> spectra;
    for (auto& [distance, spectrum] : byDistance) {
        distances.push_back(distance);
        spectra.push_back(std::move(spectrum));
    }
    // What neighbours have in common is the wave. A rate would let the noise of high frequencies outweigh it.
    const std::size_t count = spectra.front().values.size();
    Vector strength(count);
    for (std::size_t k = 1; k < count; ++k) {
        double weakest = std::numeric_limits<double>::infinity();
        for (const Spectrum& spectrum : spectra)
            weakest = std::min(weakest, std::abs(spectrum.values[k]));
        strength[k] = weakest / std::sqrt(static_cast<double>(k + 4));
    }
    const auto peak = static_cast<std::size_t>(std::ranges::max_element(strength) - strength.begin());
    // A record cannot tell of less than a cycle or so in its length.
    const double lowest = 1.5 / (row.times.back() - row.times.front());
    std::size_t low = peak;
    std::size_t high = peak;
    while (low > 1 && strength[low - 1] > weakestShare * strength[peak])
        --low;
    while (high + 1 < count && strength[high + 1] > weakestShare * strength[peak])
        ++high;

    std::vector<Vector> lags;
    for (std::size_t i = 1; i < spectra.size(); ++i)
        lags.push_back(lagsBetween(spectra[i - 1], spectra[i], peak));
    Dispersion dispersion;
    for (std::size_t k = low; k <= high; k += 1 + (high - low) / mostWaveFrequencies) {
        ComplexVector logarithms;
        Vector weights;
        double lag = 0;
        for (std::size_t i = 0; i < spectra.size(); ++i) {
            lag += i > 0 ? lags[i - 1][k] : 0;
            logarithms.emplace_back(std::log(std::abs(spectra[i].values[k])), -lag);
            weights.push_back(std::norm(spectra[i].values[k] / spectra[0].values[k]));
        }
        const Complex wavenumber = (cylindrical ? ringWavenumberOf : wavenumberOf)(distances, logarithms, weights);
        if (const double frequency = spectra[0].frequencies[k]; frequency >= lowest) {
            dispersion.frequencies.push_back(frequency);
            dispersion.speeds.push_back(fullTurn * frequency / std::abs(wavenumber.real()));
            // The wave may run either way along the row.
            dispersion.attenuations.push_back(wavenumber.real() < 0 ? wavenumber.imag() : -wavenumber.imag());
        }
    }
    return dispersion;
}

Dispersion dispersionOf(const Case& model, std::size_t material, int dimension, bool shear, const Vector& frequencies) {
    const Material& own = model.materials[material];
    const std::optional<IsotropicPoint> point = isotropicPoint(own);
    if (!point && dimension > 1)
        return {};
    Dispersion dispersion{frequencies};
    for (const double frequency : frequencies) {
        const double omega = fullTurn * frequency;
        Complex modulus =
            dimension == 1 ? materialPoint(own).complexModulus(omega) : point->shear.complexModulus(omega);
        if (dimension > 1 && !shear) {
            const Complex lambda = point->bulk.complexModulus(omega) - 2.0 / 3 * modulus;
            const bool thin = dimension == 2 && model.plane == Plane::Stress;
            modulus = 2.0 * modulus + (thin ? 2.0 * lambda * modulus / (lambda + 2.0 * modulus) : lambda);
        }
        const Complex wavenumber = omega * std::sqrt(own.density / modulus);
        dispersion.speeds.push_back(omega / wavenumber.real());
        dispersion.attenuations.push_back(-wavenumber.imag());
    }
    return dispersion;
}

std::string dispersionCsv(const Dispersion& dispersion, double density, bool shear) {
    Csv csv;
    csv.add("Frequency (Hz)")
        .add(shear ? "Shear wave speed (m/s)" : "Phase speed (m/s)")
        .add("Attenuation (1/m)")
        .add("Density (kg/m³)")
        .endRow();
    for (std::size_t i = 0; i < dispersion.frequencies.size(); ++i)
        csv.addRow(std::array{dispersion.frequencies[i], dispersion.speeds[i], dispersion.attenuations[i], density});
    return csv.text();
}

} // namespace fracvisco
