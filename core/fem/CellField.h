#pragma once

#include "core/base/Vectors.h"
#include "core/fem/Space.h"
#include "core/fem/Strain.h"
#include "core/mesh/Quadrature.h"

#include <Eigen/Core>

namespace fracvisco {

/// Fields that are known only at the points of a rule, as polynomials in each cell of the degree that a stress has.
/// Their values come by cell, then by node, and then by component.
class CellPolynomials {
public:
    explicit CellPolynomials(const Space& space);

    int size() const { return element_.size(); }
    /// A row of values at the rule's points, times this, gives those at the nodes, by least squares.
    Eigen::MatrixXd fitFor(const Quadrature& rule) const;

    /// Always xx yy zz yz xz xy.
    Voigt stressAt(const CellPoint& point, const Vector& stresses) const;
    /// The same of a gradient, where the field has six components for each of its entries, column by column.
    Voigt stressAt(const CellPoint& point, const Vector& slopes, const Gradient& gradient) const;

private:
    static constexpr int mostNodes = 20; // Degree 3 in 3D, for the accuracy check.

    template <int Components>
    std::array<double, Components> valueAt(const CellPoint& point, const Vector& field) const;

    LagrangeElement element_;
};

inline Eigen::Matrix3d matrixOf(const Gradient& g) {
    return Eigen::Matrix3d{{g[0][0], g[0][1], g[0][2]}, {g[1][0], g[1][1], g[1][2]}, {g[2][0], g[2][1], g[2][2]}};
}

inline Gradient gradientOf(const Eigen::Matrix3d& m) {
    return {{{m(0, 0), m(0, 1), m(0, 2)}, {m(1, 0), m(1, 1), m(1, 2)}, {m(2, 0), m(2, 1), m(2, 2)}}};
}

/// The principal values and axes of a symmetric tensor, to full precision even where two values are equal.
std::pair<Eigen::Vector3d, Eigen::Matrix3d> principalAxes(Eigen::Matrix3d tensor);

/// Hencky's strain in the deformed body, of the gradient of a displacement.
Eigen::Matrix3d logarithmicStrain(const Eigen::Matrix3d& gradient);

/// A gradient along the axes of a body that another displacement has deformed.
Eigen::Matrix3d alongDeformed(const Gradient& gradient, const Gradient& other);

} // namespace fracvisco
