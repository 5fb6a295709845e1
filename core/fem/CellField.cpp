#include "core/fem/CellField.h"

#include <Eigen/Cholesky>
#include <Eigen/LU>

namespace fracvisco {

CellPolynomials::CellPolynomials(const Space& space)
    : element_(space.dimension(), std::max(space.element().degree() - 1, 1)) {}

Eigen::MatrixXd CellPolynomials::fitFor(const Quadrature& rule) const {
    const Tabulation table(element_, rule);
    const Eigen::Map<const Eigen::MatrixXd> basis(table.values.data(), size(), rule.size());
    const Eigen::MatrixXd weighted =
        basis * Eigen::Map<const Eigen::VectorXd>(rule.weights.data(), rule.size()).asDiagonal();
    return (weighted * basis.transpose()).llt().solve(weighted).transpose();
}

template <int Components>
std::array<double, Components> CellPolynomials::valueAt(const CellPoint& point, const Vector& field) const {
    std::array<double, mostNodes> basis{};
    element_.values(point.weights, basis);
    const double* values = &field[static_cast<std::size_t>(point.cell) * size() * Components];
    std::array<double, Components> sum{};
    for (int node = 0; node < size(); ++node)
        for (double& component : sum)
            component += basis[node] * *values++;
    return sum;
}

Voigt CellPolynomials::stressAt(const CellPoint& point, const Vector& stresses) const {
    return valueAt<6>(point, stresses);
}

Voigt CellPolynomials::stressAt(const CellPoint& point, const Vector& slopes, const Gradient& gradient) const {
    const std::array<double, 54> slope = valueAt<54>(point, slopes);
    Voigt stress{};
    for (std::size_t i = 0; i < slope.size(); ++i)
        stress[i % 6] += slope[i] * gradient[i / 6 % 3][i / 18];
    return stress;
}

// Jacobi's rotations. Eigen's closed form loses half the digits in a uniaxial state, and its iteration is slower.
std::pair<Eigen::Vector3d, Eigen::Matrix3d> principalAxes(Eigen::Matrix3d tensor) {
    Eigen::Matrix3d axes = Eigen::Matrix3d::Identity();
    const double negligible = 1e-16 * tensor.cwiseAbs().maxCoeff();
    for (int turn = 0, idle = 0; idle < 3 && turn < 60; ++turn) {
        const int p = turn % 3;
        const int q = (turn + 1) % 3;
        const int r = (turn + 2) % 3;
        const double shear = tensor(p, q);
        idle = std::abs(shear) > negligible ? 0 : idle + 1;
        if (idle > 0)
            continue;
        const double half = (tensor(q, q) - tensor(p, p)) / (2 * shear);
        const double tangent = std::copysign(1.0, half) / (std::abs(half) + std::sqrt(1 + half * half));
        const double cosine = 1 / std::sqrt(1 + tangent * tangent);
        const double sine = tangent * cosine;
        tensor(p, p) -= tangent * shear;
        tensor(q, q) += tangent * shear;
        tensor(p, q) = tensor(q, p) = 0;
        const double first = tensor(r, p);
        tensor(r, p) = tensor(p, r) = cosine * first - sine * tensor(r, q);
        tensor(r, q) = tensor(q, r) = sine * first + cosine * tensor(r, q);
        const Eigen::Vector3d axis = axes.col(p);
        axes.col(p) = cosine * axis - sine * axes.col(q);
        axes.col(q) = sine * axis + cosine * axes.col(q);
    }
    return {tensor.diagonal(), axes};
}

Eigen::Matrix3d logarithmicStrain(const Eigen::Matrix3d& gradient) {
    const auto [values, axes] = principalAxes(gradient + gradient.transpose() + gradient * gradient.transpose());
    return axes * (values.array().log1p() / 2).matrix().asDiagonal() * axes.transpose();
}

Eigen::Matrix3d alongDeformed(const Gradient& gradient, const Gradient& other) {
    return matrixOf(gradient) * (Eigen::Matrix3d::Identity() + matrixOf(other)).inverse();
}

} // namespace fracvisco
