#pragma once

#include <complex>
#include <functional>

namespace fracvisco {

/// f(time) from its Laplace transform, which must be analytic off the negative real axis and grow no faster than
/// s^-power towards 0. The error is about 1e-14 of the size of s F(s) near s = 1 / time, from about 30 values of F.
double invertLaplace(const std::function<std::complex<double>(std::complex<double>)>& transform, double time,
                     double power = 1);

} // namespace fracvisco
