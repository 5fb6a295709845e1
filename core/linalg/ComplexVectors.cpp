#include "core/linalg/ComplexVectors.h"
#include "core/base/Simd.h"

namespace fracvisco {
namespace {

FRACVISCO_SIMD void addPairs(double re, double im, const double* x, double* y, std::size_t count) {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
        y[2 * i] += re * x[2 * i] - im * x[2 * i + 1];
        y[2 * i + 1] += re * x[2 * i + 1] + im * x[2 * i];
    }
}

FRACVISCO_SIMD Complex dotPairs(const double* x, const double* y, std::size_t count) {
    double re = 0;
    double im = 0;
#pragma omp simd reduction(+ : re, im)
    for (std::size_t i = 0; i < count; ++i) {
        re += x[2 * i] * y[2 * i] - x[2 * i + 1] * y[2 * i + 1];
        im += x[2 * i] * y[2 * i + 1] + x[2 * i + 1] * y[2 * i];
    }
    return {re, im};
}

} // namespace

void addScaled(Complex factor, std::span<const Complex> x, std::span<Complex> y) {
    addPairs(factor.real(), factor.imag(), reinterpret_cast<const double*>(x.data()),
             reinterpret_cast<double*>(y.data()), y.size());
}

void multiply(std::span<Complex> x, Complex factor) {
    for (Complex& entry : x)
        entry *= factor;
}

Complex dot(std::span<const Complex> x, std::span<const Complex> y) {
    return dotPairs(reinterpret_cast<const double*>(x.data()), reinterpret_cast<const double*>(y.data()), x.size());
}

Phasor<Vector> partsOf(std::span<const Complex> x) {
    Phasor<Vector> parts{Vector(x.size()), Vector(x.size())};
    for (std::size_t i = 0; i < x.size(); ++i) {
        parts.re[i] = x[i].real();
        parts.im[i] = x[i].imag();
    }
    return parts;
}

ComplexVector joinedParts(const Phasor<Vector>& x) {
    ComplexVector joined(x.re.size());
    for (std::size_t i = 0; i < joined.size(); ++i)
        joined[i] = {x.re[i], x.im[i]};
    return joined;
}

} // namespace fracvisco
