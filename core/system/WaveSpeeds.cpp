#include "core/system/WaveSpeeds.h"
#include "core/system/MaterialTerms.h"

#include <numbers>

namespace fracvisco {

WaveSpeeds waveSpeeds(const Material& material, const ElasticTensor& tensor, double omega) {
    double longitudinal = 0;
    for (int axis = 0; axis < tensor.dimension; ++axis) {
        std::complex<double> sum = 0;
        for (const MaterialTerm& term : termsOf(material, tensor))
            sum += term.tensor.matrix[axis][axis] * term.law->modulus({0, omega});
        longitudinal = std::max(longitudinal, std::abs(sum));
    }
    const double shear =
        tensor.dimension == 1 ? longitudinal : softestStiffness(tensor) * std::abs(material.law->modulus({0, omega}));
    return {std::sqrt(longitudinal / material.density), std::sqrt(std::min(shear, longitudinal) / material.density)};
}

double frequencyOfWavelength(double wavelength, const std::function<double(double)>& speedAt) {
    double omega = 1;
    for (int round = 0; round < 30; ++round)
        omega = 2 * std::numbers::pi * speedAt(omega) / wavelength;
    return omega;
}

} // namespace fracvisco
