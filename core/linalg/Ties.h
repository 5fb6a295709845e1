#pragma once

#include "core/linalg/LinearSolver.h"

namespace fracvisco {

/// Unknowns that can move only together, in a few shapes.
struct Ties {
    std::vector<int> unknowns;      ///< None of them is held.
    std::vector<Functional> shapes; ///< Orthonormal, and zero at all other unknowns.

    /// Takes from a field whatever the ties forbid.
    void conform(Vector& field) const;
    bool operator==(const Ties&) const = default;
};

/// `inner` must hold the tied unknowns too. Each shape costs it one solve for each factor, and the factor stays sparse.
std::shared_ptr<const LinearSolver> makeTiedSolver(std::shared_ptr<const LinearSolver> inner,
                                                   std::shared_ptr<const Ties> ties);

} // namespace fracvisco
