// In series, two moduli A and B give A B / (A + B), whose poles are the roots of A + B. On the negative axis s = -x
// that sum falls from each of its poles to the next, so one root lies between them. A root may be closer to a pole than
// rounding can tell, so it is kept as an offset from the nearer one, as in a secular equation.
#include "core/fractional/Networks.h"
#include "core/fractional/Spectrum.h"

#include <bit>
#include <cstdint>
#include <numeric>

namespace fracvisco {
namespace {

struct OffsetRate {
    double origin;
    double offset;

    double rate() const { return origin + offset; }
    double above(double pole) const { return (origin - pole) + offset; }
};

/// A modulus at s = -x.
struct AxisValue {
    double value = 0;
    double size = 0;  ///< The sum of the sizes of its terms, which bounds its rounding.
    double slope = 0; ///< x dG/ds.
};

AxisValue onNegativeAxis(const RelaxationSpectrum& spectrum, const OffsetRate& x) {
    const double viscous = spectrum.dashpot * x.rate();
    AxisValue sum{spectrum.spring - viscous, std::abs(spectrum.spring) + viscous, viscous};
    for (std::size_t j = 0; j < spectrum.rates.size(); ++j) {
        const double distance = x.above(spectrum.rates[j]);
        const double term = spectrum.weights[j] * (x.rate() / distance);
        sum.value += term;
        sum.size += std::abs(term);
        sum.slope += term * (spectrum.rates[j] / distance);
    }
    return sum;
}

/// The root of a falling function between two poles, of which the upper may be infinite.
template <class Function>
OffsetRate rootBetween(const Function& falling, double lower, double upper) {
    const double reach = std::isinf(upper) ? 1e250 : (upper - lower) / 2;
    const bool nearUpper = !std::isinf(upper) && falling({lower, reach}) > 0;
    const auto at = [&](std::uint64_t bits) {
        const auto distance = std::bit_cast<double>(bits);
        return nearUpper ? OffsetRate{upper, -distance} : OffsetRate{lower, distance};
    };
    // Positive doubles are ordered as their bits are, so halving those finds any offset to its last digit.
    std::uint64_t inner = 0;
    auto outer = std::bit_cast<std::uint64_t>(reach);
    while (outer - inner > 1) {
        const std::uint64_t middle = std::midpoint(inner, outer);
        ((falling(at(middle)) > 0) == nearUpper ? outer : inner) = middle;
    }
    return at(outer);
}

} // namespace

RelaxationSpectrum scaledSpectrum(double factor, RelaxationSpectrum spectrum) {
    spectrum.spring *= factor;
    spectrum.dashpot *= factor;
    for (double& weight : spectrum.weights)
        weight *= factor;
    return spectrum;
}

RelaxationSpectrum spectraInSeries(const RelaxationSpectrum& first, const RelaxationSpectrum& second) {
    RelaxationSpectrum series{inSeries(first.spring, second.spring), inSeries(first.dashpot, second.dashpot)};
    const auto addTerm = [&](double weight, double rate) {
        if (weight > 0) {
            series.weights.push_back(weight);
            series.rates.push_back(rate);
        }
    };
    const auto sum = [&](const OffsetRate& x) {
        return onNegativeAxis(first, x).value + onNegativeAxis(second, x).value;
    };
    const auto addRoot = [&](double lower, double upper) {
        const OffsetRate root = rootBetween(sum, lower, upper);
        const AxisValue one = onNegativeAxis(first, root);
        const AxisValue other = onNegativeAxis(second, root);
        const double value = one.size < other.size ? one.value : other.value; // They differ only in sign.
        addTerm(value * (value / (one.slope + other.slope)), root.rate());
    };

    std::map<double, std::pair<double, double>> poles;
    for (std::size_t j = 0; j < first.rates.size(); ++j)
        poles[first.rates[j]].first += first.weights[j];
    for (std::size_t j = 0; j < second.rates.size(); ++j)
        poles[second.rates[j]].second += second.weights[j];

    double lower = 0;
    double glassy = first.spring + second.spring;
    bool startsPositive = glassy > 0;
    for (const auto& [rate, weights] : poles) {
        if (startsPositive)
            addRoot(lower, rate);
        addTerm(inSeries(weights.first, weights.second), rate);
        glassy += weights.first + weights.second;
        lower = rate;
        startsPositive = true;
    }
    if (startsPositive && (first.dashpot + second.dashpot > 0 || glassy < 0))
        addRoot(lower, std::numeric_limits<double>::infinity());
    return series;
}

} // namespace fracvisco
