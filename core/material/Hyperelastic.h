#pragma once

#include "core/base/ParameterSpec.h"

#include <Eigen/Core>

namespace fracvisco {

/// The energy of a change of shape, for a shear modulus of 1 at small strain. One form holds every model: Ogden's sum
/// w, times 1 + c2 x + c3 x², where x = 2 w is I1 - 3 for the single exponent 2.
struct Hyperelastic {
    std::vector<double> exponents{2};
    std::vector<double> shares{1};
    double c2 = 0;
    double c3 = 0;

    struct Response {
        double energy = 0;
        Eigen::Vector3d stress;    ///< Kirchhoff's, without its mean.
        Eigen::Matrix3d stiffness; ///< Its derivative by the strains.
    };
    /// The strains are the logarithms of the principal stretches. Their sum does not enter.
    Response at(const Eigen::Vector3d& strains) const;
};

struct HyperelasticKind : KindSpec {
    /// Throws InputError, with the bare key, if the values conflict.
    Hyperelastic (*make)(const ParameterValues&) = nullptr;
};

const std::vector<HyperelasticKind>& hyperelasticKinds();
/// Throws InputError for an unknown name.
const HyperelasticKind& hyperelasticKind(const std::string& name);

/// The three tests of rubber, at constant volume.
enum class Stretching { Uniaxial, PureShear, Equibiaxial };
inline constexpr std::array allStretchings{Stretching::Uniaxial, Stretching::PureShear, Stretching::Equibiaxial};

/// "uniaxial", "pure shear" or "equibiaxial".
const char* nameOf(Stretching test);

/// The force over the first area, for a shear modulus of 1.
double nominalStress(const Hyperelastic& model, Stretching test, double stretch);

/// The stretch between 1 and `furthest` at which the model first fails Drucker's criterion, if it does.
std::optional<double> unstableStretch(const Hyperelastic& model, Stretching test, double furthest);

} // namespace fracvisco
