#include "core/model/TimeScales.h"
#include "core/mesh/PointMath.h"

#include <numbers>

#include <numbers>

namespace fracvisco {

double wavelengthAt(double frequency, const Material& material, const ElasticTensor& tensor) {
    const double modulus = std::abs(material.law->modulus({0, 2 * std::numbers::pi * frequency}));
    return std::sqrt(modulus * softestStiffness(tensor) / material.density) / frequency;
}

double typicalFrequency(const Case& model, const Mesh& mesh) {
    const BoundingBox box = boundingBox(mesh);
    const double wanted = 2 * length(difference(box.high, box.low));
    double slowest = std::numeric_limits<double>::infinity();
    for (const Material& material : model.materials) {
        const ElasticTensor tensor =
            makeTensor(material.tensorKind, material.tensorValues, mesh.dimension, model.plane);
        // Speed grows no faster than the root of frequency, so each round at least halves the error of the logarithm.
        double frequency = 1;
        for (int round = 0; round < 30; ++round)
            frequency *= wavelengthAt(frequency, material, tensor) / wanted;
        slowest = std::min(slowest, frequency);
    }
    return 2 * std::numbers::pi * slowest;
}

std::array<double, 2> ratesOf(const Case& model, const Mesh& mesh) {
    if (model.analysis == Analysis::Time)
        return {1 / model.time.end, 1 / model.time.step()};
    if (model.analysis == Analysis::Frequency)
        return {2 * std::numbers::pi * std::ranges::min(model.frequency.values),
                2 * std::numbers::pi * std::ranges::max(model.frequency.values)};
    // Modes are not known beforehand. A mass on a mount is slower than the body's waves, and a thin layer quicker.
    const double typical = typicalFrequency(model, mesh);
    return {typical / 30, 30 * typical};
}

} // namespace fracvisco
