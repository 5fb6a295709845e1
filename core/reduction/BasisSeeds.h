#pragma once

#include "core/system/Excitation.h"

#include <optional>

namespace fracvisco {

/// A shape of the held unknowns, which becomes one held coordinate of a reduced basis.
struct HeldShape {
    Vector values;
    Prescribed prescribed;
};

/// The shapes in an excitation, which start a basis. Their sizes and amplitudes do not matter to it.
struct BasisSeeds {
    BasisSeeds(const Excitation& excitation, bool movesHeldAlone);

    /// Whether a basis from these seeds serves `other` too.
    bool covers(const BasisSeeds& other) const;
    /// The same for what is held alone.
    bool coversHeld(const BasisSeeds& other) const;
    /// Adds the held shapes of `other`. False if it holds other unknowns.
    bool includeHeld(const BasisSeeds& other);
    /// The held coordinates of given values of the held unknowns, which must be a mixture of the held shapes.
    Vector heldCoordinates(const Vector& values) const;
    /// The held entries of a nodal vector. Mere rounding, as in sin(pi x) at x = 1, counts as zero.
    Vector heldValuesOf(const Vector& field) const;

    std::vector<int> held;
    std::vector<Prescribed> prescribed;
    std::vector<std::shared_ptr<const Vector>> forces;
    std::vector<HeldShape> heldShapes; ///< Orthogonal.
    std::vector<Vector> initialValues;
    /// The scheme sets held unknowns without a solve, as crank-nicolson does at t = 0, so a held coordinate must
    /// move nothing else.
    bool bareHeldShapes = false;

private:
    std::vector<HeldShape> splitByKind(const Vector& values) const;
    std::optional<HeldShape> newPartOf(HeldShape shape) const;
    void addHeld(const Vector& values);
};

} // namespace fracvisco
