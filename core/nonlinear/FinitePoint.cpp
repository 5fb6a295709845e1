#include "core/nonlinear/FinitePoint.h"

#include "core/fem/CellField.h"

#include <Eigen/Geometry>

namespace fracvisco {
namespace {

Eigen::Matrix3d freeAxes(int dimension) {
    return Eigen::Vector3d(0, dimension < 2 ? 1 : 0, 1).asDiagonal();
}

} // namespace

double volumeChangeOf(const Eigen::Matrix3d& gradient) {
    return gradient.trace() + cofactorOf(gradient).trace() + gradient.determinant();
}

Eigen::Matrix3d cofactorOf(const Eigen::Matrix3d& deformation) {
    Eigen::Matrix3d cofactor;
    for (int j = 0; j < 3; ++j)
        cofactor.col(j) = deformation.col((j + 1) % 3).cross(deformation.col((j + 2) % 3));
    return cofactor;
}

Moduli cofactorSlopeOf(const Eigen::Matrix3d& deformation) {
    Moduli slope = Moduli::Zero();
    for (int j = 0; j < 3; ++j) {
        const Eigen::Vector3d f = deformation.col((j + 2) % 3);
        const Eigen::Matrix3d crossed{{0, f[2], -f[1]}, {-f[2], 0, f[0]}, {f[1], -f[0], 0}};
        slope.block<3, 3>(3 * j, 3 * ((j + 1) % 3)) = crossed;
        slope.block<3, 3>(3 * ((j + 1) % 3), 3 * j) = -crossed;
    }
    return slope;
}

FinitePoint::FinitePoint(const PointLaw& law, const Eigen::Matrix3d& gradient, double volume)
    : deformation_(Eigen::Matrix3d::Identity() + gradient), volume_(volume),
      freeVolume_(volumeChangeOf(gradient) - volume), mean_(law.knownMean + law.bulk * volume) {
    std::tie(squares_, axes_) = principalAxes(gradient + gradient.transpose() + gradient.transpose() * gradient);
    response_ = law.model->at(squares_.array().log1p() / 2);
    elastic_ = axes_ * (response_.stress.array() / (1 + squares_.array())).matrix().asDiagonal() * axes_.transpose();
    stress_ = law.known + law.shear * elastic_;
}

std::optional<FinitePoint> FinitePoint::withFreeFaces(const PointLaw& law, Eigen::Matrix3d gradient, double volume,
                                                      int dimension) {
    const Eigen::Matrix3d free = freeAxes(dimension);
    const Entries along = entriesOf(free);
    const Eigen::Matrix3d own = gradient;
    double strain = (std::log1p(volume) - std::log1p(volumeChangeOf(own))) / free.trace();
    bool settled = false;
    for (int iteration = 0; iteration < 40 && std::isfinite(strain); ++iteration) {
        gradient = own + std::expm1(strain) * free;
        const FinitePoint point(law, gradient, volumeChangeOf(gradient));
        if (settled)
            return point;
        const Moduli moduli =
            law.shear * point.shapeModuli() + law.bulk * point.volumeModuli() + point.geometricModuli();
        const double stiffness = std::abs(along.dot(moduli * along)) * std::exp(strain);
        const double change = -along.dot(entriesOf(point.piolaStress())) / stiffness;
        strain += std::clamp(change, -0.2, 0.2);
        // Newton's method squares the error, so this leaves only rounding.
        settled = std::abs(change) <= 1e-8 * std::abs(strain) + 1e-15;
    }
    return std::nullopt;
}

Eigen::Matrix3d FinitePoint::cauchyStress() const {
    return deformation_ * stress_ * deformation_.transpose() / deformation_.determinant() +
           mean_ * Eigen::Matrix3d::Identity();
}

Moduli FinitePoint::shapeModuli() const {
    const Eigen::Array3d squares = 1 + squares_.array();
    const Eigen::Matrix3d normal = squares.inverse().matrix().asDiagonal() *
                                   (response_.stiffness - 2 * Eigen::Matrix3d(response_.stress.asDiagonal())) *
                                   squares.inverse().matrix().asDiagonal();
    const Eigen::Array3d stresses = response_.stress.array() / squares;
    const Eigen::Matrix3d moved = deformation_ * axes_;
    // Each column takes a change of F to that of one component of Green's strain, in the principal axes.
    Eigen::Matrix<double, 9, 6> strains;
    Eigen::Matrix<double, 9, 6> weighted;
    for (int a = 0; a < 3; ++a) {
        const int b = (a + 1) % 3;
        strains.col(a) = entriesOf(moved.col(a) * axes_.col(a).transpose());
        strains.col(3 + a) =
            entriesOf(moved.col(a) * axes_.col(b).transpose() + moved.col(b) * axes_.col(a).transpose());
        const double apart = squares_[a] - squares_[b];
        const double shear = std::abs(apart) > 1e-7 * squares[a] ? (stresses[a] - stresses[b]) / apart
                                                                 : (normal(a, a) + normal(b, b) - 2 * normal(a, b)) / 4;
        weighted.col(3 + a) = shear * strains.col(3 + a);
    }
    weighted.leftCols<3>() = strains.leftCols<3>().lazyProduct(normal);
    return weighted.lazyProduct(strains.transpose());
}

Moduli FinitePoint::volumeModuli() const {
    const Entries cofactor = entriesOf(cofactorOf(deformation_));
    return cofactor * cofactor.transpose();
}

Moduli FinitePoint::geometricModuli() const {
    Moduli moduli = mean_ * cofactorSlopeOf(deformation_);
    for (int j = 0; j < 3; ++j)
        for (int l = 0; l < 3; ++l)
            moduli.block<3, 3>(3 * j, 3 * l).diagonal().array() += stress_(j, l);
    return moduli;
}

Moduli freeFaceMap(const Moduli& moduli, int dimension) {
    const Entries along = entriesOf(freeAxes(dimension));
    const Entries stress = moduli * along;
    return Moduli::Identity() - along * stress.transpose() / along.dot(stress);
}

} // namespace fracvisco
