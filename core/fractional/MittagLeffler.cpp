#include "core/fractional/MittagLeffler.h"

#include "core/fractional/InverseLaplace.h"

#include <cmath>
#include <limits>

namespace fracvisco {
namespace {

std::complex<double> expMinusOne(std::complex<double> z) {
    const double rise = std::expm1(z.real());
    const double sine = std::sin(z.imag() / 2);
    const double cosine = std::cos(z.imag() / 2);
    return {rise - 2 * sine * sine * (1 + rise), 2 * sine * cosine * (1 + rise)};
}

} // namespace

// E(x) is the inverse transform of s^(alpha - beta) / (s^alpha - x) at time 1.
double mittagLeffler(double alpha, double beta, double x) {
    if (!(alpha > 0 && alpha <= 1 && beta > 0 && beta <= 150 && x <= 0))
        return std::numeric_limits<double>::quiet_NaN();
    if (x == 0)
        return 1 / std::tgamma(beta);
    if (std::isinf(x))
        return 0;
    if (beta > 1) {
        const auto transform = [=](std::complex<double> s) {
            const std::complex<double> logarithm = std::log(s);
            return std::exp((alpha - beta) * logarithm) / (std::exp(alpha * logarithm) - x);
        };
        return invertLaplace(transform, 1, beta);
    }
    // As alpha nears beta, the tail in 1 / x fades and E is far smaller than its transform. So exp(x) is taken out,
    // and what remains is written without cancellation.
    const auto remainder = [=](std::complex<double> s) {
        const std::complex<double> logarithm = std::log(s);
        const std::complex<double> power = std::exp(alpha * logarithm);
        return (power / (power - x) * expMinusOne((1 - beta) * logarithm) -
                x / (power - x) * expMinusOne((alpha - beta) * logarithm)) /
               (s - x);
    };
    return std::exp(x) + invertLaplace(remainder, 1);
}

} // namespace fracvisco
