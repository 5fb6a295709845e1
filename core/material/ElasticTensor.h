#pragma once

#include "core/base/ParameterSpec.h"

#include <array>
#include <string>
#include <vector>

namespace fracvisco {

enum class Plane { Strain, Stress, Axisymmetric };

/// Components of stress in Voigt order: xx; xx yy xy; or xx yy zz yz xz xy. A ring has xx yy xy zz, where zz is the
/// hoop.
constexpr int voigtSize(int dimension, Plane plane = Plane::Strain) {
    return dimension * (dimension + 1) / 2 + (dimension == 2 && plane == Plane::Axisymmetric ? 1 : 0);
}

/// Whether the body is a bar or a thin plate, which carries no stress across itself.
constexpr bool hasFreeFaces(int dimension, Plane plane) {
    return dimension == 1 || (dimension == 2 && plane == Plane::Stress);
}

/// The place of tensor component (i, j) in Voigt order.
constexpr int voigtIndex(int dimension, int i, int j) {
    return i == j ? i : (dimension == 2 ? 2 : 6 - i - j);
}

/// D for a body of one dimension: stress = matrix * strain, in Voigt order with engineering shear.
struct ElasticTensor {
    int dimension = 0;
    std::array<std::array<double, 6>, 6> matrix{};
    /// In plane strain, stress zz = outOfPlane . strain, or NaN if the kind of tensor does not tell it. Otherwise zero.
    std::array<double, 3> outOfPlane{};
    Plane plane = Plane::Strain;

    int size() const { return voigtSize(dimension, plane); }
};

struct TensorKind : KindSpec {
    /// Takes values already within their ranges. Throws InputError, with the bare key, if they conflict.
    ElasticTensor (*make)(const ParameterValues&, int dimension, Plane) = nullptr;
};

const std::vector<TensorKind>& tensorKinds();

/// Throws InputError for an unknown name.
const TensorKind& tensorKind(const std::string& name);

/// Throws InputError, with a bare or empty key, unless the result is symmetric and positive definite.
ElasticTensor makeTensor(const std::string& kind, const ParameterValues& values, int dimension, Plane plane);

/// Stress is lambda times the volume strain, plus 2 mu times the strain. It need not be definite.
ElasticTensor lameTensor(double lambda, double mu, int dimension, Plane plane);

/// The shear stiffness of the slowest wave along the axes and between them.
double softestStiffness(const ElasticTensor& tensor);

/// Pressure over the loss of volume, under a stress that is the same along each axis that the body can strain along.
double volumeStiffness(const ElasticTensor& tensor);

struct BulkAndShear {
    double bulk = 0;
    double shear = 0;
};

/// The moduli of the kind "isotropic", from any of its pairs of constants. Throws as makeTensor does.
BulkAndShear bulkAndShear(const ParameterValues& values);

/// Stress over strain in a slender bar along x: Young's modulus, if isotropic. Throws as makeTensor does.
double axialModulus(const std::string& kind, const ParameterValues& values);

} // namespace fracvisco
