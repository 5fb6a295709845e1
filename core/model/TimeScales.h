#pragma once

#include "core/mesh/Mesh.h"
#include "core/model/Case.h"

namespace fracvisco {

/// 2 pi / |k| of a shear wave at a frequency in Hz. For a heavily damped wave it measures the decay too.
double wavelengthAt(double frequency, const Material& material, const ElasticTensor& tensor);

/// The angular frequency at which half a shear wave spans the body, in its slowest material.
double typicalFrequency(const Case& model, const Mesh& mesh);

/// The slowest and the quickest that an analysis feels, in radians a second.
std::array<double, 2> ratesOf(const Case& model, const Mesh& mesh);

} // namespace fracvisco
