// G(s) / s of a relaxing material is b' inverse(K + s M) b, for some springs K and dashpots M. Its values alone give
// the projections of K and M on the responses at the sampled s, which are Loewner's matrices (Mayo and Antoulas, 2007).
// Their eigenvalues are the rates of a spectrum that has no negative weight, and matches G at every sample.
#include "core/fractional/Spectrum.h"

#include "core/base/Error.h"
#include "core/linalg/Dense.h"

#include <Eigen/QR>
#include <fmt/format.h>
#include <numbers>

namespace fracvisco {
namespace {

// Rates are in units of the middle of the band. Each response has the size 1 in K + M.
struct LoewnerPencil {
    Eigen::MatrixXcd springs;
    Eigen::MatrixXcd both;
    Eigen::VectorXcd source;
};

LoewnerPencil loewnerPencil(const Eigen::VectorXcd& s, const Eigen::VectorXcd& modulus) {
    const Eigen::Index count = s.size();
    LoewnerPencil pencil{Eigen::MatrixXcd(count, count), Eigen::MatrixXcd(count, count), modulus.cwiseQuotient(s)};
    for (Eigen::Index i = 0; i < count; ++i)
        for (Eigen::Index j = 0; j < count; ++j) {
            const std::complex<double> apart = s[i] - std::conj(s[j]);
            pencil.springs(i, j) = (modulus[i] - std::conj(modulus[j])) / apart;
            pencil.both(i, j) = pencil.springs(i, j) - (pencil.source[i] - std::conj(pencil.source[j])) / apart;
        }
    const Eigen::VectorXd scales = pencil.both.diagonal().cwiseAbs().cwiseSqrt().cwiseInverse();
    return {scales.asDiagonal() * pencil.springs * scales.asDiagonal(),
            scales.asDiagonal() * pencil.both * scales.asDiagonal(), scales.asDiagonal() * pencil.source};
}

// By Gram and Schmidt, always taking the response that has most left. The columns mix the responses.
Eigen::MatrixXcd orthonormalMixtures(const Eigen::MatrixXcd& gram) {
    const Eigen::Index count = gram.rows();
    Eigen::MatrixXcd mixtures(count, count);
    Eigen::MatrixXcd factor(count, count);
    Eigen::VectorXd left = gram.diagonal().real();
    for (Eigen::Index k = 0; k < count; ++k) {
        Eigen::Index next = 0;
        // Less is the rounding of the samples.
        if (!(left.maxCoeff(&next) > 1e-13))
            return mixtures.leftCols(k);
        const Eigen::VectorXcd shares = factor.row(next).head(k).adjoint();
        factor.col(k) = (gram.col(next) - factor.leftCols(k).lazyProduct(shares)) / std::sqrt(left[next]);
        mixtures.col(k) =
            (Eigen::VectorXcd::Unit(count, next) - mixtures.leftCols(k).lazyProduct(shares)) / std::sqrt(left[next]);
        left -= factor.col(k).cwiseAbs2();
        left[next] = 0;
    }
    return mixtures;
}

// A Hermitian matrix as a real one, which has each of its eigenvalues twice.
Eigen::MatrixXd realForm(const Eigen::MatrixXcd& mixtures, const Eigen::MatrixXcd& matrix) {
    const Eigen::MatrixXcd half = matrix.lazyProduct(mixtures);
    const Eigen::MatrixXcd small = mixtures.adjoint().lazyProduct(half);
    Eigen::MatrixXd real(2 * small.rows(), 2 * small.rows());
    real << small.real(), -small.imag(), small.imag(), small.real();
    return (real + real.transpose()) / 2;
}

// Over many decades the pencil loses digits at both ends. Least squares on the weights win most of them back.
void polishWeights(RelaxationSpectrum& spectrum, const Eigen::VectorXcd& s, const Eigen::VectorXcd& modulus) {
    const Eigen::Index count = s.size();
    const auto terms = std::ssize(spectrum.rates);
    Eigen::MatrixXcd shapes(count, terms + 2);
    for (Eigen::Index j = 0; j < terms; ++j)
        shapes.col(j) = s.array() / (s.array() + spectrum.rates[j]);
    shapes.col(terms).setOnes();
    shapes.col(terms + 1) = s;
    shapes = modulus.cwiseInverse().asDiagonal() * shapes;
    const Eigen::VectorXd sizes = shapes.colwise().norm();
    Eigen::MatrixXd system(2 * count + terms + 2, terms + 2);
    system << shapes.real() * sizes.cwiseInverse().asDiagonal(), shapes.imag() * sizes.cwiseInverse().asDiagonal(),
        1e-8 * Eigen::MatrixXd::Identity(terms + 2, terms + 2);
    Eigen::VectorXd weights(terms + 2);
    weights << Eigen::Map<const Eigen::VectorXd>(spectrum.weights.data(), terms), spectrum.spring, spectrum.dashpot;
    // Each round goes as far as no weight turns negative, and drops the first that would.
    for (Eigen::Index round = 0; round < terms + 2; ++round) {
        const Eigen::VectorXcd missing = 1.0 - shapes.lazyProduct(weights).array();
        Eigen::VectorXd wanted(system.rows());
        wanted << missing.real(), missing.imag(), Eigen::VectorXd::Zero(terms + 2);
        const Eigen::VectorXd change = system.householderQr().solve(wanted).cwiseQuotient(sizes);
        double share = 1;
        Eigen::Index dropped = -1;
        for (Eigen::Index j = 0; j < change.size(); ++j)
            if (weights[j] + share * change[j] < 0 && !system.col(j).head(2 * count).isZero(0)) {
                share = -weights[j] / change[j];
                dropped = j;
            }
        weights = (weights + share * change).cwiseMax(0);
        if (dropped < 0)
            break;
        weights[dropped] = 0;
        system.col(dropped).head(2 * count).setZero();
    }
    RelaxationSpectrum polished;
    polished.spring = weights[terms];
    polished.dashpot = weights[terms + 1];
    for (Eigen::Index j = 0; j < terms; ++j)
        if (weights[j] > 0 && !system.col(j).head(2 * count).isZero(0)) {
            polished.weights.push_back(weights[j]);
            polished.rates.push_back(spectrum.rates[j]);
        }
    spectrum = std::move(polished);
}

} // namespace

RelaxationSpectrum fitSpectrum(const ComplexModulus& exact, const SpectralBand& band) {
    const double unit = std::sqrt(band.slowest * band.fastest);
    const double span = std::log(4 * band.fastest / band.slowest);
    const int count = static_cast<int>(3.5 * span) + 8;
    Eigen::VectorXcd s(count);
    Eigen::VectorXcd modulus(count);
    for (int i = 0; i < count; ++i) {
        s[i] = std::complex(0.0, band.slowest / 2 * std::exp(span * i / (count - 1)) / unit);
        modulus[i] = exact(unit * s[i]);
    }
    const LoewnerPencil pencil = loewnerPencil(s, modulus);
    const Eigen::MatrixXcd mixtures = orthonormalMixtures(pencil.both);
    const SymmetricEigen ritz(realForm(mixtures, pencil.springs), realForm(mixtures, pencil.both));
    const Eigen::VectorXcd small = mixtures.adjoint().lazyProduct(pencil.source);
    Eigen::VectorXd source(2 * small.size());
    source << small.real(), small.imag();
    const Eigen::VectorXd shares = ritz.vectors.transpose().lazyProduct(source).cwiseAbs2();

    RelaxationSpectrum fitted;
    for (Eigen::Index j = 0; j < shares.size(); j += 2)
        // What lies beyond is a spring or a dashpot.
        if (const double place = (ritz.values[j] + ritz.values[j + 1]) / 2; place > 1e-15 && place < 1 - 1e-15) {
            fitted.weights.push_back((shares[j] + shares[j + 1]) / (1 - place));
            fitted.rates.push_back(unit * place / (1 - place));
        }
    completeSpectrum(fitted, exact, band);
    polishWeights(fitted, unit * s, modulus);
    fitted = shortenSpectrum(fitted, exact, band);
    for (int i = 0; i < count; ++i)
        if (const std::complex<double> at = band.slowest + unit * s[i];
            at.imag() < band.highestFrequency &&
            !(std::abs(spectrumModulus(fitted, at) / exact(at) - 1.0) < std::max(1e-4, 2 * band.tolerance)))
            throw InputError({}, fmt::format("The law's formula is not that of a material which relaxes: no springs "
                                             "and dashpots give it near {:.3g} Hz.",
                                             at.imag() / (2 * std::numbers::pi)));
    return fitted;
}

} // namespace fracvisco
