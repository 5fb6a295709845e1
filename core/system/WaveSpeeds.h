#pragma once

#include "core/model/Case.h"
#include <functional>

namespace fracvisco {

struct WaveSpeeds {
    double pressure = 0;
    double shear = 0;
};

/// At an angular frequency.
WaveSpeeds waveSpeeds(const Material& material, const ElasticTensor& tensor, double omega);

/// The angular frequency at which waves of this speed have this length. `speedAt` grows no faster than its root.
double frequencyOfWavelength(double wavelength, const std::function<double(double)>& speedAt);

} // namespace fracvisco
