#pragma once

#include "core/linalg/ComplexVectors.h"
#include "core/reduction/ReducedSystems.h"

namespace fracvisco {

inline Eigen::Map<const Eigen::VectorXcd> asColumn(const ComplexVector& x) {
    return {x.data(), std::ssize(x)};
}

/// The factor of each of Equation::matrices() in s^2 M + the sum of G(s) K.
ComplexVector factorsAt(const Equation& equation, Complex s);
/// y += that sum times x
void addProduct(const MatrixSum& matrices, const ComplexVector& factors, const Phasor<Vector>& x, ComplexVector& y);
/// A positive definite sum that resembles it: the moduli by their sizes at `omega`, and `shift` times the mass.
MatrixSum definiteSum(const Equation& equation, double omega, double shift);

/// That matrix T(s) in a small basis, with one stiffness for each law.
struct Pencil {
    Pencil(const ProjectedOperators& projected, const Equation& equation, Eigen::Index size);

    Eigen::Index size() const { return mass.rows(); }
    /// Without the first `held` coordinates. The `rigid` ones after them have no stiffness, and follow the rest.
    Pencil withoutFirst(Eigen::Index held, Eigen::Index rigid) const;
    /// The sum of G(s) K.
    Eigen::MatrixXcd stiffnessAt(Complex s) const;
    Eigen::MatrixXcd at(Complex s) const { return stiffnessAt(s) + s * s * mass; }

    Eigen::MatrixXd mass;
    std::vector<Eigen::MatrixXd> stiffness;
    std::vector<std::shared_ptr<const RelaxationLaw>> laws;
    Eigen::MatrixXd toWhole; ///< From its coordinates to those of the basis, after withoutFirst().
};

} // namespace fracvisco
