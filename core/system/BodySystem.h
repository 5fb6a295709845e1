#pragma once

#include "core/linalg/Factorisation.h"
#include "core/system/Discretiser.h"
#include "core/system/Forces.h"
#include "core/system/Gauges.h"

namespace fracvisco {

/// A case's body with its supports and loads, ready for any analysis.
struct BodySystem : Discretisation {
    Excitation excitation;  ///< Without initial values.
    std::vector<int> fixed; ///< The held unknowns that never move.
    std::vector<CellPoint> probes;
    std::vector<NamedGauges> gauges;
    std::vector<Warning> warnings;
};

/// Builds the systems of one case after another, and keeps what the next can use again.
class SystemBuilder {
public:
    BodySystem build(const Case& model, const std::shared_ptr<const Mesh>& mesh, const Progress& progress);
    /// For the system that was built last. A copy of this builder shares it, for use by the same thread.
    Factorisation& factorisation(const Progress& progress = {});
    void dropFactorisation() { factorisation_.reset(); }
    void keepTo(std::shared_ptr<const TermSpan> span) { discretiser_.keepTo(std::move(span)); }

private:
    Discretiser discretiser_;
    ForceBuilder forces_;
    Sparsity sparsity_;
    std::shared_ptr<const Space> space_;
    std::shared_ptr<Factorisation> factorisation_;
};

} // namespace fracvisco
