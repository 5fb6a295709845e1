#pragma once

#include "core/fem/RigidFit.h"
#include "core/model/Binding.h"
#include "core/system/Equation.h"
#include "core/system/Excitation.h"

namespace fracvisco {

/// A rigid body has no unknowns of its own: its motion is read from the nodes that are bonded to it.
struct BondedBody {
    RigidPlace place;
    std::vector<double> at; ///< As the case gives it.
    Spread spread;
    RigidFit fit; ///< Of all those nodes.
    std::shared_ptr<const NodeMatrix> unitMass;
    Eigen::Matrix3d unitInertia = Eigen::Matrix3d::Zero(); ///< Its trace is 1.
    std::shared_ptr<const NodeMatrix> rotaryMass;          ///< From that, or null.

    bool has(int unknown) const { return std::ranges::binary_search(fit.unknowns(), unknown); }
};

using BondedBodies = std::vector<std::shared_ptr<const BondedBody>>;

/// Appends their masses to the equation. What `known` has on the same space is used again, so that a slider on a mass
/// keeps the matrices. Throws InputError if two touch.
BondedBodies bondBodies(const Case& model, const Binding& binding, const Space& space, const BondedBodies& known,
                        Equation& equation);

/// Those of its unknowns that are held.
std::vector<int> heldOf(const BondedBody& body, const std::vector<int>& held);

/// What the bodies can still do where they are held; null if there are none. Throws InputError for a prescribed motion
/// that would deform one.
std::shared_ptr<const Ties> tiesOf(const Case& model, const BondedBodies& bodies, const Space& space,
                                   const Excitation& excitation);

} // namespace fracvisco
