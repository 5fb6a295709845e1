#pragma once

namespace fracvisco {

/// E(x) = the sum over k of x^k / Gamma(alpha k + beta), for 0 < alpha <= 1, 0 < beta <= 150 and x <= 0; NaN for other
/// arguments. The work is the same for every argument. For beta >= alpha >= 0.001 the relative error is below 1e-10.
double mittagLeffler(double alpha, double beta, double x);

} // namespace fracvisco
