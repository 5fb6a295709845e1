#pragma once

#include "core/fem/RigidMotion.h"
#include "core/linalg/Functional.h"

#include <Eigen/Core>

namespace fracvisco {

/// The rigid motion that comes nearest to the values of some unknowns. What they cannot tell is taken as zero.
class RigidFit {
public:
    /// An unknown is node * dimension + axis.
    RigidFit(std::span<const Point> nodes, std::vector<int> unknowns, int dimension, bool ring);
    RigidFit(const Space& space, std::vector<int> unknowns)
        : RigidFit(space.positions(), std::move(unknowns), space.dimension(), space.isAxisymmetric()) {}

    const std::vector<int>& unknowns() const { return unknowns_; }
    /// The field has all unknowns.
    RigidMotion of(std::span<const double> field) const;
    /// Whether that motion gives the field's values at these unknowns, but for rounding.
    bool isRigid(std::span<const double> field) const;
    /// A motion's values at these unknowns.
    Functional valuesOf(const RigidMotion& motion) const;
    /// The work that a force at a place, and a moment, do on the fitted motion.
    Functional workOf(const Point& place, const Point& force, const Point& moment = {}) const;
    /// The motions that leave all these unknowns at rest.
    const std::vector<RigidMotion>& unseen() const { return unseen_; }

private:
    using Freedoms = Eigen::Matrix<double, 6, 1>; ///< Translations of the middle, then rotations times the reach.

    RigidMotion motionOf(const Freedoms& freedoms) const;
    Freedoms freedomsOf(std::span<const double> field) const;

    std::vector<int> unknowns_;
    Point middle_{};
    double reach_ = 1;
    std::vector<Freedoms> shares_; ///< Of each unknown.
    Eigen::Matrix<double, 6, 6> inverse_;
    std::vector<RigidMotion> unseen_;
};

/// All the unknowns of these nodes, sorted and without repeats.
std::vector<int> unknownsAt(std::vector<int> nodes, int dimension);

} // namespace fracvisco
