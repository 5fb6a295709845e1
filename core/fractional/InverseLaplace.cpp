#include "core/fractional/InverseLaplace.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fracvisco {

// The trapezoid rule on the parabola s = crossing (1 + i u)^2, after Weideman and Trefethen, Mathematics of
// Computation 76 (2007). It crosses the real axis at the saddle of exp(s) s^-power, so that little cancels.
double invertLaplace(const std::function<std::complex<double>(std::complex<double>)>& transform, double time,
                     double power) {
    const double crossing = std::max(3.0, power);
    const double spacing = 0.14 / std::sqrt(std::max(1.0, power / 2));
    const int nodes = static_cast<int>(std::sqrt(39 / crossing) / spacing) + 1;
    double sum = 0;
    for (int k = nodes; k >= 0; --k) {
        const std::complex<double> root(1, k * spacing);
        const std::complex<double> s = crossing * root * root;
        sum += (k == 0 ? 1 : 2) * (std::exp(s) * root * transform(s / time)).real();
    }
    return sum * crossing * spacing / (std::numbers::pi * time);
}

} // namespace fracvisco
