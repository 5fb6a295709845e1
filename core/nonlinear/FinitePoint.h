#pragma once

#include "core/material/Hyperelastic.h"

namespace fracvisco {

/// The derivative of the first Piola stress by the deformation gradient F. Both have their entries column by column.
using Moduli = Eigen::Matrix<double, 9, 9>;
using Entries = Eigen::Matrix<double, 9, 1>;

inline Entries entriesOf(const Eigen::Matrix3d& tensor) {
    return tensor.reshaped();
}

/// det(I + gradient) - 1, without the cancellation.
double volumeChangeOf(const Eigen::Matrix3d& gradient);
/// det(F) times its inverse transpose: the derivative of the volume, and the map of areas.
Eigen::Matrix3d cofactorOf(const Eigen::Matrix3d& deformation);
/// The derivative of that, which is symmetric.
Moduli cofactorSlopeOf(const Eigen::Matrix3d& deformation);

/// What the laws give within one stage. The second Piola stress is `known`, plus `shear` times the model's, plus the
/// mean stress, which is `knownMean` plus `bulk` times the change of volume.
struct PointLaw {
    const Hyperelastic* model = nullptr;
    Eigen::Matrix3d known = Eigen::Matrix3d::Zero();
    double shear = 0;
    double knownMean = 0;
    double bulk = 0;
};

/// A material point at one deformation.
class FinitePoint {
public:
    /// `volume` is the change of volume that the bulk modulus meets: its own, or the mixed element's.
    FinitePoint(const PointLaw& law, const Eigen::Matrix3d& gradient, double volume);
    /// In a plate or a bar, the axes from `dimension` on stretch so that they carry no stress. `volume` is a guess.
    /// Empty if there is no such stretch.
    static std::optional<FinitePoint> withFreeFaces(const PointLaw& law, Eigen::Matrix3d gradient, double volume,
                                                    int dimension);

    const Eigen::Matrix3d& deformation() const { return deformation_; }
    double volume() const { return volume_; }
    /// What its own change of volume has beyond that.
    double freeVolume() const { return freeVolume_; }
    /// The model's own second Piola stress and energy, for a shear modulus of 1.
    const Eigen::Matrix3d& elasticStress() const { return elastic_; }
    double elasticEnergy() const { return response_.energy; }
    double elasticStressSize() const { return response_.stress.norm(); }
    Eigen::Matrix3d piolaStress() const { return deformation_ * stress_ + mean_ * cofactorOf(deformation_); }
    Eigen::Matrix3d cauchyStress() const;

    /// The three parts of the tangent. The first two are for moduli of 1.
    Moduli shapeModuli() const;
    Moduli volumeModuli() const;
    Moduli geometricModuli() const;

private:
    Eigen::Matrix3d deformation_;
    Eigen::Vector3d squares_; ///< Of the principal stretches, less 1.
    Eigen::Matrix3d axes_;
    Hyperelastic::Response response_;
    Eigen::Matrix3d elastic_;
    Eigen::Matrix3d stress_; ///< The second Piola stress, without the mean's part.
    double volume_;
    double freeVolume_;
    double mean_;
};

/// Takes a change of F in the body's own axes to the whole change, in which the free faces stay free under `moduli`.
Moduli freeFaceMap(const Moduli& moduli, int dimension);

} // namespace fracvisco
