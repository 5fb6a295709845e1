#pragma once

#include "core/base/Vectors.h"

#include <complex>

namespace fracvisco {

using Complex = std::complex<double>;
using ComplexVector = std::vector<Complex>;

/// y += factor x
void addScaled(Complex factor, std::span<const Complex> x, std::span<Complex> y);
void multiply(std::span<Complex> x, Complex factor);
/// Without conjugation.
Complex dot(std::span<const Complex> x, std::span<const Complex> y);

/// The real and the imaginary part of something that oscillates.
template <class Part>
struct Phasor {
    Part re;
    Part im;
};

Phasor<Vector> partsOf(std::span<const Complex> x);
ComplexVector joinedParts(const Phasor<Vector>& x);

} // namespace fracvisco
