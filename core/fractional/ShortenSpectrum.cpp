// Rational Gauss-Lobatto quadrature of a relaxation spectrum. With a and b the ends of the band,
//
//     G(s) = (the straight line through G(a) and G(b)) - (s - a)(s - b) sum of nu / (s + r),
//     nu = g r / ((r + a)(r + b)).
//
// Projecting the rates on the space of 1 / (r + shift), for n shifts spread over the band, gives n positive terms that
// match the last sum and its slope at every shift. The line then gives a spring and a dashpot, neither negative.
#include "core/fractional/Spectrum.h"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fracvisco {
namespace {

/// Rates are in units of the middle of the band, so its ends are 1 / reach and reach.
struct ScaledMeasure {
    double unit;
    double reach;
    Eigen::ArrayXd rates;
    Eigen::ArrayXd masses;

    double weightOverMass(double rate) const { return (rate + 1 / reach) * (1 + reach / rate); }
};

ScaledMeasure scaleMeasure(const RelaxationSpectrum& fine, const SpectralBand& band) {
    const auto size = static_cast<Eigen::Index>(fine.rates.size());
    const double reach = std::sqrt(band.fastest / band.slowest);
    ScaledMeasure measure{band.slowest * reach, reach, Eigen::ArrayXd(size), Eigen::ArrayXd(size)};
    for (Eigen::Index j = 0; j < size; ++j) {
        measure.rates[j] = std::clamp(fine.rates[j] / measure.unit, 1e-100, 1e100);
        measure.masses[j] = fine.weights[j] / measure.weightOverMass(measure.rates[j]);
    }
    return measure;
}

/// Even in the logarithm, and crowded a little at the ends of the band as Zolotarev's points are.
double shiftAt(int k, int count, double reach) {
    const double place = (2.0 * k + 1 - count) / count;
    const double half = std::log(reach);
    return std::exp(place * half - std::copysign(0.7 * std::pow(std::abs(place), half / 0.75), place));
}

/// Orthonormal columns; fewer than `count` if they already span the whole measure.
Eigen::MatrixXd rationalBasis(const ScaledMeasure& measure, int count) {
    Eigen::MatrixXd basis(measure.rates.size(), count);
    double shift = shiftAt(0, count, measure.reach);
    Eigen::VectorXd next = (measure.masses * (measure.rates + 1)).sqrt() / (measure.rates + shift);
    for (int k = 0; k < count; ++k) {
        const double before = next.norm();
        for (int pass = 0; pass < 2; ++pass)
            for (int j = 0; j < k; ++j)
                next -= basis.col(j).dot(next) * basis.col(j);
        const double after = next.norm();
        if (!(after > 1e-14 * before))
            return basis.leftCols(k);
        basis.col(k) = next / after;
        const double following = shiftAt(k + 1, count, measure.reach);
        next = basis.col(k).array() * (measure.rates - shift) / (measure.rates + following);
        shift = following;
    }
    return basis;
}

RelaxationSpectrum gaussRule(const ScaledMeasure& measure, int count) {
    const Eigen::MatrixXd basis = rationalBasis(measure, count);
    RelaxationSpectrum rule;
    if (basis.cols() == 0)
        return rule;
    // The eigenvalues are r / (r + 1), which lie between 0 and 1 however far the rates spread.
    const Eigen::MatrixXd mapped = (measure.rates / (measure.rates + 1)).matrix().asDiagonal() * basis;
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> ritz(basis.transpose().lazyProduct(mapped).eval());
    const Eigen::VectorXd source = (measure.masses / (measure.rates + 1)).sqrt();
    const Eigen::VectorXd projected = basis.transpose().lazyProduct(source);
    for (Eigen::Index j = 0; j < basis.cols(); ++j) {
        const double place = ritz.eigenvalues()[j];
        if (place <= 0 || place >= 1)
            continue;
        const double rate = place / (1 - place);
        const double share = ritz.eigenvectors().col(j).dot(projected);
        rule.weights.push_back(share * share / (1 - place) * measure.weightOverMass(rate));
        rule.rates.push_back(rate * measure.unit);
    }
    return rule;
}

/// Drops the terms that a spring and a dashpot can stand in for.
RelaxationSpectrum pruned(const RelaxationSpectrum& rule, const ComplexModulus& exact, const SpectralBand& band) {
    RelaxationSpectrum kept;
    for (std::size_t j = 0; j < rule.rates.size(); ++j) {
        const double nearest = std::clamp(rule.rates[j], band.slowest, band.fastest);
        const double ratio = std::min(rule.rates[j] / nearest, nearest / rule.rates[j]);
        const double effect = rule.weights[j] * (rule.rates[j] > nearest ? ratio * ratio : ratio);
        if (effect > 0.02 * band.tolerance * exact(nearest).real()) {
            kept.weights.push_back(rule.weights[j]);
            kept.rates.push_back(rule.rates[j]);
        }
    }
    completeSpectrum(kept, exact, band);
    return kept;
}

struct ModulusSample {
    std::complex<double> s;
    std::complex<double> modulus;
};

/// On the line Re s = 1 / end: in a run of that length, no oscillation is purer than this.
std::vector<ModulusSample> sampleModulus(const ComplexModulus& exact, const SpectralBand& band) {
    std::vector<ModulusSample> samples;
    const double span = std::log(4 * band.highestFrequency / band.slowest);
    const int count = static_cast<int>(span * 6);
    for (int k = 0; k <= count; ++k) {
        const std::complex<double> s(band.slowest, band.highestFrequency * std::exp(-span * k / count));
        samples.push_back({s, exact(s)});
    }
    return samples;
}

double largestError(const RelaxationSpectrum& spectrum, const std::vector<ModulusSample>& samples) {
    double largest = 0;
    for (const auto& [s, modulus] : samples)
        largest = std::max(largest, std::norm(spectrumModulus(spectrum, s) / modulus - 1.0));
    return std::sqrt(largest);
}

/// The error that a spring and a dashpot alone would make, roughly: sin(pi alpha) for a power law.
double memoryStrength(const std::vector<ModulusSample>& samples) {
    double sum = 0;
    for (const ModulusSample& sample : samples) {
        const double order = std::clamp(std::arg(sample.modulus) / std::arg(sample.s), 0.0, 1.0);
        sum += std::sin(std::numbers::pi * order);
    }
    return sum / static_cast<double>(samples.size());
}

} // namespace

RelaxationSpectrum shortenSpectrum(const RelaxationSpectrum& fine, const ComplexModulus& exact,
                                   const SpectralBand& band) {
    if (fine.rates.empty())
        return fine;
    const ScaledMeasure measure = scaleMeasure(fine, band);
    const std::vector<ModulusSample> samples = sampleModulus(exact, band);
    const double termsPerFold = (1.04 * std::log(band.fastest / band.slowest) + 1.3) / std::pow(std::numbers::pi, 2);
    const auto termsToMend = [&](double error) {
        return static_cast<int>(std::ceil(termsPerFold * std::log(std::max(1.001, error / band.tolerance))));
    };

    RelaxationSpectrum best;
    double bestError = std::numeric_limits<double>::infinity();
    int count = termsToMend(4 * memoryStrength(samples));
    for (int attempt = 0; attempt < 8 && bestError > band.tolerance; ++attempt) {
        count = std::min(count, static_cast<int>(fine.rates.size()));
        RelaxationSpectrum rule = pruned(gaussRule(measure, count), exact, band);
        const double error = 1.1 * largestError(rule, samples); // It may peak between the samples.
        count += termsToMend(std::min(error, 1.0));
        if (error < bestError) {
            best = std::move(rule);
            bestError = error;
        }
    }
    // Over a very wide band, rounding sets a floor that the long list does not have.
    return bestError <= std::max(band.tolerance, 1e-11) ? best : fine;
}

} // namespace fracvisco
