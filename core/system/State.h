#pragma once

#include "core/base/Vectors.h"

#include <vector>

namespace fracvisco {

/// A body at one moment, as nodal values or as coordinates in a reduced basis.
struct State {
    Vector displacement;
    Vector velocity;
    /// For each stress term, phi(t) u(0) plus phi convolved with the velocity. Its strain times D is the stress.
    std::vector<Vector> memory;

    // Only a nonlinear run has these.
    Vector stress;  ///< At large strain, in place of the memory: Cauchy's, as CellPolynomials.
    Vector contact; ///< The obstacles' pressure at each vertex.
    /// For each named force, what its gauges cannot read: force, displacement, moment and rotation.
    Vector readings;
};

/// The integrals over a body of the squares of its fields.
struct FieldSquares {
    double displacement = 0;
    double velocity = 0;
    double stress = 0;
};

/// Totals since t = 0. Kinetic + stored + dissipated - work keeps its first value, up to the error of the scheme.
struct Energy {
    double kinetic = 0;
    double stored = 0;
    double dissipated = 0;
    double work = 0;     ///< Of the loads and of prescribed motion.
    double absorbed = 0; ///< The part of `dissipated` that has left through absorbing boundaries.
};

} // namespace fracvisco
