#pragma once

#include "core/linalg/Functional.h"
#include "core/model/Binding.h"
#include "core/system/BasisVectors.h"
#include "core/system/Discretiser.h"
#include "core/system/Excitation.h"
#include "core/system/Supports.h"

namespace fracvisco {

/// What it takes to read the force of a named entry, and the displacement that it works on, along one axis.
struct Gauge {
    Functional displacement;
    /// A reaction is what the held unknowns' own equations leave over: the rate of `momentum`, plus each term's share
    /// of its memory, plus `direct`.
    Functional momentum;
    std::vector<Functional> terms;
    std::function<double(double)> direct; ///< The force of a load; for a support, minus the loads on its own nodes.
    Functional motion;                    ///< The virtual one, on which a reaction works.
    double moved = 0;                     ///< The oscillation of an obstacle, which no unknown has.
};

/// A reaction is the work of what the equations leave over, on a virtual motion of the support's own unknowns.
Gauge reactionGauge(const Functional& held, const Equation& equation, const Signal& force);

struct NamedGauges {
    std::string name;
    bool reaction = false;
    std::vector<Gauge> axes;
    /// For the moment and the rotation about x, y and z. One that cannot be has no `direct`. Empty if none can.
    std::vector<Gauge> turns;
};

/// For a probe on a rigid body, its displacement along each axis. Otherwise none.
std::vector<Functional> carriedMotionOf(const Case& model, const Probe& probe, const Discretisation& body);

/// The same gauges, reading coordinates in a basis. Without one they stay as they are.
std::vector<NamedGauges> inBasis(std::vector<NamedGauges> all, const BasisVectors* basis);

/// For the named supports, of which those with one name count as one, then the named total and point forces.
std::vector<NamedGauges> makeGauges(const Case& model, const Binding& binding, const Discretisation& body,
                                    const Supports& supports, const Signal& force);

} // namespace fracvisco
