#pragma once

#include "core/reduction/ReducedBasis.h"
#include "core/results/Problem.h"
#include "core/system/BasisVectors.h"

namespace fracvisco {

/// A ReducedBasis as it stood at one size, ready to step in: in modes where it has one material and nothing to hold.
/// The basis may grow meanwhile, and must be passed again.
class ReducedSpace {
public:
    ReducedSpace(ReducedBasis& basis, const Progress& progress);

    /// Does once what runs like this one would each repeat: it projects their loads, probes and gauges, and turns the
    /// space into modes.
    void prepareForManyRuns(ReducedBasis& basis, const Problem& problem);

    std::size_t size() const { return vectors_->size(); }
    bool isModal() const { return !eigenvalues_.empty(); }
    const std::shared_ptr<const BasisVectors>& vectors() const { return vectors_; }

    std::unique_ptr<System> system(ReducedBasis& basis, const Equation& equation) const;
    /// The excitation in these coordinates. The basis's seeds must cover it.
    Excitation reduce(const ReducedBasis& basis, const Excitation& excitation) const;

private:
    void turnToModes(ReducedBasis& basis, const Equation& equation);
    Vector coordinatesOf(const ReducedBasis& basis, Vector field) const;

    std::shared_ptr<const BasisVectors> vectors_;
    Vector eigenvalues_;
    std::optional<ProjectedOperators> turned_;
};

} // namespace fracvisco
