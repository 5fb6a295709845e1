#pragma once

#include "core/stepping/Stepping.h"

namespace fracvisco {

/// The one kind of equation that both schemes solve, for the velocity w:
///     (M w - momentum) / span + sum over terms of K (known + lead w) = force
struct ImplicitStage {
    /// The caller fills `force`, `memory` with the known part, and the held entries of `velocity`.
    ImplicitStage(std::size_t size, std::size_t termCount, bool withEnergy);

    /// Completes `velocity`, `memory` and `momentum`. With energy, also `stiffened`, and the reactions in `force`.
    void solve(System& system, const std::vector<int>& held, double span, const Vector& leads, const Vector& before);

    Vector force;
    Vector velocity;
    Vector momentum;
    std::vector<Vector> memory;
    std::vector<Vector> stiffened; ///< K w for each term; empty without energy.

private:
    Vector rhs_;
};

} // namespace fracvisco
