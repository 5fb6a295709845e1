#pragma once

#include "core/results/Results.h"

#include "core/linalg/ComplexVectors.h"

namespace fracvisco {

/// The Fourier transform of a record, at frequencies in Hz from 0 up. At 0 it is NaN.
struct Spectrum {
    Vector frequencies;
    ComplexVector values;
};

/// A record that has not come to rest is taken to stay at its last value, so that its end makes no false ripples.
Spectrum spectrumOf(const Vector& times, const Vector& values);

/// Records of one wave at places along its way.
struct TraceRow {
    Vector times;
    Vector distances; ///< From the source, for cylindrical spreading; otherwise from anywhere on the line.
    std::vector<Vector> traces;
};

struct Dispersion {
    Vector frequencies;  ///< In Hz: those that the wave carries to the end of the row.
    Vector speeds;       ///< Of its crests.
    Vector attenuations; ///< In nepers per metre.
};

/// From the slopes of the phase and of the logarithm of the amplitude along the row. The records must end before an
/// echo comes. Empty without two places that the wave reaches.
Dispersion dispersionOf(TraceRow row, bool cylindrical);

/// The same of a plane wave in a material: along a bar, or else of shear or pressure. Empty unless it is isotropic.
Dispersion dispersionOf(const Case& model, std::size_t material, int dimension, bool shear, const Vector& frequencies);

/// With the density, so that the lab can fit a law to it.
std::string dispersionCsv(const Dispersion& dispersion, double density, bool shear);

} // namespace fracvisco
