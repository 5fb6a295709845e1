#include "core/fractional/InverseLaplace.h"
#include "core/fractional/Networks.h"
#include "core/fractional/Spectrum.h"

#include <utility>

namespace fracvisco {
namespace {

class SeriesLaws final : public RelaxationLaw {
public:
    SeriesLaws(double a, std::shared_ptr<const RelaxationLaw> first, double b,
               std::shared_ptr<const RelaxationLaw> second)
        : a_(a), b_(b), first_(std::move(first)), second_(std::move(second)) {}

    double relaxation(double time) const override {
        const auto transform = [&](std::complex<double> s) { return modulusWithoutDashpot(s / time) / s; };
        return std::max(invertLaplace(transform, 1), 0.0); // A fluid's tail is lost in rounding.
    }

    std::complex<double> modulus(std::complex<double> s) const override {
        return inSeries(a_ * first_->modulus(s), b_ * second_->modulus(s));
    }

    /// Two dashpots are taken out by algebra, since at short times nothing would be left of a difference.
    std::complex<double> modulusWithoutDashpot(std::complex<double> s) const override {
        if (viscosity() == 0 || s == 0.0)
            return modulus(s);
        const double one = a_ * first_->viscosity();
        const double other = b_ * second_->viscosity();
        const std::complex<double> oneRest = a_ * first_->modulusWithoutDashpot(s);
        const std::complex<double> otherRest = b_ * second_->modulusWithoutDashpot(s);
        const std::complex<double> sum = (one + other) * s + oneRest + otherRest;
        return s / sum * (other * other * oneRest + one * one * otherRest) / (one + other) + oneRest / sum * otherRest;
    }

    double viscosity() const override { return inSeries(a_ * first_->viscosity(), b_ * second_->viscosity()); }

    /// Beside a law without a dashpot, one that has it is rigid at first.
    double glassy() const override {
        const double one = a_ * first_->viscosity();
        const double other = b_ * second_->viscosity();
        if (viscosity() > 0)
            return (other * other * a_ * first_->glassy() + one * one * b_ * second_->glassy()) /
                   std::pow(one + other, 2);
        return 1 / ((one > 0 ? 0 : 1 / (a_ * first_->glassy())) + (other > 0 ? 0 : 1 / (b_ * second_->glassy())));
    }

    /// At the shortest times, the one that stiffens less takes all the strain.
    double order() const override { return std::min(first_->order(), second_->order()); }

    double convolvePower(double power, double time) const override { return convolveByTransform(*this, power, time); }

    RelaxationSpectrum spectrum(double step, double end, double tolerance) const override {
        // The relative error of a series is at most the square root of 2 times that of its parts.
        RelaxationSpectrum fine = combined(step, end, 0.1 * tolerance);
        const double dashpot = std::exchange(fine.dashpot, 0);
        RelaxationSpectrum result = sumOfExponentials(std::move(fine))->spectrum(step, end, 0.85 * tolerance);
        result.dashpot += dashpot;
        return result;
    }

    ConvolutionWeights convolutionWeights(double step, int steps) const override {
        ConvolutionWeights weights = spectrumWeights(combined(step, step * std::max(steps, 1), 0), step, steps);
        weights.first[0] = viscosity();
        return weights;
    }

private:
    RelaxationSpectrum combined(double step, double end, double tolerance) const {
        return spectraInSeries(scaledSpectrum(a_, first_->spectrum(step, end, tolerance)),
                               scaledSpectrum(b_, second_->spectrum(step, end, tolerance)));
    }

    double a_;
    double b_;
    std::shared_ptr<const RelaxationLaw> first_;
    std::shared_ptr<const RelaxationLaw> second_;
};

} // namespace

std::shared_ptr<const RelaxationLaw> lawsInSeries(double a, std::shared_ptr<const RelaxationLaw> first, double b,
                                                  std::shared_ptr<const RelaxationLaw> second) {
    return std::make_shared<SeriesLaws>(a, std::move(first), b, std::move(second));
}

} // namespace fracvisco
