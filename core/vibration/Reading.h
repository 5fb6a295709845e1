#pragma once

#include "core/results/ProbeReader.h"
#include "core/results/Vibration.h"
#include "core/system/BodySystem.h"
#include "core/vibration/Pencil.h"

namespace fracvisco {

/// Reads probes, forces and losses from complex shapes: nodal values, or coordinates in a basis.
class OscillationReader {
public:
    /// The basis and its projections come together, or not at all.
    OscillationReader(const Case& model, const BodySystem& system, std::shared_ptr<const BasisVectors> basis,
                      const ProjectedOperators* projected);

    Oscillation read(Complex s, const ComplexVector& shape) const;
    /// Playing the most striking of them.
    Results resultsOf(std::vector<Oscillation> entries, Vector resonances = {}) const;

private:
    double squareIn(std::size_t term, const Vector& part) const;

    const Case& model_;
    const BodySystem& system_;
    std::shared_ptr<const BasisVectors> basis_;
    const ProjectedOperators* projected_;
    std::vector<ProbeReader> probes_;
    std::vector<NamedGauges> gauges_;
};

} // namespace fracvisco
